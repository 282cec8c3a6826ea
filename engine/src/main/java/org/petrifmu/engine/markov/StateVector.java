package org.petrifmu.engine.markov;

/**
 * A distribution over the states of a chain, with the rewards earned on the way to it. Its arrays are never changed.
 * @param rounding the relative error of each probability and reward from the operations on the vector itself
 * @param perturbation the largest relative rounding of the rates in the matrices that it has passed
 * @param spans the number of elementary spans in those matrices
 * @param truncationError bounds the probability that truncation has misplaced
 */
public record StateVector(
        double[] probabilities,
        double[] earned,
        double rounding,
        double perturbation,
        double spans,
        double truncationError) {
    /** Without any error. */
    public StateVector(double[] probabilities, double[] earned) {
        this(probabilities, earned, 0, 0, 0, 0);
    }

    /** Bounds that of each probability and reward, apart from the truncation; see {@link TransitionMatrix#relativeError}. */
    public double relativeError() {
        return rounding + perturbation * Math.min(spans, 256 + probabilities.length);
    }

    /** With other values, and further errors. */
    StateVector with(double[] otherProbabilities, double[] otherEarned, double moreRounding, double moreTruncation) {
        return new StateVector(
                otherProbabilities,
                otherEarned,
                rounding + moreRounding,
                perturbation,
                spans,
                truncationError + moreTruncation);
    }

    /** Certainly in one state, with nothing earned. */
    public static StateVector unit(int size, int state, int rewards) {
        double[] probabilities = new double[size];
        probabilities[state] = 1;
        return new StateVector(probabilities, new double[rewards]);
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
        return with(next, sums, Rounding.of(16), 0);
    }

    /** The mean of a quantity that is given for these states and maybe more. */
    public double mean(double[] values) {
        return Vectors.dot(values, probabilities);
    }
}
