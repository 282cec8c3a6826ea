package org.petrifmu.engine.particles;

import java.util.function.BooleanSupplier;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.statespace.StateStore;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * Finds a regeneration state: the one that a plain path visits most. Cycles give the long run only if every path
 * returns to it, so probe paths test that. Each takes some steps with all successors equally likely, which leads into
 * rare modes and traps whatever their rates, and must then return at the true rates. This is a test, not a proof.
 */
final class RegenerationState {

    private final CompiledQuery compiledQuery;
    private final RandomStream random;
    private final WorkCounter workCounter;
    private final long mostSteps;
    private final int[] at = new int[1];
    private ChainCache chain;
    private int[] state = ChainCache.NO_REGENERATION;
    private double cycleSteps;
    private double rarestExcursion = 1;

    /** Throws a {@link NotApplicableException} if there is none. */
    RegenerationState(Plan plan, CompiledQuery compiledQuery, BooleanSupplier cancelled) {
        this.compiledQuery = compiledQuery;
        random = new RandomStream(plan.settings().seed(), Streams.of(Streams.Use.REGENERATION_SEARCH, 0));
        workCounter = new WorkCounter(Long.MAX_VALUE, cancelled);
        mostSteps = plan.patience() / ParticleConstants.SEARCH_DIVISOR;
        chain = new ChainCache(compiledQuery, ChainCache.NO_REGENERATION);
        step(chain.start(), false);
        // A probe that does not come back may have left a start-up phase, so the search goes on from where it is.
        for (int attempt = 0; attempt < ParticleConstants.ATTEMPTS; attempt++) {
            state = mostVisited();
            if (isRecurrent()) {
                return;
            }
        }
        throw refusal("the net can get into a mode that it leaves too slowly, or never");
    }

    int[] state() {
        return state;
    }

    /** A guess at the probability in a cycle of the rarest excursion that is long enough to matter. */
    double rarestExcursion() {
        return rarestExcursion;
    }

    private int[] mostVisited() {
        int[] here = chain.state(at[0]).clone();
        chain = new ChainCache(compiledQuery, ChainCache.NO_REGENERATION);
        at[0] = chain.number(here);
        long end = workCounter.work() + mostSteps;
        for (int steps = ParticleConstants.FIRST_STRETCH;
                workCounter.work() < end;
                steps = Math.min(2 * steps, ParticleConstants.LONGEST_STRETCH)) {
            StateStore seen = new StateStore(chain.slots());
            int[] visits = new int[steps];
            int best = 0;
            for (int i = 0; i < steps; i++) {
                int number = seen.add(chain.state(at[0]));
                visits[number]++;
                best = visits[number] > visits[best] ? number : best;
                step(chain.row(at[0]), false);
            }
            if (visits[best] >= Math.max(ParticleConstants.LEAST_VISITS, Math.sqrt(steps) / 2)) {
                cycleSteps = (double) steps / visits[best];
                return seen.get(best);
            }
        }
        throw refusal("no state recurs often enough, as in a net that grows without end or has many independent parts");
    }

    private boolean isRecurrent() {
        chain = new ChainCache(compiledQuery, state);
        rarestExcursion = 1;
        for (int probe = 0;
                probe < ParticleConstants.PROBES_FROM_STATE + ParticleConstants.PROBES_FROM_START;
                probe++) {
            boolean fromState = probe < ParticleConstants.PROBES_FROM_STATE;
            double chance = step(fromState ? chain.row(chain.number(state)) : chain.start(), true);
            for (int left = (1 << (probe % ParticleConstants.PROBE_LENGTHS)) - 1; left > 0; left--) {
                chance = at[0] == ChainCache.SINK ? 1 : chance;
                chance *= step(chain.row(at[0] == ChainCache.SINK ? chain.number(state) : at[0]), true);
            }
            long steps = 0;
            for (; at[0] != ChainCache.SINK; steps++) {
                if (steps == mostSteps) {
                    return false;
                }
                step(chain.row(at[0]), false);
            }
            if (fromState && chance * (double) steps > ParticleConstants.NOTABLE * cycleSteps) {
                rarestExcursion = Math.min(rarestExcursion, chance);
            }
        }
        return true;
    }

    /** Moves along a row, and returns the probability of that move if it is a rare one, else 1. */
    private double step(ChainCache.Row row, boolean evenly) {
        double[] rates = row.rates();
        if (rates.length == 0) {
            throw refusal("the net can reach a marking that it never leaves");
        }
        int way = 0;
        if (evenly) {
            way = (int) (random.uniform() * rates.length);
        } else {
            double left = random.uniform() * row.exit() - rates[0];
            while (left > 0 && way < rates.length - 1) {
                left -= rates[++way];
            }
        }
        at[0] = row.targets()[way];
        chain.evictIfFull(at, at[0] == ChainCache.SINK ? 0 : 1);
        workCounter.add(1, 0);
        return rates[way] < ParticleConstants.RARE_STEP * row.exit() ? rates[way] / row.exit() : 1;
    }

    private NotApplicableException refusal(String cause) {
        return MultiTrajectoryMethod.refusal(
                compiledQuery.asker(),
                "needs a state that every path keeps returning to, but " + cause
                        + "; ask about a finite time, or use another method");
    }
}
