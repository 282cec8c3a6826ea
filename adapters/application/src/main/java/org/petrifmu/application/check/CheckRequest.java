package org.petrifmu.application.check;

import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.application.JobContext;
import org.petrifmu.application.Message;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.Request;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.simulation.NetInstance;

/** Checks a net, and summarises it. */
public final class CheckRequest extends Request<CheckResult> {
    private final ModelSource model;
    private final List<Message> earlier;

    public CheckRequest(ModelSource model) {
        this(model, List.of());
    }

    /** For a net that has been read already, with the warnings that reading it gave. */
    public CheckRequest(ModelSource model, List<Message> earlier) {
        this.model = model;
        this.earlier = earlier;
    }

    @Override
    protected CheckResult execute(JobContext context) {
        Net net = model.loadNet(context.diagnostics()).net();
        // Some errors, such as a loop of immediate transitions, show only in a marking.
        new NetInstance(CompiledNet.of(net)).initialize(0);
        return new CheckResult(
                net,
                Stream.concat(
                                earlier.stream(),
                                context.diagnostics().warnings().stream().map(Message::of))
                        .toList());
    }
}
