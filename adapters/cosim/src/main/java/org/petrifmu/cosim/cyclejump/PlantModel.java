package org.petrifmu.cosim.cyclejump;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Quantity;
import org.petrifmu.cosim.regime.Regime;
import org.petrifmu.cosim.regime.SlowState;
import org.petrifmu.cosim.regime.StepResponse;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.trajectory.Streams;

/** What the plant gives a life at each moment: the settled quantities of its regime, and after a change of regime a measured transient. */
final class PlantModel {
    /** The transient that is played is the nearest of so many, which keeps some of their variety. */
    private static final int CANDIDATES = 3;

    private final AveragedSystem system;
    private final Quantity[] quantities;
    private final Regimes regimes;
    private final Variation variation;
    private final Regime.Buffer buffer = new Regime.Buffer();
    private final RandomStream random = new RandomStream(0, 0);

    private @Nullable Regime regime;
    private long key;
    private double since;
    private @Nullable StepResponse playing;
    private int slice;
    private @Nullable Burst burst;
    private double time;

    /** Since the last move: whether a transition has fired, and one that is tied to the cycle. */
    private boolean fired;

    private boolean tied;

    /** The regime that the plant was last settled in, with the life's state there; and the margins at the last change. */
    private long origin;

    private final SlowState originState;
    private final double[] originValues;

    /** The state and the settled quantities at the last look at the present regime. */
    private final SlowState lastState;

    private final double[] lastValues;

    PlantModel(AveragedSystem system, Regimes regimes, Variation variation, SlowState shape) {
        this.system = system;
        this.regimes = regimes;
        this.variation = variation;
        quantities = system.quantities().toArray(Quantity[]::new);
        originState = shape.copy();
        lastState = shape.copy();
        originValues = new double[quantities.length];
        lastValues = new double[quantities.length];
    }

    void start(long seed, long stream) {
        random.seed(Streams.plantSeed(seed), stream);
        regimes.forget();
        regime = null;
        playing = null;
        origin = StepResponse.START;
        burst = null;
        fired = false;
        tied = false;
    }

    /** {@code tiedToCycle} unless any instant of the period is as likely for the firing. */
    void noteFiring(boolean tiedToCycle) {
        fired = true;
        tied |= tiedToCycle;
    }

    void branch(long stream) {
        random.branch(stream);
    }

    Regime regime() {
        return Objects.requireNonNull(regime);
    }

    long key() {
        return key;
    }

    long origin() {
        return origin;
    }

    SlowState originState() {
        return originState;
    }

    /** Moves on to a time and a state, and says whether that is a change of regime. */
    boolean moveTo(double now, SlowState state, double[] features) {
        long next = system.key(state);
        boolean changes = regime == null || next != key;
        if (changes) {
            enter(next, now, state, features);
        }
        StepResponse course = playing;
        while (course != null && slice < course.ends().length && now >= since + course.ends()[slice]) {
            slice++;
        }
        playing = course != null && slice < course.ends().length ? course : null;
        lastState.copyFrom(state);
        time = now;
        burst = burst != null && now < burst.end() ? burst : null;
        if (variation.bursts() && fired && burst == null) {
            // A transient has been measured at just a few instants.
            burst = Burst.from(
                    now,
                    system.period().seconds(),
                    tied || playing != null ? regime().first().settled().swings() : new double[quantities.length]);
        }
        fired = false;
        tied = false;
        return changes;
    }

    /** In an interrupted transient the plant counts as either still in the old regime or already in the new, by how far it has come. */
    private void enter(long next, double now, SlowState state, double[] features) {
        double chance = random.uniform();
        if (regime != null) {
            noteMargins(now);
            double timeConstant = (playing == null ? regime.timeConstant() : playing.timeConstant())
                    / (variation.lags() ? CycleJumpConstants.INTERRUPTION : 1);
            if (now > since && chance > Math.exp((since - now) / timeConstant)) {
                origin = key;
                originState.copyFrom(lastState);
            }
        }
        Regime entered = regimes.find(next, state);
        regime = entered;
        key = next;
        since = now;
        slice = 0;
        playing = null;
        List<StepResponse> known = entered.entriesFrom(origin);
        for (int i = 0; i < CANDIDATES; i++) {
            int pick = (int) (random.uniform() * known.size());
            if (pick < known.size()
                    && (playing == null
                            || entered.scaling()
                                            .distance(features, known.get(pick).features())
                                    < entered.scaling().distance(features, playing.features()))) {
                playing = known.get(pick);
            }
        }
    }

    /** The plant's state goes on from where it is, so a margin does too: from the last period's slices, in a transient that is cut short. */
    private void noteMargins(double now) {
        StepResponse course = playing;
        while (course != null && slice < course.ends().length && now >= since + course.ends()[slice]) {
            slice++;
        }
        for (int q = 0; q < quantities.length; q++) {
            if (course == null) {
                originValues[q] = lastValues[q];
            } else if (slice > 0 && quantities[q].kind() == Quantity.Kind.MARGIN) {
                double reached = Double.NEGATIVE_INFINITY;
                for (int past = slice - 1;
                        past >= 0
                                && course.ends()[past]
                                        > course.ends()[slice - 1]
                                                - system.period().seconds();
                        past--) {
                    reached = Math.max(reached, marginIn(course, past, q, lastValues[q]));
                }
                originValues[q] = course.ends()[slice - 1] < system.period().seconds()
                        ? Math.max(reached, originValues[q])
                        : reached;
            }
        }
    }

    /** When the quantities change next, the slow signals apart. */
    double nextChange(double now) {
        StepResponse course = playing;
        double next = burst == null ? Double.POSITIVE_INFINITY : burst.nextChange(now);
        if (course == null) {
            return next;
        }
        next = Math.min(next, since + course.ends()[slice]);
        for (double hit : course.hits()) {
            next = since + hit > now ? Math.min(next, since + hit) : next;
        }
        return next;
    }

    /** Writes the measured quantities at these features. {@code present} tells that they are the life's own. */
    void values(double[] features, boolean present, double[] values) {
        regime().predict(features, buffer, values);
        if (present) {
            System.arraycopy(values, 0, lastValues, 0, values.length);
        }
        StepResponse course = playing;
        for (int q = 0; q < values.length; q++) {
            boolean margin = quantities[q].kind() == Quantity.Kind.MARGIN;
            if (course != null && quantities[q].kind() == Quantity.Kind.ENABLING) {
                values[q] = enabling(course, q, values[q]);
            } else if (course != null) {
                values[q] = margin
                        ? marginIn(course, slice, q, values[q])
                        : scaled(course.values()[slice][q], course.after()[q], values[q]);
            }
            if (burst != null) {
                values[q] *= burst.factor(q, time);
            }
            if (variation.peaks() != 0 && differsByPeriod(system, quantities[q])) {
                values[q] += variation.peaks()
                        * regime().spread(q)
                        * (system.random() ? CycleJumpConstants.RANDOM_PEAK : CycleJumpConstants.IRREGULAR_PEAK);
            }
        }
    }

    /** Whether the answer depends on single periods of an irregular plant. In a random one, the mean over the periods is right for an instant. */
    static boolean differsByPeriod(AveragedSystem system, Quantity quantity) {
        return quantity.kind() == Quantity.Kind.MARGIN
                || (quantity.kind() == Quantity.Kind.INSTANT && !system.random());
    }

    /** A slice in which the condition holds in part counts as one without it, or with lags as one with it. */
    private double enabling(StepResponse course, int q, double settled) {
        if (Math.abs(settled - course.after()[q]) > 0.5) {
            return settled;
        }
        double least = variation.lags() ? CycleJumpConstants.SHARE_ROUNDING : 1 - CycleJumpConstants.SHARE_ROUNDING;
        return course.values()[slice][q] > least ? 1 : 0;
    }

    /** A transient was measured at other features, so it is moved from its own settled value to the life's. */
    private static double scaled(double measured, double after, double settled) {
        if (measured >= 0 && after > 0 && settled > 0 && measured < after / CycleJumpConstants.LEAST_SCALE) {
            return measured * (settled / after);
        }
        return measured >= 0 && settled >= 0 ? Math.max(0, measured + settled - after) : measured + settled - after;
    }

    /** A margin begins where the old regime has left it. */
    private double marginIn(StepResponse course, int at, int q, double settled) {
        // The peak of a slice lies at its end if the margin rises, and else at its start.
        double age = course.after()[q] > course.before()[q] ? course.ends()[at] : at == 0 ? 0 : course.ends()[at - 1];
        boolean carries = course.origin() != StepResponse.START
                && course.timeConstant() > 0
                && Math.abs(course.before()[q]) < CycleJumpConstants.CERTAIN
                && Math.abs(originValues[q]) < CycleJumpConstants.CERTAIN / 2;
        double left = carries ? Math.exp(-age / course.timeConstant()) : 0;
        return course.values()[at][q]
                + (1 - left) * (settled - course.after()[q])
                + (carries ? left * (originValues[q] - course.before()[q]) : 0);
    }

    /** The rate at which a condition comes to hold. From a random instant, one window of the share q of a period is (1 - q)^2 / 2 periods away. */
    double rate(int q, double[] values, double now) {
        StepResponse course = playing;
        double step = system.system().grid().step();
        double gap = 1 - Math.min(1, values[quantities[q].share()]);
        double wait = system.period().seconds() * gap * gap / 2 * (variation.lags() ? 2 : 1);
        if (course != null) {
            double from = slice == 0 ? 0 : course.ends()[slice - 1];
            double hit = course.hits()[q];
            if (hit < course.ends()[slice] && since + hit > now) {
                return 0;
            }
            wait = hit >= from ? 0 : Math.min(wait, (course.ends()[slice] - from) / 4);
        }
        return values[q] > 0 && (burst == null || course != null) ? 1 / Math.max(wait, step / 8) : 0;
    }

    void copyFrom(PlantModel other) {
        random.copyFrom(other.random);
        regime = other.regime;
        key = other.key;
        since = other.since;
        playing = other.playing;
        slice = other.slice;
        burst = other.burst;
        time = other.time;
        fired = other.fired;
        tied = other.tied;
        origin = other.origin;
        originState.copyFrom(other.originState);
        lastState.copyFrom(other.lastState);
        System.arraycopy(other.originValues, 0, originValues, 0, originValues.length);
        System.arraycopy(other.lastValues, 0, lastValues, 0, lastValues.length);
    }
}
