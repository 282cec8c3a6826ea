package org.petrifmu.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.formats.scenario.Scenario;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.text.JsonOutput;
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
        PrintWriter out = command.commandLine().getOut();
        List<Scenario> all = Scenarios.all();
        if (json || asJson) {
            ObjectNode document = JsonNodeFactory.instance.objectNode();
            ArrayNode items = document.putArray("scenarios");
            all.forEach(scenario -> items.addObject()
                    .put("name", scenario.name())
                    .put("description", scenario.description())
                    .put("net", scenario.net())
                    .put("system", scenario.system()));
            out.println(JsonOutput.of(document));
            return ExitCode.DONE;
        }
        int width = all.stream().mapToInt(each -> each.name().length()).max().orElse(0) + 2;
        all.forEach(
                each -> out.println(each.name() + " ".repeat(width - each.name().length()) + each.description()));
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
                    Path given)
            throws IOException {
        Scenario scenario = Scenarios.named(name);
        Path folder = given == null ? Path.of(name) : given;
        PrintWriter out = command.commandLine().getOut();
        for (String file : scenario.copyTo(folder)) {
            out.println(Messages.printable("Wrote " + folder.resolve(file)));
        }
        return ExitCode.DONE;
    }
}
