package org.petrifmu.adapters.analysis;

import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.diagnostic.Faults;
import org.petrifmu.engine.spec.NetSpec;

/** As {@link Analysis}, for a net that has been read already or was never saved. */
public final class NetAnalysis {
    private NetAnalysis() {}

    /** The request's model only names the net in messages. */
    public static Result run(NetSpec net, Request request, Monitor monitor, Faults faults) {
        return Analysis.run(new NetSubject(net, request, faults), request, monitor, faults);
    }
}
