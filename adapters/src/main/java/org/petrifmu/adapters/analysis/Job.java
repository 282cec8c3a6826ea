package org.petrifmu.adapters.analysis;

import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;

/** One analysis, ready to run. */
interface Job extends AutoCloseable {
    Outline outline();

    Result run(double maxSeconds, Monitor monitor);

    @Override
    default void close() {}
}
