package org.petrifmu.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.scenarios.CopyRequest;
import org.petrifmu.application.scenarios.ScenarioList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code petrifmu scenarios}. */
@Command(
        name = "scenarios",
        description = "List the bundled models, or copy one out as a starting point.",
        footer = {"", "Examples:", "  petrifmu scenarios", "  petrifmu scenarios copy phms my_model"})
final class ScenariosCommand implements Callable<Integer> {
    private static final String JSON = "Print the list as one JSON document.";

    @Spec
    private CommandSpec command;

    @Option(names = "--json", description = JSON)
    private boolean json;

    @Override
    public Integer call() {
        return list(json);
    }

    @Command(
            name = "list",
            description = "List the bundled models.",
            footer = {"", "Example:", "  petrifmu scenarios list"})
    int list(@Option(names = "--json", description = JSON) boolean asJson) {
        new Invocation(command, json || asJson).result(new ScenarioList());
        if (json || asJson) {
            return ExitCode.DONE;
        }
        PrintWriter out = command.commandLine().getOut();
        out.println();
        out.println("A name stands wherever a file does, as in 'petrifmu analyze phms'.");
        out.println("'petrifmu scenarios copy NAME' gives you its files, with a page on its source and results.");
        return ExitCode.DONE;
    }

    @Command(
            name = "copy",
            description = "Copy a bundled model's files into a folder. Nothing is overwritten.",
            footer = {"", "Example:", "  petrifmu scenarios copy phms my_model"})
    int copy(
            @Parameters(
                            paramLabel = "NAME",
                            completionCandidates = Choices.ScenarioNames.class,
                            description = "The scenario.")
                    String name,
            @Parameters(paramLabel = "DIR", arity = "0..1", description = "The folder; NAME by default.") @Nullable
                    Path given) {
        return new Invocation(command, false).run(new CopyRequest(name, given == null ? Path.of(name) : given));
    }
}
