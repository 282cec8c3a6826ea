package org.petrifmu.cli;

import java.util.Iterator;
import java.util.List;
import org.petrifmu.application.InputTable;
import org.petrifmu.application.analyze.AnalyzeRequest;
import org.petrifmu.application.convert.ConvertRequest;
import org.petrifmu.application.export.ExportRequest;
import org.petrifmu.application.fit.FitRequest;
import org.petrifmu.application.scenarios.ScenarioList;
import org.petrifmu.application.validate.ValidateRequest;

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
            return List.copyOf(new ScenarioList().descriptions().keySet());
        }
    }

    static final class AnalysisMethods extends Choices {
        @Override
        List<String> values() {
            return AnalyzeRequest.METHODS;
        }
    }

    static final class ValidationMethods extends Choices {
        @Override
        List<String> values() {
            return ValidateRequest.METHODS;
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
            return FitRequest.distributions();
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
            return ExportRequest.PLATFORMS;
        }
    }

    static final class Modes extends Choices {
        @Override
        List<String> values() {
            return ExportRequest.MODES;
        }
    }

    static final class DecimalMarks extends Choices {
        @Override
        List<String> values() {
            return InputTable.DECIMAL_MARKS;
        }
    }

    static final class Formats extends Choices {
        @Override
        List<String> values() {
            return ConvertRequest.FORMATS;
        }
    }
}
