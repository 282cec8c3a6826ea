package org.petrifmu.api;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.petrifmu.application.analyze.AnalyzeResult;

/**
 * What an {@link Analysis} found. Immutable. After a sweep or a comparison, ask its {@link #points}: the methods that
 * speak of one point then throw an {@link IllegalStateException}.
 */
public final class AnalysisResult extends Result {
    private final List<AnalysisPoint> points;

    AnalysisResult(Finished<AnalyzeResult> job) {
        super(job);
        points = job.result().points().stream().map(AnalysisPoint::new).toList();
    }

    /** By model, then by the sweeps, of which the last changes fastest. */
    public List<AnalysisPoint> points() {
        return points;
    }

    /** The only one, which also has the curves and the figures. */
    public AnalysisPoint point() {
        if (points.size() > 1) {
            throw new IllegalStateException("this result has " + points.size() + " points; ask each of points()");
        }
        return points.get(0);
    }

    /** Throws a {@link NetException} if no measure has this name. */
    public Estimate estimate(String measure) {
        return point().estimate(measure);
    }

    /** Every measure by name, in the order of their declaration. */
    public Map<String, Estimate> estimates() {
        return point().estimates();
    }

    /** Whether every estimate has, at every point. Where it is false, the command line does not exit with 0. */
    public boolean converged() {
        return points.stream().allMatch(AnalysisPoint::converged);
    }

    /** The method that answered, by its name in {@link Analysis#method}. */
    public String method() {
        return point().method();
    }

    /** How the result came about, a sentence each. */
    public List<String> notes() {
        return point().notes();
    }

    @Override
    public String toString() {
        return points.stream().map(AnalysisPoint::toString).collect(Collectors.joining("\n"));
    }
}
