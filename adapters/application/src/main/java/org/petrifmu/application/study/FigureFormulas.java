package org.petrifmu.application.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Parser;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.reports.analysis.Formula;
import org.petrifmu.reports.analysis.StandardFigures;

/** The measures that give a net's standard figures. */
record FigureFormulas(StandardFigures figures) {
    List<Formula> formulas() {
        List<Formula> formulas = new ArrayList<>();
        for (String place : figures.places()) {
            formulas.add(formula(StandardFigures.tokens(place), mean("#" + Parser.quote(place))));
            formulas.add(formula(StandardFigures.marked(place), mean("#" + Parser.quote(place) + " > 0")));
        }
        figures.transitions()
                .forEach(transition ->
                        formulas.add(formula(StandardFigures.throughput(transition), frequency(transition))));
        return formulas;
    }

    /** For a net without measures. A single figure may be zero, and so would never reach a relative error. */
    Formula allTokens() {
        String sum = figures.places().stream()
                .map(place -> "#" + Parser.quote(place))
                .collect(Collectors.joining(" + "));
        return formula("all_tokens", mean(sum.isEmpty() ? "0" : sum));
    }

    Formula allFirings() {
        String sum = figures.transitions().stream().map(this::frequency).collect(Collectors.joining(" + "));
        return formula("all_throughput", sum.isEmpty() ? "0" : sum);
    }

    /** Up to a time, only a reward can count firings. */
    List<NetSpec.Reward> counters() {
        return figures.isLongRun()
                ? List.of()
                : figures.transitions().stream()
                        .map(transition -> new NetSpec.Reward(
                                Text.of(counter(transition)),
                                null,
                                List.of(new NetSpec.Binding(Text.of(transition), Text.of("1"))),
                                "",
                                ""))
                        .toList();
    }

    private String mean(String operand) {
        return figures.isLongRun() ? "steady(" + operand + ")" : "average(" + figures.until() + ", " + operand + ")";
    }

    private String frequency(String transition) {
        return figures.isLongRun()
                ? "throughput(" + Parser.quote(transition) + ")"
                : "total(" + figures.until() + ", " + Parser.quote(counter(transition)) + ") / " + figures.until();
    }

    private static String counter(String transition) {
        return "firings of " + transition;
    }

    private static Formula formula(String name, String text) {
        return new Formula(name, new Text(text, Location.of("--figures")), "", "");
    }
}
