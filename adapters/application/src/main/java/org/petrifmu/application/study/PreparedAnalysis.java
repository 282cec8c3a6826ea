package org.petrifmu.application.study;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.reports.analysis.ModelOutline;

/** One analysis, ready to run. */
public interface PreparedAnalysis extends AutoCloseable {
    ModelOutline outline();

    Result run(double maxSeconds, Monitor monitor);

    /**
     * Runs, with no time limit, just the method that has sampled in another process; its name is as a dispatcher got it.
     *
     * @param selection the measures that it was given; null for all
     */
    Result sample(String method, @Nullable Selection selection, Monitor monitor);

    @Override
    default void close() {}
}
