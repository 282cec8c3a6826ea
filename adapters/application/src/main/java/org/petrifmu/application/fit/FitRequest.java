package org.petrifmu.application.fit;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.JobContext;
import org.petrifmu.application.Options;
import org.petrifmu.application.OutputFiles;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.Request;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.lifetime.LifeFamily;
import org.petrifmu.formats.fielddata.FitProblem;
import org.petrifmu.formats.fielddata.FitResults;
import org.petrifmu.formats.fielddata.FitSpec;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.io.text.DecimalMark;
import org.petrifmu.reports.fit.FitReport;

/** Fits lifetime distributions to field or test data. */
public final class FitRequest extends Request<FitResult> {
    /** The settings that a fitted delay in a net file has too, by its keys. */
    public static final List<String> SETTINGS = FitSpec.SETTINGS;

    private final Path data;
    private final Map<String, Text> settings = new HashMap<>();
    private final Map<String, Text> columns = new LinkedHashMap<>();
    private final Map<String, Text> fixed = new LinkedHashMap<>();
    private List<Double> ages = List.of();
    private double confidence = 0.95;
    private @Nullable Path report;

    public FitRequest(Path data) {
        this.data = data;
    }

    public static List<String> distributions() {
        return LifeFamily.labels();
    }

    public static String flag(String setting) {
        return "--" + setting.replace('_', '-');
    }

    /** One of {@link #SETTINGS}. Its value is checked with the data. */
    public void setting(String key, String value) {
        if (!SETTINGS.contains(key)) {
            throw RefusedException.unknown("setting", key, SETTINGS);
        }
        settings.put(key, Options.text(flag(key), value));
    }

    /** Adds columns, each by its name or number, under their roles. */
    public void columns(Map<String, String> byRole) {
        columns.putAll(Options.texts("--column", byRole));
    }

    /** Holds more parameters at a value. */
    public void fix(Map<String, String> values) {
        fixed.putAll(Options.texts("--fix", values));
    }

    /** Those at which the reliability is wanted. */
    public void ages(List<String> numbers) {
        ages = numbers.stream().map(FitRequest::age).toList();
    }

    public void confidence(double level) {
        confidence = Options.require(
                "--confidence", level, level >= 0.5 && level <= 0.999999, "from 0.5 to 0.999999, such as 0.95");
    }

    public void report(Path file) {
        report = file;
    }

    @Override
    protected FitResult execute(JobContext context) {
        OutputFiles.check(OutputFiles.of(null, report), Stream.of(data));
        FitProblem problem = FitProblem.read(
                new FitSpec(Options.dataFile(data), settings, columns, fixed, false), context.diagnostics());
        context.flushWarnings();
        try (AtomicFile page = OutputFiles.open(report)) {
            FitResults results = FitResults.of(problem, confidence, ages);
            FitResult result = context.deliver(new FitResult(data, results));
            if (results.entries().isEmpty()) {
                throw refusal(results);
            }
            OutputFiles.commit(page, () -> FitReport.render(String.valueOf(data.getFileName()), results));
            return result;
        }
    }

    private static double age(String text) {
        double age = DecimalMark.POINT.parsePlain(text.strip());
        if (!(age >= 0) || text.matches("0\\d\\d")) {
            throw RefusedException.option(
                    "--at",
                    "'" + text
                            + "' is no age; give numbers from 0 on, with commas only between them, as in 60000,90000");
        }
        return age + 0.0;
    }

    private BadInputException refusal(FitResults results) {
        List<String> reasons = results.refusals().values().stream().distinct().toList();
        List<String> messages = reasons.size() == 1 && results.refusals().size() > 1
                ? List.of("no distribution has a fit: " + reasons.get(0))
                : results.refusalsInWords();
        return new BadInputException(messages.stream()
                .map(message -> new Diagnostic(Code.FIT, Location.of(data.toString()), "", message))
                .toList());
    }
}
