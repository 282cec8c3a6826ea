package org.petrifmu.export.expectation;

import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/**
 * The clock of a transition with a fixed delay, as a slot of a state. The slot holds no time: the run time keeps one due
 * time for the clock, which serves all states as long as they start it together. {@link ScheduleCheck} sees to that.
 *
 * @param delay over the speed; it reads parameters only
 */
record ScheduledClock(int slot, Expression delay) {
    /** Mirrors {@code ChainClockStatus}. Only the first two outlast an instant. */
    enum Status {
        IDLE,
        RUNNING,
        /** Since this instant. */
        STARTED,
        DUE,
        /** At this instant, when it was due. No state holds an older clock then, so a new one may count as running. */
        FIRED
    }

    static boolean isFixed(Transition transition) {
        return transition.timing() instanceof Timing.Delay timing
                && timing.distribution().components().size() == 1
                && timing.distribution().components().get(0).family() == Family.DETERMINISTIC;
    }

    Status in(int[] state) {
        return Status.values()[state[slot]];
    }

    boolean isHeld(int[] state) {
        return in(state) != Status.IDLE && in(state) != Status.FIRED;
    }

    /** A copy of a state with another status. */
    int[] with(int[] state, Status status) {
        int[] next = state.clone();
        set(next, status);
        return next;
    }

    void set(int[] state, Status status) {
        state[slot] = status.ordinal();
    }

    Status onStart(int[] state) {
        return in(state) == Status.FIRED ? Status.RUNNING : Status.STARTED;
    }

    Status afterInstant(int[] state) {
        return isHeld(state) ? Status.RUNNING : Status.IDLE;
    }
}
