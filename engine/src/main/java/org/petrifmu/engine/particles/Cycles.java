package org.petrifmu.engine.particles;

import java.util.List;
import java.util.Optional;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.statistics.Tally;

/** Regenerative cycles for one long-run query, and the ratio of their mean reward to their mean duration. */
final class Cycles extends SwarmRuns {
    /** A spread below this share of the reward is rounding. */
    private static final double ROUNDING = 1e-11;

    private final Home home;
    private final double guess;

    Cycles(Plan plan, int query, Pilot pilot, Home home, Interval range) {
        super(plan, List.of(query), Cycle.COLUMNS - 1, pilot, List.of(range));
        this.home = home;
        guess = guess(pilot);
    }

    static double guess(Pilot pilot) {
        return pilot.sums()[Cycle.REWARD] / pilot.sums()[Cycle.DURATION];
    }

    @Override
    public Replicator newReplicator() {
        return new Cycle(pilot.newSwarm(), home.state(), guess);
    }

    /** The interval has the shape of that for the excess over the guess, and the width for the excess over the ratio. */
    @Override
    Interval estimate(int column) {
        Tally cycles = sample();
        double duration = cycles.mean(Cycle.DURATION);
        double ratio = cycles.mean(Cycle.REWARD) / duration;
        double ofExcess = cycles.moment(Cycle.EXCESS, 2);
        double ofDuration = cycles.moment(Cycle.DURATION, 2);
        double covariance = guess == 0
                ? -Math.signum(ratio) * Math.sqrt(ofExcess * ofDuration)
                : (cycles.moment(Cycle.REWARD, 2) - ofExcess - guess * guess * ofDuration) / (2 * guess);
        double miss = ratio - guess;
        double spread = Math.sqrt(ofExcess - 2 * miss * covariance + miss * miss * ofDuration);
        if (!cycles.varies(Cycle.EXCESS) || !(spread > ROUNDING * Math.abs(ratio) * duration)) {
            return Interval.exactly(ratio);
        }
        Interval excess =
                MeanIntervals.score(cycles, Cycle.EXCESS, plan.settings().confidence());
        double scale = spread / Math.sqrt(ofExcess) / duration;
        return new Interval(
                ratio,
                ratio + scale * (excess.low() - excess.value()),
                ratio + scale * (excess.high() - excess.value()));
    }

    /** Particles that are not steered meet a rare mode by chance alone. */
    @Override
    Optional<String> doubt() {
        double met = home.rarestExcursion() * pilot.particles() * (double) sample().count();
        return pilot.particles() >= Pilot.LEAST_STEERED || met >= SUPPORT
                ? Optional.empty()
                : Optional.of("a long excursion begins in about " + Numbers.format(home.rarestExcursion(), 1)
                        + " of all cycles, and too few have shown it");
    }

    @Override
    protected String note() {
        return origin("regenerative cycles");
    }
}
