package org.petrifmu.engine.markov;

/** Loops over dense vectors, simple enough for the compiler to vectorise. */
public final class Vectors {
    private Vectors() {}

    /** An empty {@code b} stands for zeros. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < b.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static void addScaled(double[] sums, double factor, double[] terms, int length) {
        if (factor != 0) {
            for (int i = 0; i < length; i++) {
                sums[i] += factor * terms[i];
            }
        }
    }

    public static double sum(double[] terms, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += terms[i];
        }
        return sum;
    }

    /** Makes the first {@code length} entries add up to 1, unless all are 0. */
    static void normalise(double[] weights, int length) {
        double sum = sum(weights, length);
        for (int i = 0; i < length && sum > 0; i++) {
            weights[i] /= sum;
        }
    }
}
