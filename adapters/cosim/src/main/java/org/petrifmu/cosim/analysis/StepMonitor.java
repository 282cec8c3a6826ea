package org.petrifmu.cosim.analysis;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.sampling.Dispatcher;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Runner;

/**
 * Watches one part of a step check for the monitor of the whole analysis.
 *
 * @param part goes before the method's name where batches are dispatched, so that another process can tell what to prepare; null
 *     keeps them in this process
 * @param overdue whether the time for this part is up
 */
record StepMonitor(Monitor whole, @Nullable String part, int threads, BooleanSupplier overdue) implements Dispatcher {
    @Override
    public Runner runner(String method, List<Experiment> experiments) {
        return part != null && whole instanceof Dispatcher dispatcher
                ? dispatcher.runner(part + method, experiments)
                : Runner.onThreads(threads);
    }

    @Override
    public boolean stopRequested() {
        return whole.stopRequested() || overdue.getAsBoolean();
    }

    @Override
    public void report(Progress progress) {
        whole.report(new Progress("checking the step: " + progress.activity(), Map.of(), Double.NaN));
    }
}
