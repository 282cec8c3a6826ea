package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.fit.FitRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code petrifmu fit}. */
@Command(
        name = "fit",
        description = "Fit lifetime distributions to field or test data.",
        sortOptions = false,
        footer = {"", "Example:", "  petrifmu fit claims.csv --distribution weibull --at 60000 --report fit.html"})
final class FitCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "DATA",
            description = "A CSV or xlsx file with the columns time, time_end, state and count, or just times.")
    private Path file;

    @Option(
            names = "--distribution",
            completionCandidates = Choices.Distributions.class,
            paramLabel = "D",
            description = "exponential, weibull, weibull3, normal, lognormal or bathtub (default: all, ranked by AIC).")
    @Nullable
    String distribution;

    @Option(
            names = "--method",
            completionCandidates = Choices.FitMethods.class,
            paramLabel = "M",
            description = "mle (default) or regression.")
    @Nullable
    String method;

    @Option(names = "--fix", paramLabel = "NAME=VALUE", description = "Hold a parameter at a value. Repeatable.")
    private List<String> fixed = new ArrayList<>();

    @Option(names = "--at", paramLabel = "AGE", split = ",", description = "Give the reliability at these ages.")
    private List<String> ages = new ArrayList<>();

    @Option(names = "--confidence", paramLabel = "C", description = "The level of the intervals (default: 0.95).")
    private @Nullable Double confidence;

    @Option(
            names = "--column",
            paramLabel = "ROLE=NAME",
            description =
                    "The column, by name or number, for time, time_end, state, count, failures or suspensions. Repeatable.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--failed",
            paramLabel = "VALUE,...",
            description = "The states that are failures; all others are suspensions.")
    @Nullable
    String failed;

    @Option(names = "--unit", paramLabel = "UNIT", description = "The unit of the times, if the header lacks it.")
    @Nullable
    String unit;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an xlsx file (default: the first).")
    @Nullable
    String sheet;

    @Option(
            names = "--decimal",
            completionCandidates = Choices.DecimalMarks.class,
            paramLabel = "MARK",
            description = "point or comma, where the numbers leave it open.")
    @Nullable
    String decimal;

    @Option(
            names = "--fleet",
            paramLabel = "SIZE",
            description = "Estimate the mileages of the survivors among this many units.")
    @Nullable
    String fleet;

    @Option(
            names = "--ages",
            paramLabel = "YEARS",
            description = "The fleet's ages, such as 2, 0.5:3 or 1=4000,2=6000.")
    @Nullable
    String fleetAges;

    @Option(
            names = "--yearly-mileage",
            paramLabel = "DISTRIBUTION",
            description = "Such as \"lognormal(mu=9.6, sigma=0.5)\".")
    @Nullable
    String yearlyMileage;

    @Option(names = "--mileage-limit", paramLabel = "MILEAGE", description = "Failures beyond it were not recorded.")
    @Nullable
    String mileageLimit;

    @Option(names = "--report", paramLabel = "X.html", description = "Write a report with charts.")
    private @Nullable Path report;

    @Option(names = "--json", description = "Print the result as one JSON document.")
    private boolean json;

    @Override
    public Integer call() {
        FitRequest request = new FitRequest(file);
        Invocation invocation = new Invocation(command, json);
        for (String key : FitRequest.SETTINGS) {
            invocation.<String>option(
                    command.findOption(FitRequest.flag(key)).getValue(), value -> request.setting(key, value));
        }
        return invocation
                .option(confidence, request::confidence)
                .option(ages, request::ages)
                .option(Assignments.pairs("--column", columns), request::columns)
                .option(Assignments.pairs("--fix", fixed), request::fix)
                .option(report, request::report)
                .run(request);
    }
}
