package org.petrifmu.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.export.CModel;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.ExportedFmu;
import org.petrifmu.export.FmiVersion;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.export.Platform;
import org.petrifmu.export.expectation.Expectation;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.log.Log;
import org.petrifmu.io.text.JsonOutput;
import org.petrifmu.reports.drawing.NetFigure;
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
    private String fmi = "2";

    @Option(
            names = "--platform",
            completionCandidates = Choices.Platforms.class,
            split = ",",
            paramLabel = "P",
            description = "The binaries to go with the sources: host (the default), linux, linux-arm64, windows, macos,"
                    + " all, or a folder name of FMI such as win32. source: none, which needs no compiler.")
    private List<String> platforms = new ArrayList<>();

    @Option(
            names = "--mode",
            completionCandidates = Choices.Modes.class,
            paramLabel = "MODE",
            description = "sample (the default): the FMU plays one random history. expectation: it carries the"
                    + " probability of every state of a Markovian net, and its outputs are probabilities and means.")
    private String mode = "sample";

    @Option(names = "--json", description = "Print the result as one JSON document.")
    private boolean json;

    @Override
    public Integer call() {
        PrintWriter err = command.commandLine().getErr();
        Diagnostics diagnostics = new Diagnostics();
        ExportOptions options = options();
        CModel model;
        Integer states = null;
        ExportedFmu fmu;
        try {
            LoadedNet loaded = NetFile.loadWithSpec(Scenarios.net(file), set.overrides(), diagnostics);
            Net net = loaded.net();
            Log.info("Exporting {} for {}", net.name(), options.platforms());
            if (mode.equals(Expectation.MODE)) {
                Expectation expectation = Expectation.of(net);
                model = expectation.model();
                states = expectation.states();
            } else {
                model = CModel.sample(net);
            }
            fmu = FmuExporter.export(model, options.withDrawing(NetFigure.meanwhile(loaded)), output);
            if (!fmu.compilerWarnings().isEmpty()) {
                diagnostics.warning(Code.INVALID_OPTION, Location.NONE, "C compiler", fmu.compilerWarnings());
            }
        } finally {
            Messages.warnings(err, diagnostics);
        }
        command.commandLine()
                .getOut()
                .println(json ? document(fmu, options, states) : summary(model.net(), options, states));
        return ExitCode.DONE;
    }

    private ExportOptions options() {
        Diagnostics diagnostics = new Diagnostics();
        if (!Expectation.MODES.contains(mode)) {
            diagnostics.error(
                    Code.INVALID_OPTION,
                    Location.of("--mode"),
                    "",
                    "there is no mode '" + mode + "'; use sample or expectation");
        }
        if (!output.toString().endsWith(".fmu")) {
            diagnostics.error(
                    Code.INVALID_OPTION,
                    Location.of("-o"),
                    "",
                    "'" + output + "' must end in .fmu, or importers will not take it");
        }
        if (!List.of("2", "2.0", "3", "3.0").contains(fmi)) {
            diagnostics.error(
                    Code.INVALID_OPTION, Location.of("--fmi"), "", "cannot write FMI '" + fmi + "'; use 2 or 3");
        }
        List<Platform> binaries = new ArrayList<>();
        for (String name : platforms.isEmpty() ? List.of("host") : platforms) {
            if (name.equals("source")) {
                continue;
            }
            List<Platform> named = Platform.named(name);
            if (named.isEmpty()) {
                diagnostics.error(
                        Code.INVALID_OPTION,
                        Location.of("--platform"),
                        "",
                        "there is no platform '" + name
                                + "'; use host, linux, linux-arm64, windows, macos, all, or source for an FMU that the importer compiles");
            }
            binaries.addAll(named);
        }
        diagnostics.throwIfErrors();
        return new ExportOptions(fmi.startsWith("2") ? FmiVersion.FMI2 : FmiVersion.FMI3, binaries);
    }

    private String summary(Net net, ExportOptions options, @Nullable Integer states) {
        List<Variable.Role> roles = net.variables().stream().map(Variable::role).toList();
        long inputs = roles.stream().filter(Variable.Role::isInput).count();
        long outputs = roles.stream().filter(Variable.Role::isOutput).count();
        String contents = options.platforms().isEmpty()
                ? "sources only"
                : options.platforms().stream()
                        .map(Platform::toString)
                        .collect(Collectors.joining(", ", "", " and sources"));
        return Messages.printable(
                "Wrote " + output + ": FMI " + options.fmi().number() + " co-simulation, " + contents + "; "
                        + Numbers.count(inputs, "input") + ", " + Numbers.count(outputs, "output") + ", "
                        + Numbers.count(roles.size() - inputs - outputs, "parameter")
                        + (states == null ? "" : "; expectation over " + Numbers.count(states, "state"))
                        + "; the net's time unit is " + net.timeUnit().symbol() + ".");
    }

    private String document(ExportedFmu fmu, ExportOptions options, @Nullable Integer states) {
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("file", output.toString())
                .put("fmi_version", options.fmi().number())
                .put("model_identifier", fmu.modelIdentifier())
                .put("guid", fmu.guid())
                .put("mode", mode)
                .put("states", states);
        ArrayNode names = document.putArray("platforms");
        options.platforms().forEach(platform -> names.add(platform.toString()));
        return JsonOutput.of(document);
    }
}
