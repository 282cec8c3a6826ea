package org.petrifmu.engine.automatic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.StopWarning;

/**
 * Shares the time among the runs of methods that an analysis is made of. A run that others wait for first gets a time
 * slice. The whole analysis is then gone through again: a run that has ended is not repeated, and one that was cut
 * starts anew with its share of the time that is left. So the cheap answers are there first, whatever their order.
 *
 * <p>The clock decides only when a run is made. Without a time limit every run that counts comes to its own end, and
 * the last pass gives the same result on any machine.
 */
final class Attempts {
    /** Long enough for a small chain or a common event, and short beside the runs that it is lost from. */
    static final double SLICE_SECONDS = 1;

    /** A run that was cut starts again only if it can have this many times as long as before. */
    private static final double LEAST_GAIN = 1.25;

    /** What comes after a run, which decides how much time it gets. */
    enum Turn {
        /** Other runs wait for it. */
        SHARED,
        /** No other does. */
        LAST,
        /** Its result is wanted only if the analysis is stopped, so it never gets more than a slice. */
        PREVIEW
    }

    /**
     * How a run has ended.
     *
     * @param result null if it was refused or not begun
     * @param allowed the seconds that it had
     * @param cut whether the clock or the user ended it
     * @param deferred whether it was cut at the end of a slice
     */
    record Outcome(@Nullable Result result, List<String> refusals, double allowed, boolean cut, boolean deferred) {
        private static final Outcome NOT_BEGUN = new Outcome(null, List.of(), 0, true, false);

        boolean isRefused() {
            return result == null && !cut;
        }
    }

    private final Settings settings;
    private final Monitor monitor;
    private final long began = System.nanoTime();
    private final Map<Object, Outcome> outcomes = new HashMap<>();

    /** The runs that were cut and wait for their share: from the pass before, and from this one. */
    private int waiting;

    private int cutInPass;
    private boolean ranInPass;

    Attempts(Settings settings, Monitor monitor) {
        this.settings = settings;
        this.monitor = monitor;
    }

    Settings settings() {
        return settings;
    }

    Monitor monitor() {
        return monitor;
    }

    /** Repeats the analysis until no run of it is cut, or none can be given more time. */
    Answers inPasses(Supplier<Answers> pass) {
        Answers answers = pass.get();
        for (boolean shared = true; cutInPass > 0 && (ranInPass || shared) && !mustStop(); ) {
            // If no run's share was worth a new start, one of them may have all that is left.
            shared = ranInPass;
            waiting = shared ? cutInPass : 0;
            cutInPass = 0;
            ranInPass = false;
            answers = pass.get().completedFrom(answers);
        }
        return answers;
    }

    /**
     * Makes a run, or recalls it.
     *
     * @param key equal for runs that give the same result
     * @param part the share of the time limit by which it has to be over, or if it is made again, of the time left
     */
    Outcome run(Object key, Turn turn, double part, Function<Settings, Result> method) {
        Outcome outcome = outcomes.get(key);
        if (outcome != null && !outcome.cut()) {
            return outcome;
        }
        waiting -= outcome != null && waiting > 0 ? 1 : 0;
        boolean slice = turn == Turn.PREVIEW || (turn == Turn.SHARED && outcome == null);
        double left = settings.maxSeconds() - seconds();
        double allowed = slice
                ? Math.min(SLICE_SECONDS, left / 2)
                : left * Math.min(part, 1.0 / (1 + waiting + (outcome == null ? cutInPass : 0)));
        if (outcome == null && Double.isFinite(left)) {
            allowed = Math.min(allowed, part * settings.maxSeconds() - seconds());
        }
        if (!mustStop() && allowed > 0 && (outcome == null || allowed >= LEAST_GAIN * outcome.allowed())) {
            outcome = attempt(method, allowed, slice);
            outcomes.put(key, outcome);
            ranInPass = true;
        } else if (outcome != null) {
            outcome = new Outcome(outcome.result(), List.of(), outcome.allowed(), true, false);
        }
        outcome = outcome == null ? Outcome.NOT_BEGUN : outcome;
        cutInPass += outcome.cut() ? 1 : 0;
        return outcome;
    }

    private Outcome attempt(Function<Settings, Result> method, double allowed, boolean slice) {
        double start = seconds();
        try {
            Result result = method.apply(settings.withMaxSeconds(allowed));
            boolean cut = seconds() - start >= allowed || isInterrupted();
            return new Outcome(result, List.of(), allowed, cut, cut && slice);
        } catch (NotApplicableException refusal) {
            return new Outcome(null, refusal.reasons(), allowed, false, false);
        }
    }

    double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }

    boolean isInterrupted() {
        return monitor.stopRequested() || Thread.currentThread().isInterrupted();
    }

    boolean mustStop() {
        return seconds() >= settings.maxSeconds() || isInterrupted();
    }

    /** For a result in which a run was cut. */
    String stopWarning() {
        return isInterrupted() ? StopWarning.ON_REQUEST : StopWarning.atTimeLimit(settings.maxSeconds());
    }
}
