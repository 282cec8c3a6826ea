package org.petrifmu.engine.particles;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Effort;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.Replicator;

/**
 * What a few runs have taught before those that count.
 *
 * @param home the state from which cycles start, or {@link Chain#NO_HOME}
 * @param sums of each column over the pilot runs
 */
record Pilot(Question question, int[] home, Guide guide, int particles, double[] sums, int runs) {
    /** With fewer particles, steering would only starve the likely states. */
    static final int LEAST_STEERED = 16;

    private static final int LEAST_OWN_BUDGET = 128;
    private static final int MOST_OWN_BUDGET = 4096;
    private static final int PARTICLES_PER_KIND = 6;
    private static final long WORK = 100_000;
    private static final int MOST_RUNS = 256;

    /** {@code particles} is 0 to choose a budget; {@code course} makes a run, which fills {@code columns}. */
    static Pilot fly(
            Plan plan,
            Question question,
            int[] home,
            int particles,
            int columns,
            Function<Swarm, Replicator> course,
            BooleanSupplier cancelled) {
        Chain chain = new Chain(question, home);
        int budget = particles > 0 ? particles : LEAST_OWN_BUDGET;
        boolean steered = budget >= LEAST_STEERED;
        Guide guide = new Guide(steered ? chain.slots() : 0);
        Batch batch = new Batch(plan.settings().seed(), 0, 1, 0, plan.patience() / 4);
        double[] sums = new double[columns];
        double[] row = new double[columns];
        int runs = 0;
        for (long work = 0; runs < 2 || (work < WORK && runs < MOST_RUNS); runs++) {
            Effort effort = new Effort(batch.limit(), cancelled);
            Batch.End end =
                    course.apply(new Swarm(chain, guide, budget, steered)).replicate(batch, -2L - runs, row, effort);
            if (end != Batch.End.COMPLETE) {
                throw MultiTrajectoryMethod.refusal(question.asker(), "is out of reach: " + unfinished(question, end));
            }
            work += effort.work();
            for (int column = 0; column < columns; column++) {
                sums[column] += row[column];
            }
            if (particles == 0) {
                budget = Math.max(LEAST_OWN_BUDGET, Math.min(MOST_OWN_BUDGET, PARTICLES_PER_KIND * guide.kinds()));
            }
        }
        return new Pilot(question, home, guide, budget, sums, runs);
    }

    /** Why a run did not come to its end. */
    static String unfinished(Question question, Batch.End end) {
        if (end == Batch.End.NEVER) {
            return "the net can reach a marking that it never leaves, so cycles do not show the long run";
        }
        return (question.query() instanceof Query.Timed
                        ? "one run takes too many steps, as the time is long beside the fastest rate"
                        : "a cycle does not end, as the net has a mode that it leaves too slowly, or never")
                + "; try fewer particles or another method";
    }

    Swarm newSwarm() {
        return new Swarm(new Chain(question, home), guide, particles, false);
    }
}
