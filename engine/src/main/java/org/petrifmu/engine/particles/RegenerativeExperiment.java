package org.petrifmu.engine.particles;

import java.util.List;
import java.util.Optional;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.sampling.NetPlan;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.sampling.SamplingConstants;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.statistics.Tally;

/** Regenerative cycles for one long-run query, and the ratio of their mean reward to their mean duration. */
final class RegenerativeExperiment extends ParticleExperiment {

    private final RegenerationState regeneration;
    private final double guess;

    RegenerativeExperiment(
            NetPlan plan, int query, ParticleTuning tuning, RegenerationState regeneration, Interval range) {
        super(plan, List.of(query), RegenerativeCycle.COLUMNS - 1, tuning, List.of(range));
        this.regeneration = regeneration;
        guess = guess(tuning);
    }

    static double guess(ParticleTuning tuning) {
        return tuning.sums()[RegenerativeCycle.REWARD] / tuning.sums()[RegenerativeCycle.DURATION];
    }

    @Override
    public Replicator newReplicator() {
        return new RegenerativeCycle(tuning.newParticleSet(), regeneration.state(), guess);
    }

    /** The interval has the shape of that for the excess over the guess, and the width for the excess over the ratio. */
    @Override
    Interval estimate(int column) {
        Tally cycles = sample();
        double duration = cycles.mean(RegenerativeCycle.DURATION);
        double ratio = cycles.mean(RegenerativeCycle.REWARD) / duration;
        double ofExcess = cycles.moment(RegenerativeCycle.EXCESS, 2);
        double ofDuration = cycles.moment(RegenerativeCycle.DURATION, 2);
        double covariance = guess == 0
                ? -Math.signum(ratio) * Math.sqrt(ofExcess * ofDuration)
                : (cycles.moment(RegenerativeCycle.REWARD, 2) - ofExcess - guess * guess * ofDuration) / (2 * guess);
        double miss = ratio - guess;
        double spread = Math.sqrt(ofExcess - 2 * miss * covariance + miss * miss * ofDuration);
        if (!cycles.varies(RegenerativeCycle.EXCESS)
                || !(spread > ParticleConstants.ROUNDING * Math.abs(ratio) * duration)) {
            return Interval.exactly(ratio);
        }
        Interval excess = MeanIntervals.score(
                cycles, RegenerativeCycle.EXCESS, plan.settings().confidence());
        double scale = spread / Math.sqrt(ofExcess) / duration;
        return new Interval(
                ratio,
                ratio + scale * (excess.low() - excess.value()),
                ratio + scale * (excess.high() - excess.value()));
    }

    /** Particles that are not steered meet a rare mode by chance alone. */
    @Override
    Optional<String> doubt() {
        double met = regeneration.rarestExcursion() * tuning.particles() * (double) sample().count();
        return tuning.particles() >= ParticleConstants.LEAST_STEERED || met >= SamplingConstants.SUPPORT
                ? Optional.empty()
                : Optional.of("a long excursion begins in about " + Numbers.format(regeneration.rarestExcursion(), 1)
                        + " of all cycles, and too few have shown it");
    }

    @Override
    protected String note() {
        return origin("regenerative cycles");
    }
}
