package org.petrifmu.engine.numerical;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;

/** Interval arithmetic that carries the queries' error bounds through a measure's formula. */
final class ErrorPropagation {
    /** No relative accuracy can be had for 0, so an error this small always counts as converged. */
    static final double NEGLIGIBLE = 1e-30;

    /** {@code complement} is 1 minus this, where that is known better than by subtraction. */
    private record Range(
            double value, double low, double high, @Nullable Range complement) {
        static Range exactly(double value) {
            return new Range(value, value, value, null);
        }

        static Range unbounded(double value) {
            return new Range(value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, null);
        }

        Range withComplement(@Nullable Range other) {
            return new Range(value, low, high, other);
        }

        boolean isExact() {
            return low == high;
        }

        boolean straddles(double point) {
            return low < high && low <= point && point <= high;
        }
    }

    private final Net net;
    private final SolutionResults results;
    private final double accuracy;
    private final double askedError;
    private final Map<Expression, Range> known = new HashMap<>();

    ErrorPropagation(Net net, SolutionResults results, double accuracy, double askedError) {
        this.accuracy = accuracy;
        this.askedError = askedError;
        this.net = net;
        this.results = results;
    }

    Estimate estimate(Expression measure) {
        List<@Nullable BoundedValue> answers = measure.references(Operator.QUERY).stream()
                .<@Nullable BoundedValue>mapToObj(query -> results.answer(new QueryKey(query, false)))
                .toList();
        StringBuilder remark = new StringBuilder();
        boolean extrapolated = false;
        for (BoundedValue answer : answers) {
            if (answer == null) {
                return new Estimate(
                        Double.NaN,
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        false,
                        "stopped before it was solved");
            }
            extrapolated |= answer.extrapolated();
            if (remark.indexOf(answer.remark()) < 0) {
                remark.append(remark.length() == 0 ? "" : "; ").append(answer.remark());
            }
        }
        Range range = range(measure);
        double error = range.isExact() ? 0 : Math.max(range.high - range.value, range.value - range.low);
        boolean accurate = error <= Math.max(NEGLIGIBLE, accuracy * Math.abs(range.value)) && Double.isFinite(error);
        boolean converged =
                accurate || (extrapolated && Double.isFinite(error) && error <= askedError * Math.abs(range.value));
        if (extrapolated && !accurate) {
            remark.append(remark.length() == 0 ? "" : "; ")
                    .append(
                            error < Math.abs(range.value)
                                    ? "extrapolated to an estimated relative error of "
                                            + Numbers.format(error / Math.abs(range.value), 2)
                                    : "the approximations do not settle, so this value may be far off")
                    .append(converged ? "" : "; " + GeneralSolver.ADVICE);
        }
        if (!converged && remark.length() == 0) {
            remark.append(
                    Double.isFinite(error)
                            ? "known only to within " + Numbers.format(error, 2) + ", which is more than "
                                    + Numbers.format(accuracy) + " of it"
                            : "its formula is undefined or unbounded at or near these values");
        }
        return new Estimate(range.value, range.low, range.high, converged, remark.toString());
    }

    private Range range(Expression expression) {
        Range range = known.get(expression);
        if (range == null) {
            range = switch (expression.operator()) {
                case CONSTANT -> Range.exactly(expression.value());
                case PARAMETER ->
                    Range.exactly(net.parameters().get(expression.index()).nominal());
                case QUERY -> query(expression.index());
                default -> operation(expression);
            };
            known.put(expression, range);
        }
        return range;
    }

    private Range query(int query) {
        Range range = answer(new QueryKey(query, false));
        return range == null ? Range.unbounded(Double.NaN) : range.withComplement(answer(new QueryKey(query, true)));
    }

    private @Nullable Range answer(QueryKey key) {
        BoundedValue answer = results.answer(key);
        if (answer == null) {
            return null;
        }
        double low = answer.value() - answer.error();
        double high = answer.value() + answer.error();
        if (net.queries().get(key.query()).isProbability()) {
            return new Range(Math.min(answer.value(), 1), Math.max(low, 0), Math.min(high, 1), null);
        }
        return Double.isFinite(answer.error())
                ? new Range(answer.value(), low, high, null)
                : Range.unbounded(answer.value());
    }

    private Range operation(Expression expression) {
        List<Range> operands = expression.operands().stream().map(this::range).toList();
        Range first = operands.get(0);
        Range last = operands.get(operands.size() - 1);
        boolean fromOne = expression.operator() == Operator.SUBTRACT && first.isExact() && first.value == 1;
        if (fromOne && last.complement != null) {
            return last.complement.withComplement(last);
        }
        double value =
                apply(expression, operands.stream().mapToDouble(Range::value).toArray());
        boolean pole = (expression.operator() == Operator.DIVIDE && last.straddles(0))
                || (expression.operator() == Operator.POWER && first.straddles(0) && last.low < 0);
        double[] extremes = {value, value};
        visitCorners(expression, operands, new double[operands.size()], 0, extremes);
        if (pole || Double.isNaN(extremes[0])) {
            return Range.unbounded(value);
        }
        if (operands.stream().allMatch(Range::isExact)
                || expression.type() != ValueType.REAL
                || (extremes[0] == 0 && extremes[1] == 0)) {
            return new Range(value, extremes[0], extremes[1], null);
        }
        return new Range(value, Math.nextDown(extremes[0]), Math.nextUp(extremes[1]), fromOne ? last : null);
    }

    /** Every operation is monotone between the ends of its operands' ranges, 0 and the other operands' values. */
    private static void visitCorners(
            Expression expression, List<Range> operands, double[] corner, int index, double[] extremes) {
        if (index == corner.length) {
            double value = apply(expression, corner);
            extremes[0] = Math.min(extremes[0], value);
            extremes[1] = Math.max(extremes[1], value);
            return;
        }
        Range range = operands.get(index);
        Range other = operands.get((index + 1) % corner.length);
        for (double point : new double[] {range.low, range.high, 0, other.low, other.high}) {
            if (point >= range.low && point <= range.high) {
                corner[index] = point;
                visitCorners(expression, operands, corner, index + 1, extremes);
            }
        }
    }

    private static double apply(Expression expression, double[] values) {
        return expression.operator() == Operator.LOOK_UP
                ? Expression.lookUp(expression.table(), Expression.constant(values[0]))
                        .value()
                : expression.operator().apply(values[0], values[1 % values.length], values[2 % values.length]);
    }
}
