package org.petrifmu.cosim.cyclejump;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.Trajectory;

/**
 * Runs whole lives and reads the queries off them. A <em>forced</em> life has some rare transitions fired at random times, and is weighted
 * by their hazards over the density of those times. It finds rare regimes, and shows how a rare event answers to a change of the quantities.
 */
final class LifeRun {
    /** Is told of each move of a life. */
    interface Listener {
        void moved(Life life, int event, double weight);
    }

    private final AveragedSystem system;
    private final Life life;
    private final LifeQuery[] queries;
    private final int[] order;
    private final RandomStream random = new RandomStream(0, 0);
    private Listener listener = (moved, event, weight) -> {};
    private int toForce;
    private boolean forcesAny;
    private double weightBefore;
    private double forceAt;
    private double weight;
    private long firings;

    LifeRun(AveragedSystem system, Life life, List<Query> asked) {
        this.system = system;
        this.life = life;
        queries = asked.stream().map(query -> LifeQuery.of(system, query)).toArray(LifeQuery[]::new);
        order = IntStream.range(0, queries.length)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> queries[column].time()))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    void setListener(Listener other) {
        listener = other;
    }

    /** Has frequent transitions forced too, and sooner after each other. A likely firing then leaves the weight as it is. */
    void setForcesAny(boolean any) {
        forcesAny = any;
    }

    /** Fills the row with the queries, and returns the life's weight. */
    double run(long seed, long stream, int forced, double[] row) {
        weight = 1;
        firings = 0;
        toForce = forced;
        life.start(seed, stream);
        if (forced > 0) {
            random.seed(Streams.decisionSeed(seed), stream);
        }
        planForcing();
        listener.moved(life, Trajectory.OTHER_EVENT, weight);
        for (int column : order) {
            // Delays of 0.1 and 0.2 have run out at 0.3, despite rounding.
            advanceTo(queries[column].time() * (1 + 1e-14));
            row[column] = queries[column].read(life);
        }
        return toForce > 0 ? 0 : weight;
    }

    /** Of the last life. */
    long firings() {
        return firings;
    }

    private void advanceTo(double time) {
        while (true) {
            int event = life.advance(Math.min(time, forceAt));
            boolean forces = event == Trajectory.NO_EVENT && forceAt <= time;
            listener.moved(life, event, weight);
            firings +=
                    event >= 0 && !system.net().net().transitions().get(event).isImmediate() ? 1 : 0;
            if ((double) firings * system.period().seconds() * CycleJumpConstants.LEAST_GAP > system.life()) {
                throw noGap(event);
            }
            if (forces) {
                force();
            } else if (event == Trajectory.NO_EVENT) {
                return;
            }
        }
    }

    private NotApplicableException noGap(int last) {
        int busiest = IntStream.range(0, system.causes().length)
                .boxed()
                .max(Comparator.comparingLong(life.stepper()::fired))
                .orElse(last);
        return new NotApplicableException(
                CycleJumpConstants.METHOD,
                List.of(
                        "there is no gap between the time scales: transition '"
                                + system.net().net().transitions().get(busiest).name() + "' fires about every "
                                + Numbers.format(
                                        life.stepper().time()
                                                / (double) life.stepper().fired(busiest),
                                        2) + " s, which is too slow to even out within the period of "
                                + Numbers.format(system.period().seconds())
                                + " s and too often to jump between; state a 'period' of many times that, or use --method simulation"));
    }

    /** Half of the times are spread evenly, and half evenly in the logarithm, so that a second fault can fall within a brief repair. */
    private void planForcing() {
        forceAt = Double.POSITIVE_INFINITY;
        if (toForce > 0) {
            double least = system.system().grid().step() * (forcesAny ? CycleJumpConstants.LEAST_FORCED_WAIT : 1);
            weightBefore = weight;
            double left = Math.max(2 * least, system.life() - life.stepper().time());
            double wait =
                    random.uniform() < 0.5 ? left * random.uniform() : least * Math.pow(left / least, random.uniform());
            weight *= 2 / (1 / left + (wait < least ? 0 : 1 / (wait * Math.log(left / least))));
            forceAt = life.stepper().time() + wait;
        }
    }

    private void force() {
        Stepper net = life.stepper();
        int[] rare = IntStream.range(0, system.causes().length)
                .filter(t -> net.hazard(t) > 0
                        && net.hazard(t) * (forcesAny ? system.period().seconds() : system.life()) < 1)
                .toArray();
        if (rare.length == 0) {
            forceAt = Double.POSITIVE_INFINITY;
            return;
        }
        forceOneOf(rare);
        // Every other time, the choice that follows is made evenly too, as for a fault that is seldom uncovered.
        if (net.isVanishing() && random.uniform() < 0.5) {
            forceOneOf(IntStream.range(0, system.causes().length)
                    .filter(t -> net.hazard(t) > 0)
                    .toArray());
        }
        weight = forcesAny ? Math.min(weight, weightBefore) : weight;
        toForce--;
        planForcing();
    }

    private void forceOneOf(int[] transitions) {
        int chosen = transitions[(int) (random.uniform() * transitions.length)];
        weight *= life.stepper().hazard(chosen) * transitions.length;
        life.force(chosen, random.nextLong());
        listener.moved(life, chosen, weight);
    }
}
