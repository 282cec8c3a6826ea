package org.petrifmu.application.analyze;

import java.util.Map;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;

/** A model that has been read, and can be made ready for each point of a sweep. */
interface AnalysisModel {
    /** Throws a {@link BadInputException} if the model is faulty with these values. */
    PreparedAnalysis prepare(Map<String, Text> set, Diagnostics diagnostics);

    static AnalysisModel open(ModelRequest request, Diagnostics diagnostics) {
        Methods.checkTuning(request);
        return Analysis.isSystem(request.model())
                ? new SystemAnalysisModel(request)
                : new NetAnalysisModel(request, diagnostics);
    }
}
