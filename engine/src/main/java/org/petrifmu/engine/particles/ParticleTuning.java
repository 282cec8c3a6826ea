package org.petrifmu.engine.particles;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * The importance ranks and the number of particles, as pilot runs have chosen them. Those runs never enter an estimate.
 *
 * @param regeneration the state from which cycles start, or {@link ChainCache#NO_REGENERATION}
 * @param sums of each column over the pilot runs
 */
record ParticleTuning(
        CompiledQuery compiledQuery,
        int[] regeneration,
        ImportanceRanks importance,
        int particles,
        double[] sums,
        int runs) {

    /** {@code particles} is 0 to choose a budget; {@code newRun} makes a run, which fills {@code columns}. */
    static ParticleTuning fromPilotRuns(
            Plan plan,
            CompiledQuery compiledQuery,
            int[] regeneration,
            int particles,
            int columns,
            Function<ParticleSet, Replicator> newRun,
            BooleanSupplier cancelled) {
        ChainCache chain = new ChainCache(compiledQuery, regeneration);
        int budget = particles > 0 ? particles : ParticleConstants.LEAST_OWN_BUDGET;
        boolean steered = budget >= ParticleConstants.LEAST_STEERED;
        ImportanceRanks importance = new ImportanceRanks(steered ? chain.slots() : 0);
        Batch batch = new Batch(plan.settings().seed(), 0, 1, 0, plan.patience() / ParticleConstants.PILOT_DIVISOR);
        double[] sums = new double[columns];
        double[] row = new double[columns];
        int runs = 0;
        for (long work = 0;
                runs < ParticleConstants.LEAST_PILOT_RUNS
                        || (work < ParticleConstants.PILOT_WORK && runs < ParticleConstants.MOST_PILOT_RUNS);
                runs++) {
            WorkCounter workCounter = new WorkCounter(batch.limit(), cancelled);
            Batch.End end = newRun.apply(new ParticleSet(chain, importance, budget, steered))
                    .replicate(batch, Streams.of(Streams.Use.PARTICLE_PILOT, runs), row, workCounter);
            if (end != Batch.End.COMPLETE) {
                throw MultiTrajectoryMethod.refusal(
                        compiledQuery.asker(), "is out of reach: " + unfinished(compiledQuery, end));
            }
            work += workCounter.work();
            for (int column = 0; column < columns; column++) {
                sums[column] += row[column];
            }
            if (particles == 0) {
                budget = Math.max(
                        ParticleConstants.LEAST_OWN_BUDGET,
                        Math.min(
                                ParticleConstants.MOST_OWN_BUDGET,
                                ParticleConstants.PARTICLES_PER_KIND * importance.kinds()));
            }
        }
        return new ParticleTuning(compiledQuery, regeneration, importance, budget, sums, runs);
    }

    /** Why a run did not come to its end. */
    static String unfinished(CompiledQuery compiledQuery, Batch.End end) {
        if (end == Batch.End.NEVER) {
            return "the net can reach a marking that it never leaves, so cycles do not show the long run";
        }
        return (compiledQuery.query() instanceof Query.Timed
                        ? "one run takes too many steps, as the time is long beside the fastest rate"
                        : "a cycle does not end, as the net has a mode that it leaves too slowly, or never")
                + "; try fewer particles or another method";
    }

    ParticleSet newParticleSet() {
        return new ParticleSet(new ChainCache(compiledQuery, regeneration), importance, particles, false);
    }
}
