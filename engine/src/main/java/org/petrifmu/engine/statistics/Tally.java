package org.petrifmu.engine.statistics;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The first four moments of each column of independent rows of observations, and the covariances of chosen pairs of
 * columns. Powers are summed about the first row, which keeps cancellation small and a row free of divisions.
 */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int ORIGIN = 0;
    private static final int MIN = 5;
    private static final int MAX = 6;
    private static final int FRACTIONS = 7;
    private static final int SIZE = 8;

    /** For each column: its origin, the sums of the powers 1 to 4, and the other entries above. */
    private final double[] sums;

    private final long[] pairs;
    private final double[] products;
    private long count;

    /** The {@code pairs} are made by {@link #pair} and sorted. Nobody may write to that array. */
    public Tally(int columns, long[] pairs) {
        sums = new double[SIZE * columns];
        this.pairs = pairs;
        products = new double[pairs.length];
    }

    public static long pair(int a, int b) {
        return (long) Math.min(a, b) << 32 | Math.max(a, b);
    }

    public void add(double[] row) {
        if (count++ == 0) {
            for (int column = 0; column < row.length; column++) {
                int at = SIZE * column;
                sums[at + ORIGIN] = row[column];
                sums[at + MIN] = row[column];
                sums[at + MAX] = row[column];
                sums[at + FRACTIONS] = row[column] == Math.rint(row[column]) ? 0 : 1;
            }
            return;
        }
        for (int column = 0; column < row.length; column++) {
            int at = SIZE * column;
            double x = row[column];
            double d = x - sums[at + ORIGIN];
            if (d != 0) {
                double square = d * d;
                sums[at + 1] += d;
                sums[at + 2] += square;
                sums[at + 3] += square * d;
                sums[at + 4] += square * square;
                sums[at + MIN] = Math.min(sums[at + MIN], x);
                sums[at + MAX] = Math.max(sums[at + MAX], x);
                sums[at + FRACTIONS] += x == Math.rint(x) ? 0 : 1;
            }
        }
        for (int i = 0; i < pairs.length; i++) {
            int a = (int) (pairs[i] >> 32);
            int b = (int) pairs[i];
            products[i] += (row[a] - sums[SIZE * a + ORIGIN]) * (row[b] - sums[SIZE * b + ORIGIN]);
        }
    }

    /** Adds the rows of a tally with the same columns and pairs. */
    public void merge(Tally other) {
        if (count == 0) {
            System.arraycopy(other.sums, 0, sums, 0, sums.length);
            System.arraycopy(other.products, 0, products, 0, products.length);
        } else if (other.count > 0) {
            for (int i = 0; i < pairs.length; i++) {
                int a = SIZE * (int) (pairs[i] >> 32);
                int b = SIZE * (int) pairs[i];
                double da = other.sums[a + ORIGIN] - sums[a + ORIGIN];
                double db = other.sums[b + ORIGIN] - sums[b + ORIGIN];
                products[i] +=
                        other.products[i] + da * other.sums[b + 1] + db * other.sums[a + 1] + da * db * other.count;
            }
            for (int at = 0; at < sums.length; at += SIZE) {
                double shift = other.sums[at + ORIGIN] - sums[at + ORIGIN];
                for (int power = 1; power <= 4; power++) {
                    sums[at + power] += other.shifted(at, power, shift);
                }
                sums[at + MIN] = Math.min(sums[at + MIN], other.sums[at + MIN]);
                sums[at + MAX] = Math.max(sums[at + MAX], other.sums[at + MAX]);
                sums[at + FRACTIONS] += other.sums[at + FRACTIONS];
            }
        }
        count += other.count;
    }

    /** The sum of (d + shift)^power, by the binomial theorem in Horner's form. */
    private double shifted(int at, int power, double shift) {
        double sum = (double) count;
        double binomial = 1;
        for (int k = 1; k <= power; k++) {
            binomial = binomial * (power - k + 1) / k;
            sum = sum * shift + binomial * sums[at + k];
        }
        return sum;
    }

    public long count() {
        return count;
    }

    public double sum(int column) {
        return sums[SIZE * column + ORIGIN] * count + sums[SIZE * column + 1];
    }

    /** NaN without rows. */
    public double mean(int column) {
        return isWhole(column) ? sum(column) / count : sums[SIZE * column + ORIGIN] + sums[SIZE * column + 1] / count;
    }

    /** The mean of (x - mean)^power, for powers up to 4. */
    public double moment(int column, int power) {
        int at = SIZE * column;
        return shifted(at, power, -sums[at + 1] / count) / count;
    }

    public double min(int column) {
        return sums[SIZE * column + MIN];
    }

    public double max(int column) {
        return sums[SIZE * column + MAX];
    }

    /** Whether all observations are whole numbers. */
    public boolean isWhole(int column) {
        return sums[SIZE * column + FRACTIONS] == 0;
    }

    /** Whether the observations differ by more than the rounding of a long sum. */
    public boolean varies(int column) {
        return max(column) - min(column) > 1e-11 * Math.abs(max(column));
    }

    /** Of one of the chosen pairs, both of which vary. */
    public double correlation(int a, int b) {
        double product = products[Arrays.binarySearch(pairs, pair(a, b))];
        double covariance = (product - sums[SIZE * a + 1] * sums[SIZE * b + 1] / count) / count;
        return covariance / (Math.sqrt(moment(a, 2)) * Math.sqrt(moment(b, 2)));
    }
}
