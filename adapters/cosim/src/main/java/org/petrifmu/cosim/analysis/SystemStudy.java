package org.petrifmu.cosim.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.automatic.Attribution;
import org.petrifmu.engine.automatic.AutomaticMethod;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.splitting.Restart;

/**
 * A system's measures and the method for them: all that {@code analyze} does with a system.
 *
 * @param decisive how many measures, from the first, decide when to stop
 * @param method the name of plain simulation, of RESTART or of the automatic choice
 * @param importance for RESTART, which it also asks for
 */
public record SystemStudy(
        SystemMeasures measures,
        int decisive,
        String method,
        @Nullable Output importance) {
    private static final String ONLY_RUN = "a system's components can only be run";

    /** With the check of the communication step, whose error may be up to {@code tolerated} of each value. */
    public Result checked(Settings settings, double tolerated, Monitor monitor) {
        return new StepCheck(this, settings, tolerated, monitor).run();
    }

    /**
     * Prepares what has been sampled in another process, up to where it asks the monitor for a runner.
     *
     * @param name the one that the dispatcher got there
     * @param selection the measures that it was given; null for all
     */
    public Result sample(String name, @Nullable Selection selection, Settings settings, Monitor monitor) {
        Selection chosen = selection == null ? all() : selection;
        if (name.equals(PairedRuns.NAME)) {
            return PairedRuns.of(measures, decisive, settings).prepare(monitor);
        }
        for (StepCheck.Repeat repeat : StepCheck.Repeat.values()) {
            if (name.startsWith(repeat.prefix())) {
                return repeat.run(this, chosen, settings, monitor);
            }
        }
        return name.equals(SimulationMethod.NAME) ? plain(chosen, settings, monitor) : split(chosen, settings, monitor);
    }

    /** Without that check. */
    public Result estimate(Settings settings, Monitor monitor) {
        return HiddenChance.judge(byMethod(settings, monitor), measures, decisive, settings);
    }

    private Result byMethod(Settings settings, Monitor monitor) {
        if (isSplit()) {
            return Attribution.of(split(all(), settings, monitor), measures.set());
        }
        if (!method.equals(AutomaticMethod.NAME)) {
            return plain(all(), settings, monitor);
        }
        if (settings.replications() > 0 || settings.screening()) {
            return plain(all(), settings, monitor).withFirstNote("Simulated, since " + ONLY_RUN + ".");
        }
        List<String> obstacles = SystemRestart.obstacles(measures);
        Result result = AutomaticMethod.sample(
                measures.set(),
                decisive,
                settings,
                ONLY_RUN,
                this::plain,
                obstacles.isEmpty() ? this::split : null,
                monitor);
        return result.converged() || obstacles.isEmpty()
                ? result
                : result.withLastNote("RESTART cannot help with a rare event here: " + obstacles.get(0) + ".");
    }

    /** Whether the user has asked for RESTART. */
    boolean isSplit() {
        return method.equals(Restart.NAME) || importance != null;
    }

    SystemStudy halved() {
        return new SystemStudy(measures.on(measures.system().halved()), decisive, method, importance);
    }

    String name(int measure) {
        return measures.set().all().get(measure).name();
    }

    Result split(Selection selection, Settings settings, Monitor monitor) {
        return isSplit()
                ? SystemRestart.run(measures.only(selection), importance, selection.decisive(), settings, monitor)
                : SystemRestart.runIfNeeded(measures.only(selection), selection.decisive(), settings, monitor);
    }

    private Result plain(Selection selection, Settings settings, Monitor monitor) {
        return SystemAnalysis.run(measures.only(selection), selection.decisive(), settings, monitor);
    }

    private Selection all() {
        return Selection.of(
                IntStream.range(0, measures.set().all().size()).boxed().toList(), decisive);
    }
}
