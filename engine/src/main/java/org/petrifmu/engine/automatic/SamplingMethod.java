package org.petrifmu.engine.automatic;

import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.analysis.Settings;

/** A sampling method, bound to a model. */
@FunctionalInterface
public interface SamplingMethod {
    Result run(Selection selection, Settings settings, Monitor monitor);
}
