package org.petrifmu.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.analyze.Extras;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.text.ValueList;
import org.petrifmu.reports.analysis.Sweep;
import picocli.CommandLine.Option;

/** The mixin for what an analysis is asked. */
final class QuestionOptions {
    @Option(
            names = "--measure",
            paramLabel = "NAME[=FORMULA]",
            description = "A measure, in place of the file's; a name alone picks one of those. Repeatable.")
    private List<String> measures = new ArrayList<>();

    @Option(
            names = "--curve",
            paramLabel = "NAME[=FORMULA]",
            description = "A measure over time, or a formula in t such as 'r=1 - reach(t, Failed > 0)'. Repeatable.")
    private List<String> curves = new ArrayList<>();

    @Option(
            names = "--times",
            paramLabel = "VALUES",
            description = "The times of the curves, in the model's unit. Default: 50 steps up to the measure's time.")
    private @Nullable String times;

    @Option(
            names = "--sweep",
            paramLabel = "NAME=VALUES",
            description = "Analyse for each value of a parameter. Several sweeps make a grid.")
    private List<String> sweeps = new ArrayList<>();

    @Option(
            names = "--figures",
            description = "Add each place's mean tokens and probability of being marked, and each throughput.")
    private boolean figures;

    @Option(names = "--figures-until", paramLabel = "TIME", description = "The same up to a time, not in the long run.")
    private @Nullable Double figuresUntil;

    Map<String, Text> measures() {
        return Assignments.namesOrPairs("--measure", measures);
    }

    List<Sweep> sweeps() {
        return Assignments.pairs("--sweep", sweeps).entrySet().stream()
                .map(entry -> Sweep.parse(entry.getKey(), entry.getValue()))
                .toList();
    }

    Extras extras() {
        if (figuresUntil != null && !(figuresUntil > 0 && Double.isFinite(figuresUntil))) {
            throw new BadInputException(
                    Code.INVALID_OPTION, Location.of("--figures-until"), "", "must be finite and positive");
        }
        return new Extras(
                Assignments.namesOrPairs("--curve", curves),
                times == null ? List.of() : times(new Text(times, Location.of("--times"))),
                figures || figuresUntil != null,
                figuresUntil == null ? Double.POSITIVE_INFINITY : figuresUntil);
    }

    private List<Double> times(Text text) {
        if (curves.isEmpty()) {
            throw new BadInputException(
                    Code.INVALID_OPTION, text.location(), "", "gives the times of curves, so it needs a --curve");
        }
        List<String> values = ValueList.parse(text, "");
        for (String value : values) {
            if (!(ValueList.number(value) >= 0)) {
                throw new BadInputException(
                        Code.INVALID_OPTION, text.location(), "", "'" + value + "' is not a number from 0 up");
            }
        }
        return values.stream()
                .map(value -> ValueList.number(Numbers.format(ValueList.number(value), 15)))
                .distinct()
                .sorted()
                .toList();
    }
}
