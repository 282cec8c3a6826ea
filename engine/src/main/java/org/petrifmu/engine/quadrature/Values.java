package org.petrifmu.engine.quadrature;

/** Several quantities at one point, or their means, each with a bound on its absolute error, which may be infinite. */
public record Values(double[] values, double[] errors) {
    public static Values zeros(int size) {
        return new Values(new double[size], new double[size]);
    }

    int size() {
        return values.length;
    }

    /** Adds to this one. The weight must not be negative. */
    void add(double weight, Values other) {
        for (int i = 0; i < values.length; i++) {
            values[i] += weight * other.values[i];
            errors[i] += Double.isInfinite(other.errors[i]) ? other.errors[i] : weight * other.errors[i];
        }
    }
}
