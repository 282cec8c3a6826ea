package org.petrifmu.engine.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Moves distributions through time under one generator Q, many times and by any amounts: p(t) = p(0) exp(Qt). It begins
 * with {@link Uniformization}. Once that has cost as much as squaring would, it keeps the matrices exp(Q h 2^j) and
 * uses those that the binary digits of t / h name.
 */
public final class Propagator {
    private final Stage stage;
    private final SolverMonitor monitor;
    private final double unit;
    private final List<StochasticMatrix> powers = new ArrayList<>();
    private double spentStepwise;

    /** For each reward, {@code rewards} has its rate in each state. */
    public Propagator(RateMatrix rates, double[][] rewards, SolverMonitor monitor) {
        this.monitor = monitor;
        stage = new Stage(rates, rewards, null, new double[0][]);
        unit = Math.scalb(1.0, -Math.getExponent(stage.uniformizationRate) - 1);
    }

    /** No state is left faster than this. */
    public double fastestRate() {
        return stage.uniformizationRate;
    }

    /** A start that is too short is filled up with zeros. {@code uses} is the number of like calls to expect. */
    public StateVector advance(StateVector start, double time, double uses) {
        double stepwise = stage.work(time);
        if (stepwise <= workByPowers(time) || spentStepwise + uses * stepwise < workOfPowers(time)) {
            spentStepwise += stepwise;
            return uniformize(start, time);
        }
        StateVector vector = uniformize(start, time % unit);
        double units = Math.floor(time / unit);
        for (int digit = 0; units > 0; digit++) {
            vector = units % 2 == 1 ? power(digit).move(vector, monitor) : vector;
            units = Math.floor(units / 2);
        }
        return vector;
    }

    /** The linear {@code means} of a distribution, for all times up to a horizon. */
    public UniformizedSeries series(StateVector start, double horizon, UnaryOperator<double[]> means) {
        monitor.spend(stage.work(horizon));
        return new UniformizedSeries(stage, start.probabilities(), horizon, means);
    }

    /** Of reading so many means off such a series, at one time. */
    public double seriesWork(double horizon, int means) {
        return stage.steps(horizon) * (10 + means / 4.0);
    }

    /** Of one call among so many. */
    public double work(double time, double uses) {
        return Math.min(stage.work(time), workByPowers(time) + workOfPowers(time) / uses);
    }

    private double workByPowers(double time) {
        return stage.work(unit) + (1 + digits(time) / 2.0) * StochasticMatrix.rowWork(stage.size());
    }

    /** Of building those that are missing; infinite if they do not fit in memory. */
    private double workOfPowers(double time) {
        double size = stage.size();
        if (Double.BYTES * size * size * digits(time) > monitor.memory() / 4.0) {
            return Double.POSITIVE_INFINITY;
        }
        return (powers.isEmpty() ? size * stage.work(unit) : 0)
                + Math.max(0, digits(time) - powers.size()) * size * StochasticMatrix.rowWork(stage.size());
    }

    private int digits(double time) {
        return Math.max(0, Math.getExponent(time / unit) + 1);
    }

    private StochasticMatrix power(int digit) {
        if (powers.isEmpty()) {
            powers.add(StochasticMatrix.of(
                    stage.size(),
                    state -> uniformize(StateVector.unit(stage.size(), state, stage.rewards.length), unit)));
        }
        while (powers.size() <= digit) {
            StochasticMatrix last = powers.get(powers.size() - 1);
            powers.add(last.then(last, monitor));
        }
        return powers.get(digit);
    }

    private StateVector uniformize(StateVector start, double time) {
        Uniformization chain =
                new Uniformization(Arrays.copyOf(start.probabilities(), stage.size()), stage.rewards.length, monitor);
        chain.run(stage, time);
        double[] earned = new double[stage.rewards.length];
        Arrays.setAll(earned, r -> start.earned()[r] + chain.earned(r));
        monitor.spend(300);
        return start.with(chain.distribution(), earned, chain.relativeError(), chain.truncationError());
    }
}
