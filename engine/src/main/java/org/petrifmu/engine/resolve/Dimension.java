package org.petrifmu.engine.resolve;

import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.net.TimeUnit;

/**
 * What is known of an expression's unit. A plain number may itself be a time or a rate, and a factor may be a
 * conversion, so both are kept track of: only what neither can explain is a contradiction.
 *
 * @param power of time: 1 for a time, -1 for a rate
 * @param slack by how much the plain numbers in it could change the power
 * @param scale what the value has to be multiplied by to be in the model's unit, if its labels are true
 * @param label the first one that makes the scale differ from 1
 * @param factors the plain numbers that it has been multiplied by
 * @param value NaN unless it is a known number
 */
record Dimension(
        double power,
        double slack,
        Source source,
        double scale,
        @Nullable Label label,
        Factors factors,
        double value) {
    /** What tells the power, from the weakest. */
    enum Source {
        NONE,
        QUERY,
        LABEL,
        QUANTITY
    }

    /** A declaration's {@code unit}, and how to do without it. */
    record Label(String owner, QuantityUnit unit, String fix) {}

    /** The product of the factors above 1, and the reciprocal of that of the others. */
    record Factors(double up, double down) {
        static final Factors NONE = new Factors(1, 1);
        static final Factors ANY = new Factors(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        // A conversion may have other numbers multiplied into it, as in 6 for a tenth of 60, or 1e-6 for 1000 parts
        // of 1 FIT. With these bounds 2 or 3 never passes for 24, and no coverage or multiplicity for 1e-9.
        private static final double LEAST_SHARE_OF_DIGITS = 0.4;
        private static final double LARGEST_COFACTOR = 1001;

        static Factors of(double value) {
            double size = Math.abs(value);
            return size > 0 ? new Factors(Math.max(size, 1), Math.max(1 / size, 1)) : ANY;
        }

        Factors times(Factors other) {
            return new Factors(up * other.up, down * other.down);
        }

        Factors toThe(double n) {
            return n < 0 ? new Factors(down, up).toThe(-n) : new Factors(Math.pow(up, n), Math.pow(down, n));
        }

        Factors combine(Factors other, DoubleBinaryOperator pick) {
            return new Factors(pick.applyAsDouble(up, other.up), pick.applyAsDouble(down, other.down));
        }

        /** Whether they are this conversion and nothing else, to the 1 % by which the lengths of a year differ. */
        boolean holds(double conversion) {
            return !near(conversion, 1) && Math.abs((conversion > 1 ? up / conversion : down * conversion) - 1) < 0.01;
        }

        boolean mightHold(double conversion) {
            double size = Math.max(conversion, 1 / conversion);
            return near(size, 1)
                    || (conversion > 1 ? up : down)
                            >= Math.max(Math.pow(size, LEAST_SHARE_OF_DIGITS), size / LARGEST_COFACTOR);
        }
    }

    /** A count, a condition or a probability. */
    static final Dimension PURE = new Dimension(0, 0, Source.NONE, 1, null, Factors.NONE, Double.NaN);
    /** A plain number of any size. */
    static final Dimension UNKNOWN = number(Double.NaN);

    static Dimension number(double value) {
        return new Dimension(0, 1, Source.NONE, 1, null, Factors.of(value), value);
    }

    /** In the model's own unit. */
    static Dimension of(double power, Source source) {
        return new Dimension(power, 0, source, 1, null, Factors.NONE, Double.NaN);
    }

    static Dimension labelled(Label label, TimeUnit model) {
        double scale = label.unit.convert(1, model.seconds());
        return new Dimension(
                label.unit.power(), 0, Source.LABEL, scale, scale == 1 ? null : label, Factors.NONE, Double.NaN);
    }

    static boolean near(double a, double b) {
        return Math.abs(a - b) < 1e-9;
    }

    boolean isPlain() {
        return source == Source.NONE;
    }

    boolean hasPower(double wanted) {
        return near(power, wanted);
    }

    boolean mightHavePower(double wanted) {
        return Math.abs(power - wanted) < slack + 1e-9;
    }

    Dimension withValue(double other) {
        return new Dimension(power, slack, source, scale, label, factors, other);
    }

    Dimension withSlack(double other) {
        return new Dimension(power, other, source, scale, label, factors, value);
    }

    Dimension withFactors(Factors other) {
        return new Dimension(power, slack, source, scale, label, other, value);
    }

    Dimension times(Dimension other) {
        // In 'lam * 1 FIT' and 'years * hours_per_year' the label names the unit that the other factor gives.
        if (power != 0 && power == other.power && (source == Source.LABEL || other.source == Source.LABEL)) {
            boolean first = source == Source.LABEL && (label != null || other.label == null);
            Dimension count = PURE.withSlack(1).withFactors(first ? factors : other.factors);
            return count.times(first ? other : this);
        }
        return new Dimension(
                power + other.power,
                slack + other.slack,
                source.compareTo(other.source) > 0 ? source : other.source,
                scale * other.scale,
                label != null ? label : other.label,
                factors.times(other.factors),
                value * other.value);
    }

    Dimension over(Dimension other) {
        return times(other.toThe(-1));
    }

    Dimension toThe(double n) {
        return new Dimension(
                power * n,
                slack * Math.abs(n),
                source,
                Math.pow(scale, n),
                label,
                factors.toThe(n),
                Math.pow(value, n));
    }

    /** Of two terms that must have one unit, the one that says more about it. */
    Dimension firmer(Dimension other) {
        if (isPlain() != other.isPlain()) {
            return isPlain() ? other : this;
        }
        if (slack != other.slack) {
            return slack < other.slack ? this : other;
        }
        return factors.up * factors.down <= other.factors.up * other.factors.down ? this : other;
    }

    /** For messages. */
    String inWords() {
        return hasPower(1)
                ? "a time"
                : hasPower(-1)
                        ? "a rate"
                        : hasPower(0) ? "a pure number" : "a time to the power " + Numbers.format(power);
    }
}
