package org.petrifmu.cosim.regime;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Quantity;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.ComponentKind;

/**
 * Decides when a run has settled. Either every quantity repeats from period to period, or those that do not are level in the mean. A regime's
 * first run is <em>strict</em>: what still changes must be negligible even if it went on for the whole life, which is what finds a drift.
 */
final class Settling {
    private final AveragedSystem system;
    private final List<Quantity> quantities;
    private final double tolerance;
    private final double stretch;
    private final double jitter;
    private final @Nullable Settled first;
    private final Series[] series;

    /** The plant's outputs, by their positions among the signals. A strict run reads them at the end of each period. */
    private final Map<Integer, Series> outputs = new TreeMap<>();

    private final List<Signal> signals;
    private int periods;
    private final double error;
    /** A strict run goes on for so many periods at least. */
    private final int watched;
    /** When the run first seemed settled, whether it was irregular then, and its values. */
    private int early;

    private boolean irregularEarly;
    private double[] earlyValues = {};

    /** {@code first} is what the regime's first run has found, or null for that run. That run takes {@code watched} periods at least, and an irregular later one is longer by {@code stretch}, up to a limit, and by {@code jitter}. */
    Settling(AveragedSystem system, double error, @Nullable Settled first, int watched, double stretch, double jitter) {
        this.jitter = jitter;
        this.error = error;
        this.watched = first == null ? watched : 0;
        this.stretch = stretch;
        this.system = system;
        this.first = first;
        quantities = system.quantities();
        tolerance = CycleJumpConstants.SETTLING_SHARE * error;
        series = quantities.stream().map(each -> new Series()).toArray(Series[]::new);
        signals = system.system().signals();
        Set<String> plant = system.system().components().stream()
                .filter(each -> each.kind() != ComponentKind.NET && each.kind() != ComponentKind.TABLE)
                .map(Component::name)
                .collect(Collectors.toSet());
        IntStream.range(0, first == null ? signals.size() : 0)
                .filter(i -> plant.contains(signals.get(i).component())
                        && signals.get(i).port().kind() == Port.Kind.OUTPUT)
                .forEach(i -> outputs.put(i, new Series()));
    }

    /** Takes the next period, and says whether the run has settled. Throws a {@link NotApplicableException} if it never will. */
    boolean add(double[] values, IntToDoubleFunction signal) {
        IntStream.range(0, values.length).forEach(q -> series[q].add(values[q]));
        outputs.forEach((position, each) -> each.add(signal.applyAsDouble(position)));
        if (++periods
                < (system.random() || (first != null && first.changedLate())
                        ? leastIrregular()
                        : CycleJumpConstants.LEAST_REPEATS)) {
            return false;
        }
        int[] unsettled = IntStream.range(0, series.length)
                .filter(q -> !repeats(q) && !(periods >= leastIrregular() && series[q].isLevel()))
                .toArray();
        boolean irregular = isIrregular();
        Optional<Integer> changing = outputs.keySet().stream()
                .filter(each -> runsOut(each) || (irregular && unsettled.length == 0 && wears(each)))
                .findFirst();
        if (periods >= CycleJumpConstants.MOST_PERIODS && changing.isPresent()) {
            throw drift(
                    "signal '" + signals.get(changing.get()).name() + "'",
                    Objects.requireNonNull(outputs.get(changing.get())));
        }
        if (periods >= CycleJumpConstants.MOST_PERIODS && unsettled.length > 0 && !mayYetSettle(unsettled)) {
            int named = Arrays.stream(unsettled)
                    .filter(q -> quantities.get(q).kind() == Quantity.Kind.SIGNAL)
                    .findFirst()
                    .orElse(unsettled[0]);
            throw drift(quantities.get(named).name(), series[named]);
        }
        boolean settled = unsettled.length == 0 && changing.isEmpty();
        if (settled && early == 0) {
            early = periods;
            irregularEarly = irregular;
            earlyValues = Arrays.stream(series)
                    .mapToDouble(each -> irregular ? each.mean() : each.last())
                    .toArray();
        }
        return settled && periods >= watched;
    }

    /** A decay may end later, and a trend in an irregular course may be chance. */
    private boolean mayYetSettle(int[] unsettled) {
        return ((early > 0 || (first != null && first.irregular())) && periods < 2 * CycleJumpConstants.MOST_PERIODS)
                || (periods < CycleJumpConstants.MOST_DECAYING_PERIODS
                        && Arrays.stream(unsettled).allMatch(q -> series[q].isDecaying()));
    }

    boolean isStrict() {
        return first == null;
    }

    private boolean isIrregular() {
        return system.random() || IntStream.range(0, series.length).anyMatch(q -> !repeats(q));
    }

    /** Whether the periods after the run had seemed settled have shown that it was not. */
    private boolean changedLate() {
        return (isIrregular() && !irregularEarly)
                || IntStream.range(0, series.length)
                        .anyMatch(q -> Math.abs(series[q].mean() - earlyValues[q])
                                        > series[q].deviation() + 2 * tolerance * series[q].scale()
                                && early < periods / 2);
    }

    /** In an irregular plant a slight drift is lost in the scatter, so a state of its own that changes over a life cannot be shown harmless. */
    private boolean wears(int signal) {
        Series each = Objects.requireNonNull(outputs.get(signal));
        double size = Math.abs(each.last());
        return each.isDrifting()
                && Math.abs(each.last() - each.get(0)) < CycleJumpConstants.STATE_CHANGE * size
                && Math.abs(each.slope()) * lifePeriods() > error * size;
    }

    private int leastIrregular() {
        return first == null
                ? 2 * CycleJumpConstants.LEAST_IRREGULAR
                : (int) (jitter
                        * Math.min(
                                CycleJumpConstants.MOST_STRETCHED,
                                stretch
                                        * Math.max(
                                                CycleJumpConstants.LEAST_IRREGULAR,
                                                first.irregular() || first.changedLate() ? first.needed() / 2 : 0)));
    }

    private double lifePeriods() {
        return system.life() / system.period().seconds();
    }

    private boolean repeats(int q) {
        double allowed = tolerance * series[q].scale();
        return series[q].change() * (first == null ? lifePeriods() : first.needed()) <= allowed
                && !series[q].hasSwung(allowed);
    }

    /** A store that empties within the life would change the plant, whether anything reads it or not. */
    private boolean runsOut(int signal) {
        Series each = Objects.requireNonNull(outputs.get(signal));
        Port port = signals.get(signal).port();
        double end = each.last() + each.slope() * lifePeriods();
        return each.isDrifting() && (end * each.last() < 0 || end < port.min() || end > port.max());
    }

    private NotApplicableException drift(String name, Series course) {
        return new NotApplicableException(
                CycleJumpConstants.METHOD,
                List.of(
                        name + " does not settle: after " + periods + " periods it still changes by "
                                + Numbers.format(course.slope(), 2)
                                + " in each. A plant that drifts by itself cannot be jumped over; let a net's reward carry the drift, and an output feed it back, or use --method simulation"));
    }

    Settled result(double[] swings) {
        boolean irregular = isIrregular();
        double[] values = new double[series.length];
        double[] errors = new double[series.length];
        double[] spreads = new double[series.length];
        for (int q = 0; q < values.length; q++) {
            Series each = series[q];
            boolean regular = !irregular || (!system.random() && repeats(q) && !each.isLevel());
            boolean margin = quantities.get(q).kind() == Quantity.Kind.MARGIN;
            boolean tapers = !system.random() && each.isLong() && each.deviation() > 0;
            values[q] = regular ? each.last() : margin ? each.max() : tapers ? each.taperedMean() : each.mean();
            errors[q] = regular ? each.change() * early / 2 : tapers ? each.taperedError() : each.standardError();
            spreads[q] = regular ? 0 : each.deviation();
            if (quantities.get(q).kind() == Quantity.Kind.ENABLING
                    && Math.abs(values[q] - Math.rint(values[q])) > CycleJumpConstants.SHARE_ROUNDING) {
                throw new NotApplicableException(
                        CycleJumpConstants.METHOD,
                        List.of(
                                quantities.get(q).name()
                                        + " is slow, but loses its clock within each period; give it 'memory: age' if it is meant to wear, or use --method simulation"));
            }
        }
        return new Settled(
                values,
                errors,
                spreads,
                swings,
                periods,
                changedLate() ? 2 * periods : early,
                irregular,
                outputs.entrySet().stream()
                        .filter(each -> each.getValue().isDrifting())
                        .map(each -> signals.get(each.getKey()).name())
                        .toList());
    }

    /** The periods before every quantity stays near its settled value. */
    int transientPeriods(Settled settled) {
        int last = periods;
        while (last > 1 && isNear(last - 1, settled)) {
            last--;
        }
        return last;
    }

    private boolean isNear(int period, Settled settled) {
        return IntStream.range(0, series.length)
                .allMatch(q -> Math.abs(series[q].get(period) - settled.values()[q])
                        <= tolerance * series[q].scale() + (CycleJumpConstants.TREND + 1) * settled.spreads()[q]);
    }

    /** The mean delay of the slowest signal's step from one settled value to another, in periods. */
    double timeConstant(Settled from, Settled to) {
        double slowest = 0;
        for (int q = 0; q < series.length; q++) {
            double step = from.values()[q] - to.values()[q];
            if (quantities.get(q).kind() == Quantity.Kind.SIGNAL
                    && Math.abs(step) > tolerance * series[q].scale() + CycleJumpConstants.TREND * to.spreads()[q]) {
                double area = 0;
                for (int period = 0; period < transientPeriods(to); period++) {
                    area += series[q].get(period) - to.values()[q];
                }
                slowest = Math.max(slowest, Math.min(periods, area / step));
            }
        }
        return slowest;
    }
}
