package org.petrifmu.application.analyze;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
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
 * Analyses every model at every point of a grid. All points use one seed, and so common random numbers. Each may use an
 * equal share of the time that is left.
 */
final class ParameterStudy {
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
    private final List<SweepPoint> points = new ArrayList<>();
    private final List<Diagnostic> errors = new ArrayList<>();
    private final FileBundle bundle = new FileBundle();
    private double spent;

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
            cluster.connect();
        }
        Map<Integer, Delegated> delegated = cluster != null && cases.size() > 1 ? delegate(cluster, cases) : Map.of();
        pending = cases.size()
                - (int) delegated.values().stream()
                        .filter(each -> !each.answer().handedBack())
                        .count();
        for (Case each : cases) {
            Delegated sent = delegated.get(points.size());
            if (sent != null && (!sent.answer().handedBack() || mustStop(each))) {
                points.add(judged(each, sent.outline(), sent.answer()::resultOrThrow, sent.answer()::seconds));
            } else {
                points.add(point(each));
                pending--;
            }
        }
        // Points that were not reached do not make a result of a failure.
        if (!errors.isEmpty() && points.stream().allMatch(point -> point.result() == null)) {
            throw new BadInputException(errors.stream().distinct().toList());
        }
        ModelRequest first = requests.get(0);
        return new AnalysisResults(
                requests.stream().map(ModelRequest::source).toList(),
                first.method(),
                first.settings(),
                first.hasErrorGoal(),
                sweeps,
                List.copyOf(points),
                diagnostics.warnings());
    }

    /** By position. A case that is invalid, or was not reached, is left out, to be met again in its turn. */
    private Map<Integer, Delegated> delegate(Cluster workers, List<Case> cases) {
        long entered = System.nanoTime();
        double allowed = requests.get(0).settings().maxSeconds();
        Map<Integer, ModelOutline> outlines = new LinkedHashMap<>();
        List<ClusterTask.Order> orders = new ArrayList<>();
        for (int i = 0; i < cases.size() && !monitor.stopRequested() && WallTime.since(entered) < allowed / 2; i++) {
            monitor.report(new Monitor.Progress("reading point " + (i + 1) + "/" + total(), Map.of(), Double.NaN));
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
        Iterator<ClusterTask.Answer> answers = ClusterSweep.run(
                        workers, bundle, orders, allowed - WallTime.since(entered), monitor)
                .iterator();
        Map<Integer, Delegated> delegated = new HashMap<>();
        outlines.forEach((position, outline) -> delegated.put(position, new Delegated(outline, answers.next())));
        delegated.values().removeIf(each -> each.answer().isEmpty());
        spent += WallTime.since(entered);
        return delegated;
    }

    private SweepPoint point(Case each) {
        Map<String, Text> set = set(each);
        double left = left(each);
        if (!points.isEmpty() && mustStop(each)) {
            String why = left <= 0 ? "the time was up" : "the analysis was interrupted";
            return new SweepPoint(
                    each.model(), each.values(), null, null, List.of(why + " before this point"), false, 0);
        }
        long entered = System.nanoTime();
        Set<Path> files = new LinkedHashSet<>(each.files());
        PreparedAnalysis job;
        try {
            job = InputFiles.recording(files, () -> each.opened().prepare(set, diagnostics));
        } catch (BadInputException e) {
            return failure(each, e.errors());
        }
        try (job) {
            beforeEach.accept(job.outline());
            Relay relay = new Relay(
                    job.outline(),
                    left,
                    cluster == null ? null : order(each, files),
                    requests.get(each.model()).settings().threads());
            long began = System.nanoTime();
            return judged(each, job.outline(), () -> job.run(share(left), relay), () -> WallTime.since(began));
        } finally {
            spent += WallTime.since(entered);
        }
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

    private double left(Case each) {
        return requests.get(each.model()).settings().maxSeconds() - spent;
    }

    private boolean mustStop(Case each) {
        return left(each) <= 0 || monitor.stopRequested();
    }

    private double share(double left) {
        return total() > 1 ? WallTime.rounded(Math.max(0, left) / pending) : left;
    }

    private int total() {
        return requests.size() * grid.size();
    }

    /** Passes on the progress of one point as that of the whole, with the measures that were asked for. */
    private final class Relay implements Dispatcher {
        private final ModelOutline outline;
        private final double allowed;
        private final ClusterTask.@Nullable Order order;
        private final int threads;
        private final long began = System.nanoTime();

        Relay(ModelOutline outline, double allowed, ClusterTask.@Nullable Order order, int threads) {
            this.outline = outline;
            this.allowed = allowed;
            this.order = order;
            this.threads = threads;
        }

        @Override
        public Runner runner(String method, List<Experiment> experiments) {
            return cluster == null || order == null
                    ? Runner.onThreads(threads)
                    : new ClusterRunner(
                            cluster, bundle, new ClusterTask.Sampling(UUID.randomUUID(), order, method), experiments);
        }

        @Override
        public boolean stopRequested() {
            return monitor.stopRequested();
        }

        @Override
        public void report(Progress progress) {
            Map<String, Estimate> estimates = new LinkedHashMap<>(progress.estimates());
            estimates
                    .keySet()
                    .retainAll(outline.measures().stream().map(Formula::name).collect(Collectors.toSet()));
            int done = points.size();
            double running = WallTime.since(began);
            double each = (spent + running + progress.secondsLeft()) / (done + 1);
            double left = Math.min(progress.secondsLeft() + each * (pending - 1), Math.max(0, allowed - running));
            String place = total() > 1 ? (done + 1) + "/" + total() + " " : "";
            monitor.report(new Progress(place + progress.activity(), estimates, left));
        }
    }
}
