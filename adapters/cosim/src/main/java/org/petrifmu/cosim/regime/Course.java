package org.petrifmu.cosim.regime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Quantity;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Query;

/** Follows a run in one slow state until it has settled, and keeps the way there in slices that grow with their age. */
record Course(FastSystem system, SlowState state, Settling settling) {
    Measurement follow(Recorder recorder, JacobiMaster master, @Nullable Measurement origin) {
        AveragedSystem averaged = system.averaged();
        List<Quantity> quantities = averaged.quantities();
        List<Span> slices = new ArrayList<>();
        long done = 0;
        for (int halvings = CycleJumpConstants.FIRST_SLICES; halvings >= 0; halvings--) {
            long end = recorder.period() >> halvings;
            if (end > done) {
                slices.add(recorder.record(end - done, state));
                done = end;
            }
        }
        checkMonotone(slices);
        List<Span> periods = new ArrayList<>(List.of(joined(slices)));
        // An instant comes once in a period, and holds for all of its slices.
        IntStream.range(0, quantities.size())
                .filter(q -> quantities.get(q).kind() == Quantity.Kind.INSTANT)
                .forEach(q -> slices.forEach(
                        slice -> slice.values()[q] = periods.get(0).values()[q]));
        while (!settling.add(periods.get(periods.size() - 1).values(), signal -> system.signal(master, signal))) {
            periods.add(recorder.record(recorder.period(), state));
        }
        Settled settled = settling.result(settling.isStrict() ? swings(recorder) : new double[quantities.size()]);
        if (origin == null && !needsFirstSlices()) {
            slices.clear();
            slices.add(periods.get(0));
        }
        int last = settling.transientPeriods(settled);
        for (int from = 1; from < last; ) {
            int most = Math.min(last, from + 1 + (int) (CycleJumpConstants.SLICE_GROWTH * from));
            int to = IntStream.range(from + 1, most)
                    .filter(next ->
                            switches(periods.get(next - 1), periods.get(next)) || (origin == null && isAsked(next)))
                    .findFirst()
                    .orElse(most);
            slices.add(joined(periods.subList(from, to)));
            from = to;
        }
        double[] ends = slices.stream()
                .mapToDouble(slice -> (double) slice.steps() * system.step())
                .toArray();
        Arrays.parallelPrefix(ends, Double::sum);
        double[] features = state.features(averaged);
        StepResponse entry = new StepResponse(
                origin == null ? StepResponse.START : origin.regime(),
                features,
                ends,
                slices.stream().map(Span::values).toArray(double[][]::new),
                Arrays.stream(joined(slices).hits())
                        .map(steps -> steps * system.step())
                        .toArray(),
                (origin == null ? settled : origin.settled()).values(),
                settled.values(),
                origin == null
                        ? 0
                        : settling.timeConstant(origin.settled(), settled)
                                * averaged.period().seconds());
        return new Measurement(averaged.key(state), state, features, settled, entry);
    }

    /** Takes one more period, in parts. */
    private double[] swings(Recorder recorder) {
        int count = (int) Math.min(CycleJumpConstants.SWING_PARTS, recorder.period());
        List<Span> parts = IntStream.range(0, count)
                .mapToObj(part -> recorder.record(
                        recorder.period() * (part + 1) / count - recorder.period() * part / count, state))
                .toList();
        double[] means = joined(parts).values();
        return IntStream.range(0, means.length)
                .mapToDouble(q -> {
                    Quantity.Kind kind = system.averaged().quantities().get(q).kind();
                    double swing = parts.stream()
                            .mapToDouble(part -> Math.abs(part.values()[q] / means[q] - 1))
                            .max()
                            .orElseThrow();
                    return (kind == Quantity.Kind.REWARD || kind == Quantity.Kind.MEAN) && means[q] != 0
                            ? Math.min(count, swing)
                            : 0;
                })
                .toArray();
    }

    /** Whether a condition that keeps a slow clock running begins or ends. */
    private boolean switches(Span before, Span after) {
        List<Quantity> quantities = system.averaged().quantities();
        return IntStream.range(0, quantities.size())
                .anyMatch(q -> quantities.get(q).kind() == Quantity.Kind.ENABLING
                        && Math.abs(before.values()[q] - after.values()[q]) > CycleJumpConstants.SHARE_ROUNDING);
    }

    /** Whether a query's time lies in the period with this number or in the one before. A longer slice would blur its answer. */
    private boolean isAsked(int period) {
        return askedTimes()
                .map(time -> Math.floor(time + CycleJumpConstants.SHARE_ROUNDING))
                .anyMatch(own -> own == period || own == period - 1);
    }

    /** In periods from the start. */
    private DoubleStream askedTimes() {
        AveragedSystem averaged = system.averaged();
        return averaged.observables().keySet().stream()
                .mapToDouble(query -> (((Query.Timed) query).time().value()
                                - averaged.system().grid().start())
                        / averaged.period().seconds());
    }

    /** Every life plays its start, so that is kept short unless something looks into the first periods. */
    private boolean needsFirstSlices() {
        return system.averaged().has(Quantity.Kind.MARGIN) || askedTimes().anyMatch(time -> time > 0 && time < 1);
    }

    private Span joined(List<Span> spans) {
        return spans.stream()
                .reduce((a, b) -> a.then(b, system.averaged().quantities()))
                .orElseThrow();
    }

    /** A reward that acts back is held still, which is wrong for one that rises and falls with the cycle. */
    private void checkMonotone(List<Span> slices) {
        AveragedSystem averaged = system.averaged();
        IntStream actingBack = Stream.concat(averaged.keys().stream(), averaged.features().stream())
                .flatMapToInt(each -> each.indices(Operator.REWARD))
                .distinct();
        actingBack.mapToObj(averaged.net().net().rewards()::get).forEach(reward -> {
            DoubleSummaryStatistics rates = slices.stream()
                    .mapToDouble(slice -> reward.rate()
                            .evaluate(leaf -> leaf.operator() == Operator.INPUT
                                    ? slice.values()[leaf.index()]
                                    : state.applyAsDouble(leaf)))
                    .summaryStatistics();
            if (rates.getMin() < 0 && rates.getMax() > 0) {
                throw new NotApplicableException(
                        CycleJumpConstants.METHOD,
                        List.of(
                                "reward '" + reward.name()
                                        + "' acts back on the system, but rises and falls within a period, so it is no slow signal; make it part of the plant, or use --method simulation"));
            }
        });
    }
}
