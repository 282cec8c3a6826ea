package org.petrifmu.application.cosim;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.JobResult;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.RealTimePacer;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.formats.port.Port;
import org.petrifmu.io.text.JsonOutput;

/** How a run of a system has ended. */
public final class CosimResult implements JobResult, Serializable {
    private final String name;
    private final int seed;
    private final TimeGrid grid;
    private final List<Signal> signals;
    private final double[] values;
    private final long steps;
    private final double time;
    private final Optional<String> endedBy;
    private final @Nullable String stoppedWhen;
    private final double seconds;
    private final RealTimePacer.@Nullable Timing timing;
    private final @Nullable Path trace;

    CosimResult(
            CoupledSystem system,
            JacobiMaster run,
            double seconds,
            RealTimePacer.@Nullable Timing timing,
            @Nullable Path trace) {
        name = system.name();
        seed = system.seed();
        grid = system.grid();
        signals = system.signals();
        values = IntStream.range(0, signals.size()).mapToDouble(run::recorded).toArray();
        steps = run.stepsDone();
        time = run.time();
        endedBy = run.endedBy();
        Output condition = system.stopWhen();
        stoppedWhen = condition != null && run.hasStopped() ? condition.name() : null;
        this.seconds = seconds;
        this.timing = timing;
        this.trace = trace;
    }

    public double time() {
        return time;
    }

    /** Every signal at the end, by its name. */
    public Map<String, Double> values() {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            named.put(signals.get(i).name(), values[i]);
        }
        return Collections.unmodifiableMap(named);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        endedBy.ifPresent(component ->
                warnings.add("component '" + component + "' ended the run at " + Numbers.format(time) + " s"));
        if (timing != null && timing.overruns() > 0) {
            warnings.add(timing.overruns() + " of " + Numbers.count(steps, "step") + " ended late, by up to "
                    + milliseconds(timing.worstLag()));
        }
        return warnings;
    }

    @Override
    public List<String> lines() {
        List<String> out = new ArrayList<>();
        out.add(name + ": " + Numbers.count(steps, "step") + " of " + Numbers.format(grid.step()) + " s to "
                + Numbers.format(time, 15) + " s, seed " + seed
                + (stoppedWhen == null ? "" : "; stopped when " + stoppedWhen));

        for (int i = 0; i < signals.size(); i++) {
            Port port = signals.get(i).port();
            if (port.kind() == Port.Kind.OUTPUT
                    && port.role() != Variable.Role.MARKING
                    && port.role() != Variable.Role.FIRED) {
                String unit = port.unit().isEmpty() || port.unit().equals("1") ? "" : " " + port.unit();
                out.add("  " + signals.get(i).name() + " = " + port.format(values[i]) + unit);
            }
        }
        if (timing != null) {
            out.add("Real time: " + Numbers.count(timing.overruns(), "overrun")
                    + "; the worst step took " + milliseconds(timing.worstStep()) + ", at "
                    + Numbers.format(timing.worstStepAt(), 15) + " s");
        }
        out.add(trace == null ? "No trace was written; -o TRACE.csv writes one." : "Trace: " + trace);
        return out;
    }

    private static String milliseconds(double seconds) {
        return Numbers.format(seconds * 1e3, 4) + " ms";
    }

    @Override
    public String json() {
        return JsonOutput.written(document -> {
            document.writeStartObject();
            document.writeStringField("system", name);
            document.writeNumberField("seed", seed);
            document.writeNumberField("start", grid.start());
            document.writeNumberField("step", grid.step());
            document.writeNumberField("stop", grid.stop());
            document.writeNumberField("steps", steps);
            document.writeStringField("ended_by", endedBy.orElse(null));
            document.writeStringField("stopped_when", stoppedWhen);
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
            document.writeNumberField("time", time);
            for (int i = 0; i < values.length; i++) {
                document.writeNumberField(signals.get(i).name(), values[i]);
            }
            document.writeEndObject();
            document.writeEndObject();
        });
    }
}
