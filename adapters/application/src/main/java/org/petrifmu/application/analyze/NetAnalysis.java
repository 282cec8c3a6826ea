package org.petrifmu.application.analyze;

import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.spec.NetSpec;

/** As {@link Analysis}, for a net that has been read already or was never saved. */
public final class NetAnalysis {
    private NetAnalysis() {}

    /** The request's model only names the net in messages. */
    public static Result run(NetSpec net, ModelRequest request, Monitor monitor, Diagnostics diagnostics) {
        return Analysis.run(new NetAnalysisModel(net, request, diagnostics), request, monitor, diagnostics);
    }
}
