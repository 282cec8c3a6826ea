package org.petrifmu.application.validate;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.statistics.Tally;
import org.petrifmu.engine.statistics.UncertaintyPropagation;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.io.file.TemporaryFolder;

/** Exports the net, has JavaFMI run the FMU, and estimates the measures over its streams. */
record FmuMethod(double warmUp) implements Method {
    static final String NAME = "fmu";

    private static final int FEWEST_PATHS = 100;

    /** An interval is not believed while its variance rests on fewer paths than this. */
    private static final int LEAST_SUPPORT = 20;

    /** After so many equal paths a query is taken not to vary, and waiting no longer helps. */
    private static final int MOST_EQUAL_PATHS = 1 << 20;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Set<Query.Kind> answers() {
        return EnumSet.of(
                Query.Kind.STEADY,
                Query.Kind.THROUGHPUT,
                Query.Kind.AT,
                Query.Kind.AVERAGE,
                Query.Kind.TOTAL,
                Query.Kind.REACH,
                Query.Kind.MEAN_TIME_TO);
    }

    @Override
    public List<String> modelObstacles(Study study) {
        return warmUp == 0 && study.net().queries().stream().anyMatch(FmuPaths::isLongRun)
                ? List.of("a long-run measure needs 'warm_up', a time after which the net has forgotten its start")
                : List.of();
    }

    @Override
    public Result run(Study study, Monitor monitor) {
        check(study);
        Net net = study.net();
        long began = System.nanoTime();
        BooleanSupplier late = () -> monitor.stopRequested()
                || (System.nanoTime() - began) / 1e9 > study.settings().maxSeconds();
        double[] times = IntStream.range(0, net.queries().size())
                .mapToDouble(net.measureSet()::time)
                .toArray();
        int seed = (int) study.settings().seed();
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            Path file = folder.path().resolve("net.fmu");
            FmuExporter.export(Instrumented.of(net), ExportOptions.host(), file);
            try (FmuPaths paths = new FmuPaths(net, file, times, warmUp, seed)) {
                return sample(new Sample(net, study.settings()), paths, late);
            }
        }
    }

    private static Result sample(Sample sample, FmuPaths paths, BooleanSupplier late) {
        double[] row = new double[sample.net.queries().size()];
        long look = FEWEST_PATHS;
        for (int stream = 0; !late.getAsBoolean() && paths.sample(stream, row, late); stream++) {
            sample.tally.add(row);
            if (sample.tally.count() == look) {
                Result result = sample.result(true);
                if (result.converged() || sample.isHopeless()) {
                    return result;
                }
                look += look / 8;
            }
        }
        return sample.result(false);
    }

    /** The paths so far. */
    private static final class Sample implements UncertaintyPropagation.Operands {
        private final Net net;
        private final Settings settings;
        private final Tally tally;

        Sample(Net net, Settings settings) {
            this.net = net;
            this.settings = settings;
            int size = net.queries().size();
            long[] pairs = IntStream.range(0, size)
                    .boxed()
                    .flatMapToLong(a -> IntStream.range(a + 1, size).mapToLong(b -> Tally.pair(a, b)))
                    .toArray();
            tally = new Tally(size, pairs);
        }

        /** A run that was cut short may have dropped its longest path, and so does not count as converged. */
        Result result(boolean whole) {
            Map<String, Estimate> estimates = new LinkedHashMap<>();
            for (Measure measure : net.measures()) {
                Interval interval = UncertaintyPropagation.of(net.measureSet().nominal(measure.value()), this);
                boolean supported = measure.value().references(Operator.QUERY).stream()
                        .allMatch(query ->
                                !isSpread(query) || MeanIntervals.effectiveSize(tally, query) >= LEAST_SUPPORT);
                boolean converged = whole && supported && interval.relativeError() <= settings.error();
                String remark = converged ? "" : "it ended after " + tally.count() + " paths";
                estimates.put(
                        measure.name(),
                        new Estimate(interval.value(), interval.low(), interval.high(), converged, remark));
            }
            boolean all = estimates.values().stream().allMatch(Estimate::converged);
            return new Result(NAME, estimates, all, 0, tally.count(), OptionalLong.empty(), List.of(), List.of());
        }

        boolean isHopeless() {
            return tally.count() > MOST_EQUAL_PATHS
                    && IntStream.range(0, net.queries().size()).noneMatch(this::isSpread);
        }

        @Override
        public Interval interval(int query) {
            if (tally.count() == 0) {
                return Interval.UNKNOWN;
            }
            Interval range = net.queries().get(query).kind() == Query.Kind.REACH ? Interval.UNIT : Interval.UNKNOWN;
            return isSpread(query)
                    ? MeanIntervals.score(tally, query, settings.confidence())
                    : MeanIntervals.forConstantSample(tally.mean(query), tally.count(), settings.confidence(), range);
        }

        @Override
        public boolean isSpread(int query) {
            return tally.varies(query);
        }

        @Override
        public double correlation(int a, int b) {
            return tally.correlation(a, b);
        }
    }
}
