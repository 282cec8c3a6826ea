package org.petrifmu.engine.simulation;

import java.util.Arrays;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.distribution.Hazard;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.distribution.Sampler;

/**
 * The clocks of one transition that has a delay, oldest first. The first {@code running} of them work at the
 * transition's speed; under age memory more may wait behind them. Mirrored by {@code net_clocks.h}.
 */
final class DelayClocks {
    /** As a speed: the scheduled event no longer holds. */
    private static final double STALE = -1;

    // A clock is the work left, the work drawn, and the numbers of the distribution that it was drawn from.
    private static final int LEFT = 0;
    private static final int DRAWN = 1;
    private static final int NUMBERS = 2;

    private final int transition;
    private final FiringRule rule;
    private final TokenGame game;
    private final FutureEventList events;
    private final RandomStream random;
    private final int size;

    private double[] clocks;
    private int held;
    private int running;
    private double speed;
    private double since;
    private double sinceError;
    private double dueError;

    DelayClocks(int transition, FiringRule rule, TokenGame game, FutureEventList events, RandomStream random) {
        this.transition = transition;
        this.rule = rule;
        this.game = game;
        this.events = events;
        this.random = random;
        size = NUMBERS + rule.delay().terms().length;
        clocks = new double[size];
    }

    void clear() {
        held = 0;
        running = 0;
        speed = 0;
    }

    /** What rounding has cut off the time in the event list. */
    double dueError() {
        return dueError;
    }

    /** Starts, resumes or stops clocks until {@code degree} of them run. */
    void setRunning(int degree) {
        if (degree == running) {
            return;
        }
        if (degree > rule.clockLimit()) {
            throw game.error(
                    transition,
                    "needs " + degree + " clocks at once, more than the limit of " + rule.clockLimit()
                            + "; raise limits: clocks");
        }
        accrueWork();
        running = degree;
        if (!rule.keepsClocks()) {
            held = Math.min(held, degree);
        }
        reserve(degree);
        for (; held < degree; held++) {
            int at = held * size;
            String refusal = game.evaluate(rule.delay(), clocks, at + NUMBERS, true);
            if (!refusal.isEmpty()) {
                throw game.error(transition, "its delay: " + refusal);
            }
            clocks[at + DRAWN] = draw(at, 0);
            clocks[at + LEFT] = clocks[at + DRAWN];
        }
    }

    void setSpeed(double newSpeed) {
        if (newSpeed == speed) {
            return;
        }
        accrueWork();
        speed = newSpeed;
        double due = Double.POSITIVE_INFINITY;
        if (speed > 0) {
            double wait = clocks[earliest() * size + LEFT] / speed;
            // Knuth's two-sum gives the rounding error of now + wait exactly.
            double sum = since + wait;
            double part = sum - since;
            double error = (since - (sum - part)) + (wait - part) + sinceError;
            if (events.integratedRate(transition) != null) {
                due = events.timeAfter(transition, wait);
                dueError = 0;
            } else if (sum < due) {
                due = sum + error;
                dueError = error - (due - sum);
            }
        }
        events.schedule(transition, due);
    }

    /** Removes the clock that fires. */
    void consume() {
        accrueWork();
        int at = earliest() * size;
        held--;
        running--;
        System.arraycopy(clocks, at + size, clocks, at, held * size - at);
    }

    /** Draws every delay again, given the work that its clock has already done. */
    void redraw() {
        accrueWork();
        for (int at = 0; at < held * size; at += size) {
            double age = clocks[at + DRAWN] - clocks[at + LEFT];
            double drawn = draw(at, age);
            if (drawn != clocks[at + DRAWN]) {
                clocks[at + DRAWN] = drawn;
                clocks[at + LEFT] = Math.max(0, drawn - age);
            }
        }
    }

    /** Where the numbers of the newest clock begin that may still belong to several components of a mixture; -1 if there is none. */
    private int undecided() {
        for (int at = (held - 1) * size; at >= 0; at -= size) {
            int possible = 0;
            for (int weight = at + NUMBERS; weight < at + size; weight += Sampler.COMPONENT_SIZE) {
                possible += clocks[weight] > 0 ? 1 : 0;
            }
            if (possible > 1) {
                return at + NUMBERS;
            }
        }
        return -1;
    }

    /** The weight of a component for that clock; NaN if there is none. */
    double undecidedWeight(int component) {
        int at = undecided();
        return at < 0 ? Double.NaN : clocks[at + component * Sampler.COMPONENT_SIZE];
    }

    /** Draws that clock, which has just begun, again from one component, to which it then keeps. */
    void decide(int component) {
        accrueWork();
        int numbers = undecided();
        for (int other = 0; other < rule.delay().families().length; other++) {
            clocks[numbers + other * Sampler.COMPONENT_SIZE] = other == component ? 1 : 0;
        }
        int at = numbers - NUMBERS;
        clocks[at + DRAWN] = draw(at, 0);
        clocks[at + LEFT] = clocks[at + DRAWN];
    }

    /** The positions of the components that the clocks keep to, added up. */
    int decided() {
        int sum = 0;
        for (int at = NUMBERS; at < held * size; at += size) {
            for (int component = 0; component < rule.delay().families().length; component++) {
                sum += clocks[at + component * Sampler.COMPONENT_SIZE] > 0 ? component : 0;
            }
        }
        return sum;
    }

    /** The hazard rate of the first firing, given only the ages of the running clocks. */
    double hazard() {
        double sum = 0;
        for (int i = 0; i < running && speed > 0; i++) {
            sum += hazard(i * size);
        }
        return sum == 0 ? 0 : sum * speed;
    }

    /** The work that the oldest clock has done; NaN if there is no clock. */
    double age() {
        return held == 0
                ? Double.NaN
                : clocks[DRAWN] - clocks[LEFT] + events.elapsed(transition, since) * Math.max(0, speed);
    }

    double progress() {
        if (held == 0) {
            return Double.NaN;
        }
        int at = earliest() * size;
        double left = clocks[at + LEFT] - events.elapsed(transition, since) * Math.max(0, speed);
        return left > 0 ? 1 - left / clocks[at + DRAWN] : 1;
    }

    /** Lets a clock run out now, chosen by its hazard. */
    void expire() {
        double rest = random.uniform() * hazard() / speed;
        int chosen = 0;
        while (chosen < running - 1 && (rest -= hazard(chosen * size)) > 0) {
            chosen++;
        }
        accrueWork();
        clocks[chosen * size + LEFT] = 0;
    }

    private double hazard(int at) {
        double age = clocks[at + DRAWN] - clocks[at + LEFT] + events.elapsed(transition, since) * speed;
        return Hazard.of(rule.delay().families(), clocks, at + NUMBERS, Math.max(age, Double.MIN_NORMAL));
    }

    /** A finite result keeps the age of a clock a number, also when its delay overflows. */
    private double draw(int at, double age) {
        double drawn = Sampler.draw(rule.delay().families(), clocks, at + NUMBERS, age, random);
        return Math.max(0, Math.min(drawn, Double.MAX_VALUE));
    }

    /** Accrues the work done so far. {@link #setSpeed} has to follow before time moves on. */
    private void accrueWork() {
        if (speed > 0) {
            double rounding = events.integratedRate(transition) == null ? events.nowError - sinceError : 0;
            double work = Math.max(0, events.elapsed(transition, since) + rounding) * speed;
            for (int at = LEFT; at < running * size; at += size) {
                clocks[at] = Math.max(0, clocks[at] - work);
            }
        }
        since = events.now;
        sinceError = events.nowError;
        speed = STALE;
    }

    private int earliest() {
        int best = 0;
        for (int i = 1; i < running; i++) {
            if (clocks[i * size + LEFT] < clocks[best * size + LEFT]) {
                best = i;
            }
        }
        return best;
    }

    private void reserve(int count) {
        if (clocks.length < count * size) {
            clocks = Arrays.copyOf(clocks, Math.max(count * size, 2 * clocks.length));
        }
    }

    void copyFrom(DelayClocks other) {
        reserve(other.held);
        System.arraycopy(other.clocks, 0, clocks, 0, other.held * size);
        held = other.held;
        running = other.running;
        speed = other.speed;
        since = other.since;
        sinceError = other.sinceError;
        dueError = other.dueError;
    }
}
