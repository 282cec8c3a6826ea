package org.petrifmu.application.check;

import java.util.List;
import java.util.function.Supplier;
import org.petrifmu.application.JobResult;
import org.petrifmu.application.Message;
import org.petrifmu.application.RefusedException;
import org.petrifmu.engine.net.Net;

/** A net or a system without errors. */
public final class CheckResult implements JobResult {
    private final Supplier<String> json;
    private final Supplier<List<String>> lines;

    CheckResult(Net net, List<Message> warnings) {
        json = () -> CheckJson.of(net, warnings);
        lines = () -> NetSummary.of(net).lines(warnings.size());
    }

    CheckResult(SystemSummary system, List<Message> warnings) {
        json = () -> CheckJson.of(system, warnings);
        lines = () -> system.lines(warnings.size());
    }

    /** The document for a model that was refused. */
    public static String json(RefusedException refusal, List<Message> warnings) {
        return CheckJson.refused(refusal.messages(), warnings);
    }

    @Override
    public String json() {
        return json.get();
    }

    @Override
    public List<String> lines() {
        return lines.get();
    }
}
