package org.petrifmu.adapters.analysis;

import java.util.Map;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Faults;
import org.petrifmu.engine.diagnostic.Text;

/** A model that has been read, and can be made ready for each point of a sweep. */
interface Subject {
    /** Throws a {@link BadInputException} if the model is faulty with these values. */
    Job prepare(Map<String, Text> set, Faults faults);

    static Subject open(Request request, Faults faults) {
        Methods.checkTuning(request);
        return Analysis.isSystem(request.model()) ? new SystemSubject(request) : new NetSubject(request, faults);
    }
}
