package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.petrifmu.application.demo.DemoRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code petrifmu demo}: the main job, on the bundled hybrid vehicle. */
@Command(
        name = "demo",
        description = "Export a hybrid car's health net as an FMU and drive it in closed loop.",
        footer = {"", "Example:", "  petrifmu demo -o hybrid"})
final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for inputs and results (default: ${DEFAULT-VALUE}).")
    private Path folder = Path.of("petrifmu-demo");

    @Option(names = "--seed", paramLabel = "N", description = "The net's seed (default: ${DEFAULT-VALUE}).")
    private int seed = 1;

    @Option(names = "--force", description = "Overwrite files that were edited since the last demo.")
    private boolean force;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        DemoRequest request = new DemoRequest(folder);
        return new Invocation(spec, json)
                .option(seed, request::seed)
                .option(force, request::force)
                .run(request);
    }
}
