package org.petrifmu.application.cosim;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.JobContext;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.Options;
import org.petrifmu.application.OutputFiles;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.SystemRequest;
import org.petrifmu.application.study.WallTime;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.DurationForecast;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.Observer;
import org.petrifmu.cosim.master.RealTimePacer;
import org.petrifmu.cosim.master.TraceFile;
import org.petrifmu.cosim.system.SingleFmuSystem;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.system.SystemFiles;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.reports.cosim.CosimReport;
import org.petrifmu.reports.layout.ReportedSystem;

/** Runs a system of FMUs, nets and tables once. */
public final class CosimRequest extends SystemRequest<CosimResult> {
    private final ModelSource model;
    private @Nullable Integer seed;

    private double stepTimeout = Double.NaN;
    private boolean realTime;
    private @Nullable Path trace;
    private @Nullable Path report;
    private @Nullable Path inputs;

    public CosimRequest(ModelSource model) {
        this.model = model;
    }

    public void seed(int value) {
        seed = value;
    }

    /** Bounds the wall time of an FMU's call. */
    public void stepTimeout(double seconds) {
        stepTimeout = Options.require("--step-timeout", seconds, seconds > 0, "positive");
    }

    public void stepTimeout(String time) {
        stepTimeout(Options.seconds("--step-timeout", time));
    }

    /** A table whose columns drive the inputs of an FMU that is run alone. */
    public void inputs(Path table) {
        inputs = table;
    }

    public void realTime(boolean on) {
        realTime = on;
    }

    public void trace(Path file) {
        trace = file;
    }

    public void report(Path file) {
        report = file;
    }

    @Override
    protected boolean isSingleRun() {
        return true;
    }

    @Override
    protected boolean canMove() {
        return true;
    }

    @Override
    protected List<ModelSource> models() {
        return List.of(model);
    }

    @Override
    protected double callTimeout() {
        return stepTimeout;
    }

    @Override
    protected CosimResult execute(JobContext context) {
        ReportedSystem loaded = withInputs().loadSystem(seed, step, stop, context.diagnostics());
        try (CoupledSystem system = loaded.system()) {
            context.flushWarnings();
            OutputFiles.check(
                    OutputFiles.of(trace, report),
                    Stream.concat(
                            Stream.of(model.systemFile()),
                            system.components().stream().flatMap(Component::files)));
            return simulate(
                    system,
                    new CosimReport(
                            system, loaded.layout(), context.diagnostics().warnings()),
                    context);
        }
    }

    private ModelSource withInputs() {
        if (inputs == null) {
            return model;
        }
        if (!SystemFiles.isFmu(model.systemFile())) {
            throw RefusedException.conflict(
                    "--inputs", "drives an FMU that is run alone; in a system, add the table as a component");
        }
        Map<String, Text> values = new LinkedHashMap<>(model.values());
        values.put(SingleFmuSystem.TABLE, new Text(inputs.toString(), Location.of("--inputs")));
        return new ModelSource(model.name(), model.net(), values);
    }

    private CosimResult simulate(CoupledSystem system, CosimReport page, JobContext context) {
        Consumer<Diagnostic> warn = context::warn;
        try (AtomicFile html = OutputFiles.open(report);
                JacobiMaster run = new JacobiMaster(system, warn.andThen(page::warn))) {
            Observer observer = html == null ? (time, values) -> {} : page;
            RealTimePacer pacer = realTime ? new RealTimePacer(system.grid(), RealTimePacer.WALL_CLOCK) : null;
            observer = observer.andThen(
                    pacer != null
                            ? pacer
                            : new DurationForecast(
                                    system,
                                    new DurationForecast.Work(system.grid().stop(), 1, 1),
                                    System::nanoTime,
                                    warn));
            long began = System.nanoTime();
            if (trace == null) {
                run.simulate(observer);
            } else {
                TraceFile.record(system, run, trace, observer);
            }
            double seconds = WallTime.since(began);
            OutputFiles.commit(html, page::render);
            return new CosimResult(system, run, seconds, pacer == null ? null : pacer.timing(), trace);
        }
    }
}
