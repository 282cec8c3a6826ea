package org.petrifmu.application.analyze;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.InputTable;
import org.petrifmu.application.JobContext;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.OutputFiles;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.SystemRequest;
import org.petrifmu.application.cluster.Cluster;
import org.petrifmu.application.study.AnalysisModel;
import org.petrifmu.application.study.Methods;
import org.petrifmu.application.study.ModelRequest;
import org.petrifmu.engine.automatic.AutomaticMethod;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.reports.analysis.AnalysisReport;
import org.petrifmu.reports.analysis.AnalysisResults;
import org.petrifmu.reports.analysis.NetDrawings;

/** Estimates or solves the measures of nets and systems, at each point of a sweep. */
public final class AnalyzeRequest extends SystemRequest<AnalyzeResult> {
    public static final List<String> METHODS = Methods.NAMES;

    private final List<ModelSource> models = new ArrayList<>();
    private final Questions questions = new Questions();
    private final Accuracy accuracy = new Accuracy();
    private String method = AutomaticMethod.NAME;
    private @Nullable InputTable inputs;

    private @Nullable Path table;
    private @Nullable Path report;
    private @Nullable Cluster cluster;
    private String command = "";

    public AnalyzeRequest(ModelSource model) {
        models.add(model);
    }

    /** Adds a model, to be compared with the others measure by measure. */
    public void compare(ModelSource model) {
        models.add(model);
    }

    public Questions questions() {
        return questions;
    }

    public Accuracy accuracy() {
        return accuracy;
    }

    public void method(String name) {
        method = RefusedException.translating(() -> Methods.checked(name.toLowerCase(Locale.ROOT)));
    }

    public void inputs(InputTable trace) {
        inputs = trace;
    }

    public void table(Path file) {
        table = file;
    }

    public void report(Path file) {
        report = file;
    }

    /** The workers read the models' files, so the models cannot be nets that have been read already. */
    public void cluster(Cluster workers) {
        cluster = workers;
    }

    /** The command that the report quotes. */
    public void command(String typed) {
        command = typed;
    }

    @Override
    protected boolean canMove() {
        return cluster == null;
    }

    @Override
    protected List<ModelSource> models() {
        return models;
    }

    @Override
    protected AnalyzeResult execute(JobContext context) {
        List<ModelRequest> requests = requests();
        List<Path> outputs = OutputFiles.of(table, report);
        OutputFiles.check(
                outputs,
                Stream.concat(
                        requests.stream().map(ModelRequest::model),
                        Stream.ofNullable(inputs).map(each -> each.spec().file())));
        NetDrawings drawings = new NetDrawings(accuracy.settings().maxSeconds());
        boolean drawEarly =
                report != null && Double.isFinite(accuracy.settings().maxSeconds());
        ParameterStudy study = new ParameterStudy(
                requests,
                i -> AnalysisModel.open(requests.get(i), models.get(i).spec(), context.diagnostics()),
                questions.sweeps(),
                cluster,
                new ProgressMonitor(context.listener()),
                context.diagnostics(),
                outline -> {
                    OutputFiles.check(outputs, outline.files().stream());
                    context.flushWarnings();
                    if (drawEarly && drawings.count() < requests.size()) {
                        drawings.begin(outline);
                    }
                });
        try (AtomicFile csv = OutputFiles.open(table);
                AtomicFile html = OutputFiles.open(report)) {
            AnalysisResults results = study.run();
            AnalyzeResult result = context.deliver(new AnalyzeResult(results, outputs));
            OutputFiles.commit(csv, () -> AnalysisCsv.of(results));
            OutputFiles.commit(html, () -> AnalysisReport.render(results, command, drawings));
            return result;
        }
    }

    private List<ModelRequest> requests() {
        // Among nets and systems, each gets the options for its kind; else the model refuses those for the other.
        boolean mixed = models.size() > 1
                && models.stream().map(ModelSource::isSystem).distinct().count() > 1;
        List<ModelRequest> requests = new ArrayList<>();
        for (ModelSource model : models) {
            int number = requests.size() + 1;
            boolean asNet = !mixed || !model.isSystem();
            boolean asSystem = !mixed || !asNet;
            Map<String, Text> values = Questions.forModel(model.values(), number, models.size());
            DoubleSupplier unit = new ModelSource(model.name(), model.net(), values)::unitSeconds;
            requests.add(new ModelRequest(
                    model.file(),
                    model.name().toString(),
                    accuracy.settings(),
                    values,
                    questions.measures(number, models.size()),
                    method,
                    accuracy.tuning(),
                    asNet && inputs != null ? inputs.spec() : null,
                    questions.extras(number, models.size(), asNet, unit, report != null),
                    asSystem ? step : null,
                    asSystem ? stop : null,
                    accuracy.errorStated()));
        }
        return requests;
    }
}
