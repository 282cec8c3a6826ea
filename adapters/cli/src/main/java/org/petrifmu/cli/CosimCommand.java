package org.petrifmu.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.Observer;
import org.petrifmu.cosim.master.RealTimePacer;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TraceFile;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.Variable.Role;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.formats.system.Overrides;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.io.text.JsonOutput;
import org.petrifmu.reports.cosim.CosimReport;
import org.petrifmu.reports.layout.ReportedSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code petrifmu cosim}: one coupled run. */
@Command(
        name = "cosim",
        description = "Run a system of FMUs, nets and tables once.",
        footer = {
            "",
            "--set takes COMPONENT.NAME=VALUE. The names table, fmu and net replace a file.",
            "",
            "Examples:",
            "  petrifmu cosim bench.yaml -o trace.csv --seed 7 --set vehicle.mass=1800",
            "  petrifmu cosim bench.yaml --set cycle.table=wltc.csv --stop 1800"
        })
final class CosimCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "SYSTEM",
            completionCandidates = Choices.ScenarioNames.class,
            description = "The system: YAML, JSON, SSD or SSP, or a scenario's name.")
    private Path file;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "TRACE.csv",
            description = "Write every signal at every step.")
    private @Nullable Path trace;

    @Option(names = "--report", paramLabel = "X.html", description = "Write a report with charts and events.")
    private @Nullable Path page;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every net and every FMU made from one.")
    private @Nullable Integer seed;

    @Option(names = "--step", paramLabel = "SECONDS", description = "Replace the file's communication step.")
    private @Nullable Double step;

    @Option(names = "--stop", paramLabel = "SECONDS", description = "Replace the file's stop time.")
    private @Nullable Double stop;

    @Option(names = "--realtime", description = "Keep to the wall clock, and report overruns and the worst step.")
    private boolean realtime;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    @Mixin
    private SetOption set;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        file = Scenarios.system(file);
        Diagnostics diagnostics = new Diagnostics();
        ReportedSystem contents = load(diagnostics, err);
        CosimReport report = new CosimReport(contents.system(), contents.layout(), diagnostics.warnings());
        Consumer<Diagnostic> print = warning -> Messages.warning(err, warning);
        try (CoupledSystem system = contents.system();
                AtomicFile html = page == null ? null : openReport(page, system);
                JacobiMaster run = new JacobiMaster(system, print.andThen(report::warn))) {
            Observer observer = html == null ? (time, values) -> {} : report;
            RealTimePacer pacer = realtime ? new RealTimePacer(system.grid(), RealTimePacer.WALL_CLOCK) : null;
            observer = pacer == null ? observer : observer.andThen(pacer);
            long began = System.nanoTime();
            if (trace == null) {
                run.simulate(observer);
            } else {
                refuseToOverwrite(trace, system);
                TraceFile.record(system, run, trace, observer);
            }
            double seconds = (System.nanoTime() - began) / 1e9;
            if (html != null) {
                html.commit(out -> out.write(report.render().getBytes(StandardCharsets.UTF_8)));
            }
            run.endedBy()
                    .ifPresent(name -> Messages.warning(
                            err, "component '" + name + "' ended the run at " + Numbers.format(run.time()) + " s"));
            RealTimePacer.Timing timing = pacer == null ? null : pacer.timing();
            if (timing != null && timing.overruns() > 0) {
                Messages.warning(
                        err,
                        timing.overruns() + " of " + steps(run) + " ended late, by up to "
                                + milliseconds(timing.worstLag()));
            }
            if (json) {
                printJson(system, run, seconds, timing);
            } else {
                printSummary(system, run, timing);
            }
        }
        return ExitCode.DONE;
    }

    private ReportedSystem load(Diagnostics diagnostics, PrintWriter err) {
        try {
            return ReportedSystem.read(file, new Overrides(set.overrides(), seed, step, stop), diagnostics);
        } finally {
            Messages.warnings(err, diagnostics);
        }
    }

    private AtomicFile openReport(Path target, CoupledSystem system) throws IOException {
        refuseToOverwrite(target, system);
        if (trace != null
                && trace.toAbsolutePath()
                        .normalize()
                        .equals(target.toAbsolutePath().normalize())) {
            throw new BadInputException(
                    Code.INVALID_OPTION,
                    Location.of(target.toString()),
                    "",
                    "cannot be both the trace and the report; rename one");
        }
        return AtomicFile.create(target);
    }

    private void refuseToOverwrite(Path output, CoupledSystem system) {
        Stream<Path> read = system.components().stream().flatMap(Component::files);
        Outputs.check(List.of(output), Stream.concat(Stream.of(file), read).toList());
    }

    private static String steps(JacobiMaster run) {
        return Numbers.count(run.stepsDone(), "step");
    }

    private void printSummary(CoupledSystem system, JacobiMaster run, RealTimePacer.@Nullable Timing timing) {
        PrintWriter out = spec.commandLine().getOut();
        out.println(Messages.printable(system.name()) + ": " + steps(run) + " of "
                + Numbers.format(system.grid().step()) + " s to " + Numbers.format(run.time(), 15) + " s, seed "
                + system.seed());
        List<Signal> signals = system.signals();
        for (int i = 0; i < signals.size(); i++) {
            Port port = signals.get(i).port();
            if (port.kind() == Port.Kind.OUTPUT && port.role() != Role.MARKING && port.role() != Role.FIRED) {
                String unit = port.unit().isEmpty() || port.unit().equals("1") ? "" : " " + port.unit();
                out.println(
                        Messages.printable("  " + signals.get(i).name() + " = " + port.format(run.value(i)) + unit));
            }
        }
        if (timing != null) {
            out.println("Real time: " + Numbers.count(timing.overruns(), "overrun")
                    + "; the worst step took " + milliseconds(timing.worstStep()) + ", at "
                    + Numbers.format(timing.worstStepAt(), 15) + " s");
        }
        out.println(trace == null ? "No trace was written; -o TRACE.csv writes one." : "Trace: " + trace);
    }

    private static String milliseconds(double seconds) {
        return Numbers.format(seconds * 1e3, 4) + " ms";
    }

    private void printJson(
            CoupledSystem system, JacobiMaster run, double seconds, RealTimePacer.@Nullable Timing timing)
            throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        try (JsonGenerator document = JsonOutput.to(out)) {
            document.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
            document.writeStartObject();
            document.writeStringField("system", system.name());
            document.writeNumberField("seed", system.seed());
            document.writeNumberField("start", system.grid().start());
            document.writeNumberField("step", system.grid().step());
            document.writeNumberField("stop", system.grid().stop());
            document.writeNumberField("steps", run.stepsDone());
            document.writeStringField("ended_by", run.endedBy().orElse(null));
            document.writeNumberField("seconds", seconds);
            document.writeStringField("trace", trace == null ? null : trace.toString());
            if (timing != null) {
                document.writeObjectFieldStart("realtime");
                document.writeNumberField("overruns", timing.overruns());
                document.writeNumberField("worst_step", timing.worstStep());
                document.writeNumberField("worst_step_at", timing.worstStepAt());
                document.writeNumberField("worst_lag", timing.worstLag());
                document.writeEndObject();
            }
            document.writeObjectFieldStart("final");
            document.writeNumberField("time", run.time());
            List<Signal> signals = system.signals();
            for (int i = 0; i < signals.size(); i++) {
                document.writeNumberField(signals.get(i).name(), run.value(i));
            }
            document.writeEndObject();
            document.writeEndObject();
        }
        out.println();
    }
}
