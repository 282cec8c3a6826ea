package org.petrifmu.application.analyze;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.petrifmu.application.Listener;
import org.petrifmu.application.Message;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.io.text.Digits;

/** Tells a listener of an analysis's progress, in words. */
record ProgressMonitor(Listener listener) implements Monitor {
    @Override
    public boolean stopRequested() {
        return listener.stopRequested();
    }

    /** Shows the measure that is furthest from its accuracy, since that is what the user waits for. */
    @Override
    public void report(Progress progress) {
        List<String> parts = new ArrayList<>();
        progress.estimates().entrySet().stream()
                .filter(entry -> !Double.isNaN(entry.getValue().value()))
                .max(Comparator.comparingDouble(entry -> shortfall(entry.getValue())))
                .ifPresent(entry -> {
                    Estimate estimate = entry.getValue();
                    String error = Digits.relativeError(estimate);
                    parts.add(entry.getKey() + " = "
                            + (error.isEmpty() ? Digits.compact(estimate) : Digits.value(estimate) + " +- " + error));
                });
        double left = progress.secondsLeft();
        if (left >= 0 && Double.isFinite(left)) {
            long seconds = (long) Math.ceil(left);
            parts.add((seconds < 120 ? seconds + " s" : seconds < 7200 ? seconds / 60 + " min" : seconds / 3600 + " h")
                    + " left");
        }
        parts.add(progress.activity());
        listener.progress(String.join(", ", parts));
    }

    private static double shortfall(Estimate estimate) {
        return estimate.converged() ? -1 : (estimate.high() - estimate.low()) / Math.abs(estimate.value());
    }

    @Override
    public void warn(Diagnostic advice) {
        listener.warning(Message.of(advice));
    }
}
