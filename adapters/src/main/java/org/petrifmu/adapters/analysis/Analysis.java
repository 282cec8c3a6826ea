package org.petrifmu.adapters.analysis;

import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.diagnostic.Faults;

/** The way in for a program that wants the measures of a net or a system file. */
public final class Analysis {
    private Analysis() {}

    public static Result run(Request request) {
        return run(request, Monitor.NONE, new Faults());
    }

    /**
     * Throws a {@code BadInputException} for faults in the files and a {@code NotApplicableException} where the method
     * cannot answer. Warnings about the files are added to the faults.
     */
    public static Result run(Request request, Monitor monitor, Faults faults) {
        try (Job job = Subject.open(request, faults).prepare(request.set(), faults)) {
            return job.run(request.settings().maxSeconds(), monitor);
        }
    }
}
