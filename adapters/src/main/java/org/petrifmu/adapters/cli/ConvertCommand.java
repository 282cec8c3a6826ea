package org.petrifmu.adapters.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.adapters.cosim.CoupledSystem;
import org.petrifmu.adapters.scenario.Scenarios;
import org.petrifmu.adapters.ssp.SspWriter;
import org.petrifmu.adapters.system.Overrides;
import org.petrifmu.adapters.system.SystemFile;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Faults;
import org.petrifmu.engine.diagnostic.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code petrifmu convert}: the output's extension chooses the format. */
@Command(
        name = "convert",
        description = "Write a system as an SSP archive, which other masters open.",
        footer = {"", "Example:", "  petrifmu convert bench.yaml -o bench.ssp --seed 7"})
final class ConvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "IN", description = "A system: YAML, JSON, SSD or SSP, or a scenario's name.")
    private Path file;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            description = "The file to write: X.ssp.")
    private Path output;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every net and every FMU made from one.")
    private @Nullable Integer seed;

    @Option(names = "--step", paramLabel = "SECONDS", description = "Replace the system's communication step.")
    private @Nullable Double step;

    @Option(names = "--stop", paramLabel = "SECONDS", description = "Replace the system's stop time.")
    private @Nullable Double stop;

    @Mixin
    private SetOption set;

    @Override
    public Integer call() throws IOException {
        if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".ssp")) {
            throw new BadInputException(
                    Location.of("-o"), "", "'" + output + "' names no known format; end it in .ssp");
        }
        file = Scenarios.system(file);
        if (Files.exists(output) && Files.exists(file) && Files.isSameFile(output, file)) {
            throw new BadInputException(Location.of(output.toString()), "", "is the input; write to another file");
        }
        Faults faults = new Faults();
        try (CoupledSystem system = SystemFile.load(file, new Overrides(set.overrides(), seed, step, stop), faults)) {
            SspWriter.write(system, output, faults);
        } finally {
            Messages.warnings(spec.commandLine().getErr(), faults);
        }
        spec.commandLine().getOut().println(Messages.printable("Wrote " + output + "."));
        return ExitCode.DONE;
    }
}
