package org.petrifmu.application.check;

import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.application.JobContext;
import org.petrifmu.application.Message;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.Request;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.simulation.NetInstance;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.formats.system.SystemFiles;

/** Checks a net or a system, and summarises it. */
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
        // The name of a scenario that has both stands for its net.
        if (model.net() == null && SystemFiles.isSystem(Scenarios.net(model.name()))) {
            return new CheckResult(checkSystem(context.diagnostics()), warnings(context));
        }
        Net net = model.loadNet(context.diagnostics()).net();
        // Some errors, such as a loop of immediate transitions, show only in a marking.
        new NetInstance(CompiledNet.of(net)).initialize(0);
        return new CheckResult(net, warnings(context));
    }

    private SystemSummary checkSystem(Diagnostics diagnostics) {
        try (CoupledSystem system =
                model.loadSystem(null, null, null, diagnostics).system()) {
            if (!system.measures().isEmpty()) {
                SystemMeasures.resolve(system, system.measures());
            }
            // Only an instance shows whether an FMU starts, and takes its values.
            try (JacobiMaster run = new JacobiMaster(system, diagnostics::warning)) {
                run.start();
            }
            return SystemSummary.of(system);
        }
    }

    private List<Message> warnings(JobContext context) {
        return Stream.concat(
                        earlier.stream(),
                        context.diagnostics().warnings().stream().map(Message::of))
                .toList();
    }
}
