package org.petrifmu.engine.markov;

import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;

/** Times as exact fractions, so that 360,000 periods of {@code 0.01 / 3600} end exactly at 1. */
public final class Fractions {
    /** A number is taken to be off by the rounding of a few operations: this share of it. */
    private static final BigFraction ROUNDING = new BigFraction(BigInteger.ONE, BigInteger.ONE.shiftLeft(50));

    private Fractions() {}

    /** The first convergent of a number's continued fraction that equals it up to rounding. It must not be negative. */
    public static BigFraction simplest(double value) {
        BigFraction exact = new BigFraction(value).reduce();
        BigFraction tolerance = exact.multiply(ROUNDING);
        BigInteger[] numerators = {BigInteger.ZERO, BigInteger.ONE};
        BigInteger[] denominators = {BigInteger.ONE, BigInteger.ZERO};
        BigInteger above = exact.getNumerator();
        BigInteger below = exact.getDenominator();
        while (true) {
            BigInteger[] division = above.divideAndRemainder(below);
            numerators = new BigInteger[] {
                numerators[1], division[0].multiply(numerators[1]).add(numerators[0])
            };
            denominators = new BigInteger[] {
                denominators[1], division[0].multiply(denominators[1]).add(denominators[0])
            };
            BigFraction convergent = new BigFraction(numerators[1], denominators[1]);
            if (convergent.subtract(exact).abs().compareTo(tolerance) <= 0) {
                return convergent;
            }
            above = below;
            below = division[1];
        }
    }

    /** Of a fraction that is not negative. */
    public static BigInteger floor(BigFraction fraction) {
        return fraction.getNumerator().divide(fraction.getDenominator());
    }

    /** The greatest fraction of which both are whole multiples. */
    public static BigFraction commonDivisor(BigFraction one, BigFraction other) {
        return new BigFraction(
                one.getNumerator()
                        .multiply(other.getDenominator())
                        .gcd(other.getNumerator().multiply(one.getDenominator())),
                one.getDenominator().multiply(other.getDenominator()));
    }
}
