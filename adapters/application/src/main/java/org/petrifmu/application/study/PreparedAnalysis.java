package org.petrifmu.application.study;

import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.reports.analysis.ModelOutline;

/** One analysis, ready to run. */
public interface PreparedAnalysis extends AutoCloseable {
    ModelOutline outline();

    Result run(double maxSeconds, Monitor monitor);

    /** Runs, with no time limit, just the method that has sampled in another process; its name is as a dispatcher got it. */
    default Result sample(String method, Monitor monitor) {
        return run(Double.POSITIVE_INFINITY, monitor);
    }

    @Override
    default void close() {}
}
