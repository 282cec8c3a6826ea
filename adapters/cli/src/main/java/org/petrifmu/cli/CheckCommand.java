package org.petrifmu.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.simulation.NetInstance;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.scenario.Scenarios;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code petrifmu check}. */
@Command(
        name = "check",
        description = "Report a net's faults and warnings, and summarise it.",
        footer = {"", "Example:", "  petrifmu check inverter.yaml --set base_rate=1e-5"})
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "NET",
            completionCandidates = Choices.ScenarioNames.class,
            description = "A net file, or a scenario's name.")
    private Path file;

    @Mixin
    private SetOption set;

    @Option(names = "--json", description = "Print the result as one JSON document, for a faulty net too.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = command.commandLine().getOut();
        Diagnostics diagnostics = new Diagnostics();
        Net net;
        try {
            net = NetFile.load(Scenarios.net(file), set.overrides(), diagnostics);
            // Some faults, such as a loop of immediate transitions, show only in a marking.
            new NetInstance(CompiledNet.of(net)).initialize(0);
        } catch (BadInputException e) {
            if (json) {
                CheckJson.write(out, null, e.errors(), diagnostics.warnings());
            }
            throw e;
        } finally {
            Messages.warnings(command.commandLine().getErr(), diagnostics);
        }
        if (json) {
            CheckJson.write(out, net, List.of(), diagnostics.warnings());
        } else {
            NetSummary.of(net).print(out, diagnostics.warnings().size());
        }
        return ExitCode.DONE;
    }
}
