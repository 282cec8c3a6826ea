package org.petrifmu.application.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.StopWarning;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Dispatcher;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Runner;

/**
 * A method that is left behind if it is overdue and still preparing: compiling the net, or making pilot runs. Once it
 * samples, it has estimates to lose and looks at the clock itself, so it is waited for.
 *
 * @param overdue whether the whole analysis is, of which this method may have only a share
 */
record TimeLimitedMethod(Method method, BooleanSupplier overdue) implements Method {
    /** A method that has seen the limit itself gets this long to hand in what it has. */
    private static final double GRACE_SECONDS = 0.4;

    private enum Phase {
        PREPARING,
        SAMPLING,
        ABANDONED
    }

    /** For all the methods of one analysis that begins now. */
    static UnaryOperator<Method> within(double seconds) {
        long began = System.nanoTime();
        return method -> Double.isFinite(seconds)
                ? new TimeLimitedMethod(method, () -> WallTime.since(began) > seconds + GRACE_SECONDS)
                : method;
    }

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public Set<Query.Kind> answers() {
        return method.answers();
    }

    @Override
    public List<String> obstacles(Study study) {
        return method.obstacles(study);
    }

    @Override
    public Result run(Study study, Monitor monitor) {
        AtomicReference<Phase> phase = new AtomicReference<>(Phase.PREPARING);
        Dispatcher watched = new Dispatcher() {
            @Override
            public Runner runner(String name, List<Experiment> experiments) {
                if (phase.compareAndExchange(Phase.PREPARING, Phase.SAMPLING) == Phase.ABANDONED) {
                    throw new CancellationException();
                }
                return monitor instanceof Dispatcher dispatcher
                        ? dispatcher.runner(name, experiments)
                        : Runner.onThreads(study.settings().threads());
            }

            @Override
            public boolean stopRequested() {
                return phase.get() == Phase.ABANDONED || monitor.stopRequested();
            }

            @Override
            public void report(Progress progress) {
                if (phase.get() != Phase.ABANDONED) {
                    monitor.report(progress);
                }
            }
        };
        return Watchdog.await(
                        () -> method.run(study, watched),
                        () -> overdue.getAsBoolean() && phase.compareAndSet(Phase.PREPARING, Phase.ABANDONED),
                        late -> {})
                .orElseGet(() -> unanswered(study));
    }

    private Result unanswered(Study study) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        study.net().measures().forEach(measure -> estimates.put(measure.name(), Estimate.NOT_REACHED));
        return new Result(
                name(),
                estimates,
                false,
                0,
                0,
                OptionalLong.empty(),
                List.of(),
                List.of(StopWarning.atTimeLimit(study.settings().maxSeconds())));
    }
}
