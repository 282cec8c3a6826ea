package org.petrifmu.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.ssp.SspWriter;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.netwriter.Conversion;
import org.petrifmu.formats.netwriter.NetFormat;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.formats.system.Overrides;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.io.text.InputFiles;
import org.petrifmu.reports.drawing.EditorLayout;
import org.petrifmu.reports.drawing.NetFigure;
import org.petrifmu.reports.layout.ReportedSystem;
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

    @Option(names = "--step", paramLabel = "SECONDS", description = "Replace the system's communication step.")
    private @Nullable Double step;

    @Option(names = "--stop", paramLabel = "SECONDS", description = "Replace the system's stop time.")
    private @Nullable Double stop;

    @Mixin
    private SetOption set;

    @Override
    public Integer call() throws IOException {
        if (format == null
                ? output.toString().toLowerCase(Locale.ROOT).endsWith(".ssp")
                : format.equalsIgnoreCase("ssp")) {
            writeSystem();
        } else {
            writeNet(netFormat());
        }
        return ExitCode.DONE;
    }

    private NetFormat netFormat() {
        if (format == null) {
            return NetFormat.ofFile(output.toString())
                    .orElseThrow(
                            () -> new BadInputException(
                                    Code.INVALID_OPTION,
                                    Location.of("-o"),
                                    "",
                                    "'" + output
                                            + "' names no known format; end it in .ssp for a system, or in .yaml, .json, .pnpro or .pnml for a net"));
        }
        return Arrays.stream(NetFormat.values())
                .filter(each -> each.keyword().equalsIgnoreCase(format))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        Code.INVALID_OPTION,
                        Location.of("--format"),
                        "",
                        "'" + format + "' is none of yaml, json, pnpro, pipe, ptnet and ssp"));
    }

    private void writeNet(NetFormat target) {
        if (seed != null || step != null || stop != null) {
            String option = seed != null ? "--seed" : step != null ? "--step" : "--stop";
            throw new BadInputException(
                    Code.INVALID_OPTION,
                    Location.of(option),
                    "",
                    "is about a system, and " + target.title() + " holds a net");
        }
        Path source = Scenarios.net(file);
        PrintWriter err = spec.commandLine().getErr();
        Diagnostics diagnostics = new Diagnostics();
        List<Path> read = new ArrayList<>();
        NetSpec declared;
        Net net;
        try {
            declared = InputFiles.recording(read, () -> NetFile.read(source, diagnostics));
            net = NetResolver.resolve(declared, set.overrides(), diagnostics);
        } finally {
            Messages.warnings(err, diagnostics);
        }
        Outputs.check(List.of(output), read);
        Conversion conversion = target.write(declared, set.overrides(), net, EditorLayout::of);
        if (!conversion.changes().isEmpty() && !allowChanges) {
            List<Diagnostic> refusal = new ArrayList<>(conversion.changes());
            refusal.add(new Diagnostic(
                    Code.INVALID_OPTION,
                    Location.of(output.toString()),
                    "",
                    "not written, since in " + target.title()
                            + " the net would behave differently; --allow-changes writes it all the same"));
            throw new BadInputException(refusal);
        }
        AtomicFile.writeString(output, conversion.text());
        PrintWriter out = spec.commandLine().getOut();
        out.println(Messages.printable("Wrote " + output + "."));
        if (!conversion.omissions().isEmpty()) {
            out.println("Left out or written otherwise, with no effect on how the net runs:");
            conversion
                    .omissions()
                    .forEach(each -> out.println(Messages.printable("  " + each.element() + ": " + each.message())));
        }
        out.flush();
        conversion.changes().forEach(change -> Messages.warning(err, change));
        if (!conversion.changes().isEmpty()) {
            Messages.warning(
                    err, output + " behaves differently from " + file + "; its results are not those of the original");
        }
    }

    private void writeSystem() throws IOException {
        if (allowChanges) {
            throw new BadInputException(
                    Code.INVALID_OPTION, Location.of("--allow-changes"), "", "is about a net, and SSP holds a system");
        }
        file = Scenarios.system(file);
        if (Files.exists(output) && Files.exists(file) && Files.isSameFile(output, file)) {
            throw new BadInputException(
                    Code.INVALID_OPTION, Location.of(output.toString()), "", "is the input; write to another file");
        }
        Diagnostics diagnostics = new Diagnostics();
        try (CoupledSystem system = ReportedSystem.read(
                        file, new Overrides(set.overrides(), seed, step, stop), diagnostics)
                .system()) {
            SspWriter.write(system, output, NetFigure::meanwhile, diagnostics);
        } finally {
            Messages.warnings(spec.commandLine().getErr(), diagnostics);
        }
        spec.commandLine().getOut().println(Messages.printable("Wrote " + output + "."));
    }
}
