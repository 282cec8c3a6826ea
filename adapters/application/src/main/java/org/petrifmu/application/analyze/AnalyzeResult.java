package org.petrifmu.application.analyze;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.petrifmu.application.JobResult;
import org.petrifmu.reports.analysis.AnalysisResults;
import org.petrifmu.reports.analysis.AnalysisText;
import org.petrifmu.reports.analysis.SweepPoint;

/**
 * The results of all models at all points of a sweep.
 *
 * @param outputs the table and the report, where they were asked for
 */
public record AnalyzeResult(AnalysisResults results, List<Path> outputs) implements JobResult {
    /** By model, then in the order of the grid. */
    public List<PointResult> points() {
        return results.points().stream()
                .map(point -> new PointResult(results.modelName(point.model()), point))
                .toList();
    }

    @Override
    public Status status() {
        return results.failed() ? Status.PARTLY_REFUSED : results.converged() ? Status.DONE : Status.NOT_CONVERGED;
    }

    @Override
    public List<String> lines() {
        return AnalysisText.lines(results, outputs.isEmpty());
    }

    @Override
    public String json() {
        return AnalysisJson.of(results);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(results.gather(SweepPoint::warnings));
        warnings.addAll(results.gather(point -> point.failed() ? List.of() : point.errors()));
        results.shortfall().ifPresent(warnings::add);
        if (results.points().stream().anyMatch(point -> point.result() != null && !point.converged())) {
            warnings.add(AnalysisResults.NOT_CONVERGED);
        }
        return warnings;
    }

    @Override
    public List<String> errors() {
        return results.gather(point -> point.failed() ? point.errors() : List.of());
    }
}
