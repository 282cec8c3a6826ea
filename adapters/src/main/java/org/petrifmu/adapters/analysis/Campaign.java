package org.petrifmu.adapters.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Fault;
import org.petrifmu.engine.diagnostic.Faults;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;

/**
 * Analyses every model at every point of a grid. All points use one seed, and so common random numbers. Each may use an
 * equal share of the time that is left.
 */
public final class Campaign {
    private final List<Request> requests;
    private final List<Sweep> sweeps;
    private final List<Map<String, String>> grid;
    private final Monitor monitor;
    private final Faults faults;
    private final Consumer<Outline> beforeEach;
    private final List<Point> points = new ArrayList<>();
    private final List<Fault> errors = new ArrayList<>();
    private double spent;

    private Campaign(
            List<Request> requests, List<Sweep> sweeps, Monitor monitor, Faults faults, Consumer<Outline> beforeEach) {
        this.requests = requests;
        this.sweeps = sweeps;
        this.grid = Sweep.grid(sweeps);
        this.monitor = monitor;
        this.faults = faults;
        this.beforeEach = beforeEach;
    }

    /**
     * Throws a {@link BadInputException} if a file cannot be read or every point fails; else a failed point is marked.
     *
     * @param beforeEach is shown each analysis when it is ready; what it throws ends the whole
     */
    public static Findings run(
            List<Request> requests, List<Sweep> sweeps, Monitor monitor, Faults faults, Consumer<Outline> beforeEach) {
        return new Campaign(requests, sweeps, monitor, faults, beforeEach).run();
    }

    private Findings run() {
        List<Subject> subjects =
                requests.stream().map(request -> Subject.open(request, faults)).toList();
        for (int model = 0; model < subjects.size(); model++) {
            for (Map<String, String> values : grid) {
                points.add(point(model, subjects.get(model), values));
            }
        }
        // Points that were not reached do not make a result of a failure.
        if (!errors.isEmpty() && points.stream().allMatch(point -> point.result() == null)) {
            throw new BadInputException(errors.stream().distinct().toList());
        }
        return new Findings(requests, sweeps, List.copyOf(points), faults.warnings());
    }

    private Point point(int model, Subject subject, Map<String, String> values) {
        Request request = requests.get(model);
        Map<String, Text> set = Sweep.merge(request.set(), values);
        double left = request.settings().maxSeconds() - spent;
        if (!points.isEmpty() && (left <= 0 || monitor.stopRequested())) {
            String why = left <= 0 ? "the time was up" : "the analysis was interrupted";
            return new Point(model, values, null, null, List.of(why + " before this point"), false, 0);
        }
        long entered = System.nanoTime();
        Job job;
        try {
            job = subject.prepare(set, faults);
        } catch (BadInputException e) {
            return failure(model, values, e.faults());
        }
        try (job) {
            beforeEach.accept(job.outline());
            return run(model, values, job, left);
        } finally {
            spent += secondsSince(entered);
        }
    }

    private Point run(int model, Map<String, String> values, Job job, double left) {
        long began = System.nanoTime();
        try {
            Result result =
                    requests.get(model).judged(job.run(share(left), new Relay(job.outline(), left)), job.outline());
            return new Point(model, values, job.outline(), result, List.of(), false, secondsSince(began));
        } catch (BadInputException e) {
            return failure(model, values, e.faults());
        } catch (NotApplicableException e) {
            Location file = Location.of(requests.get(model).source());
            return failure(model, values, List.of(new Fault(file, "", String.valueOf(e.getMessage()))));
        }
    }

    private Point failure(int model, Map<String, String> values, List<Fault> causes) {
        errors.addAll(causes);
        return new Point(
                model, values, null, null, causes.stream().map(Fault::toString).toList(), true, 0);
    }

    /** Rounded, since a method's warning quotes it. */
    private double share(double left) {
        double share = left / (total() - points.size());
        return total() > 1 && Double.isFinite(share) ? new BigDecimal(share, new MathContext(3)).doubleValue() : share;
    }

    private int total() {
        return requests.size() * grid.size();
    }

    private static double secondsSince(long began) {
        return (System.nanoTime() - began) / 1e9;
    }

    /** Passes on the progress of one point as that of the whole, with the measures that were asked for. */
    private final class Relay implements Monitor {
        private final Outline outline;
        private final double allowed;
        private final long began = System.nanoTime();

        Relay(Outline outline, double allowed) {
            this.outline = outline;
            this.allowed = allowed;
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
                    .retainAll(outline.measures().stream().map(Formula::name).toList());
            int done = points.size();
            double running = secondsSince(began);
            double each = (spent + running + progress.secondsLeft()) / (done + 1);
            double left =
                    Math.min(progress.secondsLeft() + each * (total() - done - 1), Math.max(0, allowed - running));
            String place = total() > 1 ? (done + 1) + "/" + total() + " " : "";
            monitor.report(new Progress(place + progress.activity(), estimates, left));
        }
    }
}
