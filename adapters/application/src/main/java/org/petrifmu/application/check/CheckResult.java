package org.petrifmu.application.check;

import java.util.List;
import org.petrifmu.application.JobResult;
import org.petrifmu.application.Message;
import org.petrifmu.application.RefusedException;
import org.petrifmu.engine.net.Net;

/** A net without errors. */
public final class CheckResult implements JobResult {
    private final Net net;
    private final List<Message> warnings;

    CheckResult(Net net, List<Message> warnings) {
        this.net = net;
        this.warnings = warnings;
    }

    /** The document for a net that was refused. */
    public static String json(RefusedException refusal, List<Message> warnings) {
        return CheckJson.of(null, refusal.messages(), warnings);
    }

    @Override
    public String json() {
        return CheckJson.of(net, List.of(), warnings);
    }

    @Override
    public List<String> lines() {
        return NetSummary.of(net).lines(warnings.size());
    }
}
