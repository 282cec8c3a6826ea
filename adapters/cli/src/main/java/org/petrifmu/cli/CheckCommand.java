package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.petrifmu.application.Message;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.check.CheckRequest;
import org.petrifmu.application.check.CheckResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code petrifmu check}. */
@Command(
        name = "check",
        description = "Report the errors and warnings of a net or a system, and summarise it.",
        footer = {"", "Example:", "  petrifmu check inverter.yaml --set base_rate=1e-5"})
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "MODEL",
            completionCandidates = Choices.ScenarioNames.class,
            description = "A net, a system or a scenario's name.")
    private Path file;

    @Mixin
    private SetOption set;

    @Option(names = "--json", description = "Print the result as one JSON document, for a model with errors too.")
    private boolean json;

    @Override
    public Integer call() {
        List<Message> warnings = new ArrayList<>();
        Invocation invocation = new Invocation(command, json) {
            @Override
            public void warning(Message warning) {
                warnings.add(warning);
                super.warning(warning);
            }
        };
        try {
            return invocation.run(new CheckRequest(set.appliedTo(file)));
        } catch (RefusedException e) {
            if (json) {
                invocation.out.println(CheckResult.json(e, warnings));
            }
            throw e;
        }
    }
}
