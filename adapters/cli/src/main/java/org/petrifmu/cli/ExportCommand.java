package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.export.ExportRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code petrifmu export}. */
@Command(
        name = "export",
        description = "Write a net as an FMI co-simulation FMU.",
        footer = {
            "",
            "The C compiler is the one that CC names, or else gcc, clang, MinGW, MSVC or Zig.",
            "Zig compiles for every platform: pip install ziglang.",
            "",
            "Example:",
            "  petrifmu export inverter.yaml -o inverter.fmu --set base_rate=1e-5",
            "  petrifmu export inverter.yaml -o inverter.fmu --fmi 3 --platform linux,windows"
        })
final class ExportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "NET",
            completionCandidates = Choices.ScenarioNames.class,
            description = "A net file, or a scenario's name.")
    private Path file;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "X.fmu",
            description = "The FMU to write.")
    private Path output;

    @Mixin
    private SetOption set;

    @Option(
            names = "--fmi",
            completionCandidates = Choices.FmiVersions.class,
            paramLabel = "VERSION",
            description = "The FMI version: 2 (the default) or 3, which has event mode and early return.")
    private @Nullable String fmi;

    @Option(
            names = "--platform",
            completionCandidates = Choices.Platforms.class,
            split = ",",
            paramLabel = "P",
            description = "The binaries to go with the sources: host (the default), linux, linux-arm64, windows, macos,"
                    + " all, or a folder name of FMI such as win32. source: none, which needs no compiler.")
    private @Nullable List<String> platforms;

    @Option(
            names = "--mode",
            completionCandidates = Choices.Modes.class,
            paramLabel = "MODE",
            description = "sample (the default): the FMU plays one random history. expectation: it carries the"
                    + " probability of every state of a Markovian net, and its outputs are probabilities and means.")
    private @Nullable String mode;

    @Option(names = "--json", description = "Print the result as one JSON document.")
    private boolean json;

    @Override
    public Integer call() {
        ExportRequest request = new ExportRequest(set.appliedTo(file));
        return new Invocation(command, json)
                .option(mode, request::mode)
                .option(output, request::output)
                .option(fmi, request::fmi)
                .option(platforms, request::platforms)
                .run(request);
    }
}
