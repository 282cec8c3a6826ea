package org.petrifmu.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.engine.expression.Expression.constant;
import static org.petrifmu.engine.expression.Expression.of;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.LookupTable;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;

final class UncertaintyPropagationTest {
    private static final Expression A = Expression.reference(Operator.QUERY, 0, ValueType.REAL);
    private static final Expression B = Expression.reference(Operator.QUERY, 1, ValueType.REAL);

    /** A is 10 ± 3 and B is 8 ± 4. */
    private static Interval propagate(Expression formula, double correlation) {
        return UncertaintyPropagation.of(formula, new UncertaintyPropagation.Operands() {
            @Override
            public Interval interval(int query) {
                return query == 0 ? new Interval(10, 7, 13) : new Interval(8, 4, 12);
            }

            @Override
            public boolean isSpread(int query) {
                return true;
            }

            @Override
            public double correlation(int a, int b) {
                return correlation;
            }
        });
    }

    private static void assertEnds(Interval interval, double low, double high) {
        assertThat(interval.low()).isCloseTo(low, within(0.003));
        assertThat(interval.high()).isCloseTo(high, within(0.003));
    }

    @Test
    void aSumTakesTheCovariance() {
        assertEnds(propagate(of(Operator.ADD, A, B), 0), 13, 23);
        assertEnds(propagate(of(Operator.SUBTRACT, A, B), 0.875), 0, 4);
        assertEnds(propagate(of(Operator.SUBTRACT, of(Operator.ADD, A, B), B), 0.3), 7, 13);
    }

    /** The ends solve (10 - 8 r)^2 = 9 - 12 r + 16 r^2, that is 48 r^2 - 148 r + 91 = 0. */
    @Test
    void aRatioHasFiellersInterval() {
        double root = Math.sqrt(148 * 148 - 4 * 48 * 91);
        assertEnds(propagate(of(Operator.DIVIDE, A, B), 0.5), (148 - root) / 96, (148 + root) / 96);
    }

    @Test
    void aMonotoneFunctionMapsTheEnds() {
        assertEnds(propagate(of(Operator.NEGATE, of(Operator.LOG, B)), 0), -Math.log(12), -Math.log(4));
    }

    @Test
    void kinksJumpsAndPolesAreCoveredWhole() {
        Expression aroundZero = of(Operator.SUBTRACT, A, constant(9));
        LookupTable peak = new LookupTable("peak", List.of(0.0, 11.0, 22.0), List.of(0.0, 11.0, 0.0), false);
        assertEnds(propagate(of(Operator.ABS, aroundZero), 0), 0, 4);
        assertEnds(propagate(of(Operator.POWER, aroundZero, constant(2)), 0), 0, 16);
        assertEnds(propagate(of(Operator.MAX, A, B), 0), 7, 13);
        assertEnds(propagate(Expression.lookUp(peak, A), 0), 7, 11);
        assertEnds(propagate(of(Operator.CHOOSE, of(Operator.LESS, A, B), constant(-5), A), 0), -5, 13);
        assertEnds(propagate(of(Operator.CHOOSE, of(Operator.LESS, A, constant(1)), constant(-5), A), 0), 7, 13);
        assertThat(propagate(of(Operator.DIVIDE, B, aroundZero), 0)).isEqualTo(Interval.UNKNOWN.withValue(8));
    }
}
