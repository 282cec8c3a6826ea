package org.petrifmu.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.fit.FitJson;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.fielddata.FitProblem;
import org.petrifmu.formats.fielddata.FitResults;
import org.petrifmu.formats.fielddata.FitSpec;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.io.table.DecimalMark;
import org.petrifmu.reports.fit.FitReport;
import org.petrifmu.reports.fit.FitTables;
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
    private double confidence = 0.95;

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
    public Integer call() throws IOException {
        checkOptions();
        List<Double> at = ages.stream().map(FitCommand::age).toList();
        PrintWriter out = command.commandLine().getOut();
        Diagnostics diagnostics = new Diagnostics();
        FitProblem job;
        try {
            job = FitProblem.read(spec(file.getNameCount() > 1 ? Scenarios.netOrSystem(file) : file), diagnostics);
        } finally {
            Messages.warnings(command.commandLine().getErr(), diagnostics);
        }
        try (AtomicFile page = report == null ? null : AtomicFile.create(report)) {
            FitResults results = FitResults.of(job, confidence, at);
            if (json) {
                FitJson.write(out, results);
            }
            if (results.entries().isEmpty()) {
                throw refusal(results);
            }
            if (!json) {
                new FitTables(results).lines(file.toString()).forEach(line -> out.println(Messages.printable(line)));
            }
            if (page != null) {
                String html = FitReport.render(String.valueOf(file.getFileName()), results);
                page.commit(stream -> stream.write(html.getBytes(StandardCharsets.UTF_8)));
            }
        }
        return ExitCode.DONE;
    }

    private void checkOptions() {
        if (!(confidence >= 0.5 && confidence <= 0.999999)) {
            throw new BadInputException(
                    Code.INVALID_OPTION, Location.of("--confidence"), "", "must be from 0.5 to 0.999999, such as 0.95");
        }
        Outputs.check(report == null ? List.of() : List.of(report), List.of(file));
    }

    private static double age(String text) {
        double age = DecimalMark.POINT.parsePlain(text.strip());
        if (!(age >= 0) || text.matches("0\\d\\d")) {
            throw new BadInputException(
                    Code.INVALID_OPTION,
                    Location.of("--at"),
                    "",
                    "'" + text
                            + "' is no age; give numbers from 0 on, with commas only between them, as in 60000,90000");
        }
        return age + 0.0;
    }

    private FitSpec spec(Path data) {
        Map<String, Text> settings = new HashMap<>();
        for (String key : FitSpec.SETTINGS) {
            String option = "--" + key.replace('_', '-');
            String value = command.findOption(option).getValue();
            if (value != null) {
                settings.put(key, new Text(value, Location.of(option)));
            }
        }
        return new FitSpec(
                data, settings, Assignments.pairs("--column", columns), Assignments.pairs("--fix", fixed), false);
    }

    private BadInputException refusal(FitResults results) {
        List<String> reasons = results.refusals().values().stream().distinct().toList();
        List<String> messages = reasons.size() == 1 && results.refusals().size() > 1
                ? List.of("no distribution has a fit: " + reasons.get(0))
                : results.refusalsInWords();
        return new BadInputException(messages.stream()
                .map(message -> new Diagnostic(Code.INVALID_OPTION, Location.of(file.toString()), "", message))
                .toList());
    }
}
