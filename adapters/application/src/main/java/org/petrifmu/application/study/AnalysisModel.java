package org.petrifmu.application.study;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.system.SystemFiles;

/** A model that has been read, and can be made ready for each point of a sweep. */
public interface AnalysisModel {
    /** Throws a {@link BadInputException} if the model is invalid with these values. */
    PreparedAnalysis prepare(Map<String, Text> set, Diagnostics diagnostics);

    /** The net is null unless it has been read already; then the request's model only names it. */
    static AnalysisModel open(ModelRequest request, @Nullable NetSpec net, Diagnostics diagnostics) {
        Methods.checkTuning(request);
        if (net != null) {
            return new NetAnalysisModel(net, request, diagnostics);
        }
        return SystemFiles.isSystem(request.model())
                ? new SystemAnalysisModel(request)
                : new NetAnalysisModel(request, diagnostics);
    }
}
