package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.convert.ConvertRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code petrifmu convert}: the output's extension chooses the format, unless {@code --format} does. */
@Command(
        name = "convert",
        description = "Write a net as YAML or JSON or for GreatSPN or PIPE, or a system as an SSP archive.",
        footer = {
            "",
            "Examples:",
            "  petrifmu convert drawn.pnpro -o net.yaml",
            "  petrifmu convert robot_cab -o cab.PNPRO --set N=2",
            "  petrifmu convert bench.yaml -o bench.ssp --seed 7"
        })
final class ConvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "IN",
            completionCandidates = Choices.ScenarioNames.class,
            description = "A net, a system, or a scenario's name.")
    private Path file;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            description = "The file to write: X.yaml, X.json, X.pnpro or X.pnml for a net, X.ssp for a system.")
    private Path output;

    @Option(
            names = "--format",
            completionCandidates = Choices.Formats.class,
            paramLabel = "FORMAT",
            description =
                    "In place of what the extension says: yaml, json, pnpro, pipe (PNML with timing), ptnet (ISO PNML, without) or ssp.")
    private @Nullable String format;

    @Option(names = "--allow-changes", description = "Write a net even if the format makes it behave differently.")
    private boolean allowChanges;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every net and every FMU made from one.")
    private @Nullable Integer seed;

    @Option(
            names = "--step",
            paramLabel = "TIME",
            description = "Replace the system's communication step: seconds, or as in 10ms.")
    private @Nullable String step;

    @Option(
            names = "--stop",
            paramLabel = "TIME",
            description = "Replace the system's stop time: seconds, or as in 8000h.")
    private @Nullable String stop;

    @Mixin
    private SetOption set;

    @Override
    public Integer call() {
        ConvertRequest request = new ConvertRequest(set.appliedTo(file));
        return new Invocation(spec, false)
                .option(output, request::output)
                .option(format, request::format)
                .option(allowChanges, request::allowChanges)
                .option(seed, request::seed)
                .option(step, request::step)
                .option(stop, request::stop)
                .run(request);
    }
}
