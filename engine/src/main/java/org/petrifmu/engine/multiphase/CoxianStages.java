package org.petrifmu.engine.multiphase;

import java.util.stream.DoubleStream;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.markov.GaussLegendre;

/**
 * The method of stages for any delay. Its range is cut at ages 0 = a(0) &lt; a(1) &lt; ..., and the age moves from cell to
 * cell as a Markov chain. With the survival function S, stage j lasts for an exponential time whose mean is the integral
 * of S / S(a(j)) over the cell, and then the delay ends with probability 1 - S(a(j+1)) / S(a(j)). The mean of the delay
 * is kept, and a deterministic delay becomes an Erlang one.
 *
 * <p>A few coarse cells are each cut into k, so the error of a result is a series in 1 / k where the result is smooth.
 *
 * @param ends the probability that the delay ends with each stage
 * @param continues 1 minus that, computed on its own
 * @param fixed whether the delay cannot end inside a cell, so that the stage stands for a fixed time
 */
record CoxianStages(double[] rates, double[] ends, double[] continues, boolean[] fixed) {
    /** The normal scores of the coarse cuts. The last leaves out a tail of 1e-23. */
    private static final double[] SCORES = {-3, 0, 3, 6, 10};

    static CoxianStages of(DelayDistribution delay, int k) {
        double[] coarse = delay.parts().stream()
                .flatMapToDouble(part -> DoubleStream.concat(
                        part.corners(), DoubleStream.of(SCORES).map(part::atScore)))
                .filter(age -> age > 0)
                .sorted()
                .distinct()
                .toArray();
        int count = coarse.length * k;
        double[] rates = new double[count];
        double[] ends = new double[count];
        double[] continues = new double[count];
        boolean[] fixed = new boolean[count];
        double from = 0;
        for (int stage = 0; stage < count && (stage == 0 || continues[stage - 1] > 0); stage++) {
            double low = stage < k ? 0 : coarse[stage / k - 1];
            double high = coarse[stage / k];
            double share = (stage % k + 1.0) / k;
            double to = share == 1 ? high : low == 0 ? share * high : low * Math.pow(high / low, share);
            double alive = delay.survival(from);
            rates[stage] = alive / GaussLegendre.EIGHT.integral(delay::survival, from, to);
            continues[stage] = stage == count - 1 ? 0 : delay.survival(to) / alive;
            ends[stage] = continues[stage] == 0 ? 1 : delay.between(from, to) / alive;
            fixed[stage] = delay.between(from, Math.nextDown(to)) == 0;
            from = to;
        }
        return new CoxianStages(rates, ends, continues, fixed);
    }
}
