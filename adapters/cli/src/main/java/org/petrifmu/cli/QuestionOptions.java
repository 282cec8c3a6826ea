package org.petrifmu.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.analyze.Questions;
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
            description =
                    "The times of the curves, in the model's unit or as in 0:15years:16. Default: 50 steps up to the measure's time.")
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
    private @Nullable String figuresUntil;

    void giveTo(Questions questions, Invocation invocation) {
        invocation
                .option(
                        measures,
                        given -> Assignments.namesOrPairs("--measure", given).forEach(questions::measure))
                .option(
                        curves,
                        given -> Assignments.namesOrPairs("--curve", given).forEach(questions::curve))
                .option(sweeps, given -> Assignments.pairs("--sweep", given).forEach(questions::sweep))
                .option(times, questions::times)
                .option(figures, questions::figures)
                .option(figuresUntil, questions::figuresUntil);
    }
}
