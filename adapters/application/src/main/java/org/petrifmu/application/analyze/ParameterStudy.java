package org.petrifmu.application.analyze;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.cluster.Cluster;
import org.petrifmu.application.cluster.ClusterRunner;
import org.petrifmu.application.cluster.ClusterSweep;
import org.petrifmu.application.cluster.ClusterTask;
import org.petrifmu.application.cluster.FileBundle;
import org.petrifmu.application.study.AnalysisModel;
import org.petrifmu.application.study.ModelRequest;
import org.petrifmu.application.study.PreparedAnalysis;
import org.petrifmu.application.study.WallTime;
import org.petrifmu.application.study.Watchdog;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.analysis.StopWarning;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.sampling.Dispatcher;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Runner;
import org.petrifmu.io.text.InputFiles;
import org.petrifmu.reports.analysis.AnalysisResults;
import org.petrifmu.reports.analysis.Formula;
import org.petrifmu.reports.analysis.ModelOutline;
import org.petrifmu.reports.analysis.Sweep;
import org.petrifmu.reports.analysis.SweepPoint;

/**
 * Analyses every model at every point of a grid. All points use one seed, and so common random numbers. A {@link SweepSchedule} shares a time limit among them.
 */
final class ParameterStudy {
    /** The first point has this long even if reading has used up the limit, so that there is some result. */
    private static final double LEAST_SECONDS = 0.2;

    /** However short the limit, reading a model is waited for this long, which is enough for all but very large ones. */
    private static final double LEAST_READING_SECONDS = 1.5;

    /** About what it takes to write one estimate to the terminal, the table and the report. */
    private static final double SECONDS_PER_NUMBER = 5e-5;

    /** A point that was cut is analysed again if it can have this many times as long. */
    private static final double LEAST_GAIN = 1.5;

    /** A model at a point of the grid, and the files that the model has read before any point. */
    private record Case(int model, AnalysisModel opened, List<Path> files, Map<String, String> values) {}

    /** What a worker has made of a case. */
    private record Delegated(ModelOutline outline, ClusterTask.Answer answer) {}

    private final List<ModelRequest> requests;
    private final IntFunction<AnalysisModel> models;
    private final List<Sweep> sweeps;
    private final List<Map<String, String>> grid;
    private final @Nullable Cluster cluster;
    private final Monitor monitor;
    private final Diagnostics diagnostics;
    private final Consumer<ModelOutline> beforeEach;
    private final Map<Integer, SweepPoint> points = new TreeMap<>();
    private final SweepSchedule schedule = new SweepSchedule();

    /** The seconds that each point had for which they were too few. */
    private final Map<Integer, Double> cut = new LinkedHashMap<>();

    private final List<Diagnostic> errors = new ArrayList<>();
    private final FileBundle bundle = new FileBundle();
    /** The part of the time limit that is kept back for writing the results. */
    private double writing;

    /** When the time limit began to count. */
    private long began = System.nanoTime();

    /** The points that have yet to be run from here, the present one included. */
    private int pending;

    /**
     * Prepares the study.
     *
     * @param models opens the model of the request at a position
     * @param cluster null to do all the work in this process
     * @param beforeEach is shown each analysis when it is ready; what it throws ends the whole
     */
    ParameterStudy(
            List<ModelRequest> requests,
            IntFunction<AnalysisModel> models,
            List<Sweep> sweeps,
            @Nullable Cluster cluster,
            Monitor monitor,
            Diagnostics diagnostics,
            Consumer<ModelOutline> beforeEach) {
        this.requests = requests;
        this.models = models;
        this.sweeps = sweeps;
        this.grid = Sweep.grid(sweeps);
        this.cluster = cluster;
        this.monitor = monitor;
        this.diagnostics = diagnostics;
        this.beforeEach = beforeEach;
    }

    /** Throws a {@link BadInputException} if a file cannot be read or every point fails; else a failed point is marked. */
    AnalysisResults run() {
        List<Case> cases = new ArrayList<>();
        for (int model = 0; model < requests.size(); model++) {
            ModelRequest request = requests.get(model);
            List<Path> files = new ArrayList<>(List.of(request.model()));
            int position = model;
            AnalysisModel opened = InputFiles.recording(files, () -> models.apply(position));
            for (Map<String, String> values : grid) {
                cases.add(new Case(model, opened, files, values));
            }
        }
        if (cluster != null) {
            long asked = System.nanoTime();
            cluster.connect();
            began += System.nanoTime() - asked;
        }
        Map<Integer, Delegated> delegated = cluster != null && cases.size() > 1 ? delegate(cluster, cases) : Map.of();
        pending = cases.size()
                - (int) delegated.values().stream()
                        .filter(each -> !each.answer().handedBack())
                        .count();
        for (int position : order()) {
            Case each = cases.get(position);
            Delegated sent = delegated.get(position);
            if (sent != null && (!sent.answer().handedBack() || mustStop())) {
                points.put(
                        position, judged(each, sent.outline(), sent.answer()::resultOrThrow, sent.answer()::seconds));
            } else {
                points.put(
                        position,
                        points.isEmpty() || !mustStop()
                                ? point(position, each)
                                : notReached(each, "before this point"));
                pending--;
            }
        }
        repeatCut(cases);
        // Points that were not reached do not make a result of a failure.
        if (!errors.isEmpty() && points.values().stream().allMatch(point -> point.result() == null)) {
            throw new BadInputException(errors.stream().distinct().toList());
        }
        ModelRequest first = requests.get(0);
        return new AnalysisResults(
                requests.stream().map(ModelRequest::source).toList(),
                first.method(),
                first.settings(),
                first.hasErrorGoal(),
                sweeps,
                List.copyOf(points.values()),
                diagnostics.warnings());
    }

    /** Under a time limit, the points that are finished should span the whole grid. */
    private List<Integer> order() {
        return Double.isFinite(left())
                ? SweepSchedule.spread(total())
                : IntStream.range(0, total()).boxed().toList();
    }

    /** Spends what is left of the time on the points that had too little. */
    private void repeatCut(List<Case> cases) {
        pending = cut.size();
        for (Map.Entry<Integer, Double> each : List.copyOf(cut.entrySet())) {
            if (!mustStop() && schedule.share(left(), pending) >= LEAST_GAIN * each.getValue()) {
                SweepPoint again = point(each.getKey(), cases.get(each.getKey()));
                if (again.converged() || !monitor.stopRequested()) {
                    points.put(each.getKey(), again);
                }
            }
            pending--;
        }
    }

    /** By position. A case that is invalid, or was not reached, is left out, to be met again in its turn. */
    private Map<Integer, Delegated> delegate(Cluster workers, List<Case> cases) {
        double allowed = left();
        Map<Integer, ModelOutline> outlines = new LinkedHashMap<>();
        List<ClusterTask.Order> orders = new ArrayList<>();
        for (int i : order()) {
            if (monitor.stopRequested() || left() < allowed / 2) {
                break;
            }
            monitor.report(
                    new Monitor.Progress("reading point " + (orders.size() + 1) + "/" + total(), Map.of(), Double.NaN));
            Case each = cases.get(i);
            Map<String, Text> set = set(each);
            Set<Path> files = new LinkedHashSet<>(each.files());
            ModelOutline outline;
            try (PreparedAnalysis job =
                    InputFiles.recording(files, () -> each.opened().prepare(set, diagnostics))) {
                outline = job.outline();
            } catch (BadInputException e) {
                continue;
            }
            beforeEach.accept(outline);
            outlines.put(i, outline);
            orders.add(order(each, files));
        }
        Iterator<ClusterTask.Answer> answers =
                ClusterSweep.run(workers, bundle, orders, left(), monitor).iterator();
        Map<Integer, Delegated> delegated = new HashMap<>();
        outlines.forEach((position, outline) -> delegated.put(position, new Delegated(outline, answers.next())));
        delegated.values().removeIf(each -> each.answer().isEmpty());
        return delegated;
    }

    private SweepPoint notReached(Case each, String when) {
        String why = left() <= 0 ? "the time was up" : "the analysis was interrupted";
        return new SweepPoint(each.model(), each.values(), null, null, List.of(why + " " + when), false, 0);
    }

    /** Empty if the time is up while a large net is resolved, or an FMU is built. */
    private Optional<PreparedAnalysis> prepare(Case each, Set<Path> files) {
        if (Double.isInfinite(left())) {
            return Optional.of(InputFiles.recording(files, () -> each.opened().prepare(set(each), diagnostics)));
        }
        Diagnostics found = new Diagnostics();
        Optional<PreparedAnalysis> job = Watchdog.await(
                () -> InputFiles.recording(files, () -> each.opened().prepare(set(each), found)),
                () -> left() < 0 && WallTime.since(began) > LEAST_READING_SECONDS,
                PreparedAnalysis::close);
        job.ifPresent(ready -> diagnostics.warningsOf(found));
        return job;
    }

    private SweepPoint point(int position, Case each) {
        Set<Path> files = new LinkedHashSet<>(each.files());
        PreparedAnalysis job;
        try {
            job = prepare(each, files).orElse(null);
        } catch (BadInputException e) {
            return failure(each, e.errors());
        }
        if (job == null) {
            return points.getOrDefault(position, notReached(each, "while the model was read"));
        }
        try (job) {
            beforeEach.accept(job.outline());
            reserveWriting(job.outline());
            double limit = requests.get(0).settings().maxSeconds();
            double left = Math.max(left(), points.isEmpty() ? Math.min(limit, LEAST_SECONDS) : 0);
            double share = schedule.share(left, pending);
            long entered = System.nanoTime();
            Relay relay = new Relay(job.outline(), cluster == null ? null : order(each, files), null);
            // A point that is repeated keeps its outline, whose drawing may have been begun.
            ModelOutline outline = Optional.ofNullable(points.get(position))
                    .map(SweepPoint::outline)
                    .orElse(job.outline());
            SweepPoint point = judged(
                    each,
                    outline,
                    () -> quotingLimit(job.run(share, relay), share, limit),
                    () -> WallTime.since(entered));
            // A method may give back a part of its time that is too short to start anything in.
            if (point.result() != null && !point.converged() && point.seconds() >= share / 2) {
                schedule.cutAfter(share);
                cut.put(position, share);
            } else if (!point.failed()) {
                schedule.endedAfter(point.seconds());
            }
            return point;
        }
    }

    /** A method knows only its share of the time; the user knows only the limit. */
    private static Result quotingLimit(Result result, double share, double limit) {
        String quoted = StopWarning.atTimeLimit(share);
        return result.withWarnings(result.warnings().stream()
                .map(each -> each.equals(quoted) ? StopWarning.atTimeLimit(limit) : each)
                .toList());
    }

    private SweepPoint judged(Case each, ModelOutline outline, Supplier<Result> analysis, DoubleSupplier seconds) {
        ModelRequest request = requests.get(each.model());
        try {
            Result result = request.judged(analysis.get(), outline);
            return new SweepPoint(
                    each.model(), each.values(), outline, result, List.of(), false, seconds.getAsDouble());
        } catch (BadInputException e) {
            return failure(each, e.errors());
        } catch (NotApplicableException e) {
            return failure(
                    each,
                    List.of(new Diagnostic(
                            Code.NOT_APPLICABLE, Location.of(request.source()), "", String.valueOf(e.getMessage()))));
        }
    }

    private SweepPoint failure(Case each, List<Diagnostic> causes) {
        errors.addAll(causes);
        return new SweepPoint(
                each.model(),
                each.values(),
                null,
                null,
                causes.stream().map(Diagnostic::toString).toList(),
                true,
                0);
    }

    private ClusterTask.Order order(Case each, Set<Path> files) {
        return new ClusterTask.Order(requests.get(each.model()), set(each), bundle.add(files));
    }

    private Map<String, Text> set(Case each) {
        return Sweep.merge(requests.get(each.model()).set(), each.values());
    }

    private double left() {
        return requests.get(0).settings().maxSeconds() - WallTime.since(began) - writing;
    }

    private void reserveWriting(ModelOutline outline) {
        int numbers = outline.measures().size()
                + outline.curves().stream()
                        .mapToInt(curve -> curve.times().size())
                        .sum()
                + 2 * outline.figures().places().size()
                + outline.figures().transitions().size();
        // A point that is not reached still has a row for each measure.
        double rows = (double) numbers * (points.size() + 1)
                + (double) outline.measures().size() * (pending - 1);
        writing = Math.min(requests.get(0).settings().maxSeconds() / 2, SECONDS_PER_NUMBER * rows);
    }

    private boolean mustStop() {
        return left() <= 0 || monitor.stopRequested();
    }

    private int total() {
        return requests.size() * grid.size();
    }

    /** Passes on the progress of one point as that of the whole, with the measures that were asked for. */
    private final class Relay implements Dispatcher {
        private final ModelOutline outline;
        private final ClusterTask.@Nullable Order order;
        private final @Nullable Selection selection;

        Relay(ModelOutline outline, ClusterTask.@Nullable Order order, @Nullable Selection selection) {
            this.outline = outline;
            this.order = order;
            this.selection = selection;
        }

        @Override
        public Monitor narrowedTo(Selection some) {
            return new Relay(outline, order, some);
        }

        @Override
        public Runner runner(String method, List<Experiment> experiments) {
            return cluster == null || order == null
                    ? Runner.onThreads(requests.get(0).settings().threads())
                    : new ClusterRunner(
                            cluster,
                            bundle,
                            new ClusterTask.Sampling(UUID.randomUUID(), order, method, selection),
                            experiments);
        }

        @Override
        public boolean stopRequested() {
            return monitor.stopRequested();
        }

        @Override
        public void warn(Diagnostic advice) {
            monitor.warn(advice);
        }

        @Override
        public void report(Progress progress) {
            Map<String, Estimate> estimates = new LinkedHashMap<>(progress.estimates());
            estimates
                    .keySet()
                    .retainAll(outline.measures().stream().map(Formula::name).collect(Collectors.toSet()));
            int done = Math.min(points.size(), total() - 1);
            double each = (WallTime.since(began) + progress.secondsLeft()) / (done + 1);
            double left = Math.min(progress.secondsLeft() + each * (pending - 1), Math.max(0, left()));
            String place = total() > 1 ? (done + 1) + "/" + total() + " " : "";
            monitor.report(new Progress(place + progress.activity(), estimates, left));
        }
    }
}
