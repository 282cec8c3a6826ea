package org.petrifmu.cli;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.petrifmu.application.analyze.Methods;
import org.petrifmu.application.validate.CaseMethods;
import org.petrifmu.engine.lifetime.LifeFamily;
import org.petrifmu.export.expectation.Expectation;
import org.petrifmu.formats.netwriter.NetFormat;
import org.petrifmu.formats.scenario.Scenario;
import org.petrifmu.formats.scenario.Scenarios;

/** The values that a shell offers for an argument. They are looked up only for help and for completion. */
abstract class Choices implements Iterable<String> {
    abstract List<String> values();

    @Override
    public Iterator<String> iterator() {
        return values().iterator();
    }

    static final class ScenarioNames extends Choices {
        @Override
        List<String> values() {
            return Scenarios.all().stream().map(Scenario::name).toList();
        }
    }

    static final class AnalysisMethods extends Choices {
        @Override
        List<String> values() {
            return Methods.NAMES;
        }
    }

    static final class ValidationMethods extends Choices {
        @Override
        List<String> values() {
            return CaseMethods.NAMES;
        }
    }

    static final class FitMethods extends Choices {
        @Override
        List<String> values() {
            return List.of("mle", "regression");
        }
    }

    static final class Distributions extends Choices {
        @Override
        List<String> values() {
            return LifeFamily.labels();
        }
    }

    static final class FmiVersions extends Choices {
        @Override
        List<String> values() {
            return List.of("2", "3");
        }
    }

    static final class Platforms extends Choices {
        @Override
        List<String> values() {
            return List.of("host", "linux", "linux-arm64", "windows", "macos", "all", "source");
        }
    }

    static final class Modes extends Choices {
        @Override
        List<String> values() {
            return Expectation.MODES;
        }
    }

    static final class DecimalMarks extends Choices {
        @Override
        List<String> values() {
            return List.of("point", "comma");
        }
    }

    static final class Formats extends Choices {
        @Override
        List<String> values() {
            return Stream.concat(
                            Stream.of(NetFormat.values())
                                    .map(each -> each.name().toLowerCase(Locale.ROOT)),
                            Stream.of("ssp"))
                    .toList();
        }
    }
}
