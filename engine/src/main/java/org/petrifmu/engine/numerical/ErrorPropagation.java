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
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.IntervalArithmetic;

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
        Interval range = IntervalArithmetic.apply(
                expression,
                operands.stream()
                        .map(each -> new Interval(each.value, each.low, each.high))
                        .toList());
        if (operands.stream().allMatch(Range::isExact)
                || expression.type() != ValueType.REAL
                || (range.isPoint() && range.low() == 0)) {
            return new Range(range.value(), range.low(), range.high(), null);
        }
        return new Range(range.value(), Math.nextDown(range.low()), Math.nextUp(range.high()), fromOne ? last : null);
    }
}
