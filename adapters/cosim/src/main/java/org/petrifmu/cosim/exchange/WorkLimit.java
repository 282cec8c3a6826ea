package org.petrifmu.cosim.exchange;

import java.util.function.Consumer;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.engine.diagnostic.Numbers;

/** Counts the solver's steps and events within a communication step, so that a model is never slow without a word. */
final class WorkLimit {
    /** So many steps, a second or so of work, are worth a warning. */
    private static final int MANY_STEPS = 20_000;

    private static final int MOST_STEPS = 1_000_000;

    /** The model chatters if so many events in a row come at a rate that would exceed {@link #MOST_STEPS}. */
    private static final int EVENTS_IN_A_ROW = 1000;

    private final Consumer<String> warnings;
    private boolean warned;
    private boolean warnedOfIndicator;
    private double span;
    private int steps;
    private int events;
    private double rowBegan;

    WorkLimit(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    void begin(double communicationStep) {
        span = communicationStep;
        steps = 0;
        events = 0;
    }

    void countStep(double time, boolean tooStiff) {
        if (++steps == MOST_STEPS || (steps >= MANY_STEPS && tooStiff)) {
            throw new ComponentException("the solver has taken " + steps
                    + " steps within one communication step, and is at the model's time " + Numbers.format(time, 10)
                    + ": " + cause(tooStiff)
                    + ". Take a shorter step, or export the model for co-simulation with a solver of its own");
        }
        if (steps == MANY_STEPS && !warned) {
            warned = true;
            warnings.accept("the solver needs more than " + steps
                    + " steps within one communication step, so the run is slow: " + cause(false));
        }
    }

    private String cause(boolean tooStiff) {
        if (tooStiff) {
            return "the model is stiff, and has more than the " + AdaptiveIntegrator.MOST_IMPLICIT_STATES
                    + " states that the implicit method takes";
        }
        return events > steps / 10
                ? "the model has had " + events + " events in it"
                : "the model changes fast, or jumps without an event, or the tolerance is too small for it";
    }

    void warnOfUnresolvedIndicator(double time) {
        if (!warnedOfIndicator) {
            warnedOfIndicator = true;
            warnings.accept(
                    "an event indicator is too noisy to be followed near the model's time " + Numbers.format(time, 10)
                            + ", so events shorter than a thousandth of the communication step may be missed");
        }
    }

    void countEvent(double time) {
        if (events++ % EVENTS_IN_A_ROW != 0) {
            return;
        }
        if (events > 1 && (time - rowBegan) * MOST_STEPS < span * EVENTS_IN_A_ROW) {
            throw new ComponentException(
                    "the model chatters: it has had " + EVENTS_IN_A_ROW + " events within a time of "
                            + Numbers.format(time - rowBegan, 3) + ", at its time " + Numbers.format(time, 10)
                            + ". Give its switch a hysteresis; if such fast events are meant, take a shorter step");
        }
        rowBegan = time;
    }
}
