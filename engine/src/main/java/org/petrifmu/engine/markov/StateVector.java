package org.petrifmu.engine.markov;

/**
 * A distribution over the states of a chain, with the rewards earned on the way to it. Its arrays are never changed.
 *
 * @param relativeError bounds that of each probability and reward, apart from the truncation
 * @param truncationError bounds the probability that truncation has misplaced
 */
public record StateVector(double[] probabilities, double[] earned, double relativeError, double truncationError) {
    /** Certainly in one state, with nothing earned. */
    public static StateVector unit(int size, int state, int rewards) {
        double[] probabilities = new double[size];
        probabilities[state] = 1;
        return new StateVector(probabilities, new double[rewards], 0, 0);
    }

    /**
     * After a jump that takes no time.
     *
     * @param probabilities from each state to those of a chain of this size
     * @param impulses for each reward, what each state earns by the jump
     */
    public StateVector after(RateMatrix probabilities, int size, double[][] impulses) {
        double[] next = new double[size];
        for (int state = 0; state < this.probabilities.length; state++) {
            probabilities.addScaledRow(state, this.probabilities[state], next);
        }
        double[] sums = earned.clone();
        for (int r = 0; r < sums.length; r++) {
            sums[r] += Vectors.dot(impulses[r], this.probabilities);
        }
        return new StateVector(next, sums, relativeError + Rounding.of(16), truncationError);
    }

    /** The mean of a quantity that is given for these states and maybe more. */
    public double mean(double[] values) {
        return Vectors.dot(values, probabilities);
    }
}
