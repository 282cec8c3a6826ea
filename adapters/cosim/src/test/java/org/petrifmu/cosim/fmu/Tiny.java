package org.petrifmu.cosim.fmu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.petrifmu.export.CCompiler;
import org.petrifmu.export.Platform;
import org.petrifmu.io.file.TemporaryFolder;

/**
 * Builds a small FMU from a few lines of C, to stand in for other people's FMUs. The C calls a variable {@code x.name} and the
 * instance {@code m}; {@code tiny/model.c.in} shows where each piece goes.
 *
 * <pre>{@code
 * new Tiny("grow", 2).output("y", 0).parameter("k", 1).step("x.y += x.k * h;").write(folder);
 * }</pre>
 */
public final class Tiny {
    /** Where a piece of C goes. A piece that returns gives the FMI status. */
    public enum Hook {
        /** Declarations, outside of any function. */
        PRELUDE(""),
        INSTANTIATE(""),
        /** {@code fmi2SetupExperiment}, or {@code fmi3EnterInitializationMode}. */
        SETUP(""),
        /** On leaving Initialization Mode. */
        INIT(""),
        /** Before the variable {@code r[n]} is set. */
        SET(""),
        /** Before variables or derivatives are read. */
        DERIVE(""),
        /** From {@code t} by {@code h}. */
        STEP(""),
        /** An expression: the one event indicator. */
        INDICATOR("1"),
        EVENT(""),
        /** In Model Exchange, on entering Continuous-Time Mode or Event Mode, as {@code continuous} says. */
        MODE(""),
        /** After a step of the importer's integrator. It may set {@code *event}. */
        COMPLETED(""),
        RESET("defaults(m);"),
        /** From the saved state {@code s}. */
        RESTORE("*m = *s;"),
        TERMINATE(""),
        FREE("");

        private final String usual;

        Hook(String usual) {
            this.usual = usual;
        }
    }

    /** What a variable is to the importer. */
    public enum Kind {
        INPUT("causality='input'"),
        PARAMETER("causality='parameter' variability='fixed'"),
        TUNABLE("causality='parameter' variability='tunable'"),
        OUTPUT("causality='output' initial='exact'"),
        LOCAL("causality='local' initial='exact'"),
        /** The first n variables are the states, and the next n their derivatives. With any, the FMU offers Model Exchange alone. */
        DERIVATIVE("causality='local'"),
        INDEPENDENT("causality='independent'");

        private final String attributes;

        Kind(String attributes) {
            this.attributes = attributes;
        }
    }

    private record Variable(String name, Kind kind, double start, String unit) {}

    private static final Path SOURCES = Probe.SOURCES.resolveSibling("tiny");
    private static final String HELPER = Platform.host().libraryName("libcore");

    /** By the C of the binary and of its helper. */
    private static final Map<List<String>, Map<String, byte[]>> COMPILED = new ConcurrentHashMap<>();

    private final String name;
    private final int version;
    private final List<Variable> variables = new ArrayList<>();
    private final Map<String, String> types = new HashMap<>();
    private final Map<Hook, String> code = new EnumMap<>(Hook.class);
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final Map<String, String> replacements = new LinkedHashMap<>();
    private String flags;
    private String units = "";
    private String helper = "";

    /** For FMI 2 or 3. */
    public Tiny(String name, int version) {
        this.name = name;
        this.version = version;
        flags = "canGetAndSet" + stateName() + "='true'";
    }

    public Tiny input(String variable, double start) {
        return variable(variable, Kind.INPUT, start, "");
    }

    public Tiny parameter(String variable, double start) {
        return variable(variable, Kind.PARAMETER, start, "");
    }

    public Tiny output(String variable, double start) {
        return variable(variable, Kind.OUTPUT, start, "");
    }

    /** The unit may be empty. Value references count from 0 in the order of these calls. */
    public Tiny variable(String variable, Kind kind, double start, String unit) {
        variables.add(new Variable(variable, kind, start, unit));
        return this;
    }

    /** Declares a variable as {@code Integer} or {@code Boolean}. The C still holds it as a double. */
    public Tiny type(String variable, String type) {
        types.put(variable, type);
        return this;
    }

    public Tiny code(Hook hook, String text) {
        code.put(hook, text);
        return this;
    }

    public Tiny step(String text) {
        return code(Hook.STEP, text);
    }

    /** The attributes of the interface, in place of the one that offers saved states. */
    public Tiny flags(String attributes) {
        flags = attributes;
        return this;
    }

    /** {@code Unit} elements. A unit that a variable names and that is not among them is declared without a base unit. */
    public Tiny units(String elements) {
        units = elements;
        return this;
    }

    /** The C of a second library, {@code libcore}, which lies beside the binary and which the binary needs. */
    public Tiny helper(String text) {
        helper = text;
        return this;
    }

    public Tiny file(String path, String text) {
        files.put(path, text.getBytes(StandardCharsets.UTF_8));
        return this;
    }

    /** Changes the model description, whose attributes are in single quotes. */
    public Tiny replace(String text, String replacement) {
        replacements.put(text, replacement);
        return this;
    }

    /** Writes {@code NAME.fmu} into the folder. */
    public Path write(Path folder) throws IOException {
        return Probe.zip(folder.resolve(name + ".fmu"), entries());
    }

    /** The files of the archive, for a test that alters them and calls {@link Probe#zip}. */
    public Map<String, byte[]> entries() throws IOException {
        Platform host = Platform.host();
        String binaries = "binaries/" + (version == 2 ? host.fmi2Folder() : host.toString()) + "/";
        Map<String, byte[]> entries = new LinkedHashMap<>(files);
        entries.put("modelDescription.xml", description().getBytes(StandardCharsets.UTF_8));
        COMPILED.computeIfAbsent(List.of(source(), helper), both -> compile(both.get(0), both.get(1)))
                .forEach((file, bytes) ->
                        entries.put(binaries + (file.equals(HELPER) ? file : host.libraryName(name)), bytes));
        return entries;
    }

    private String stateName() {
        return version == 2 ? "FMUstate" : "FMUState";
    }

    private long states() {
        return variables.stream()
                .filter(variable -> variable.kind() == Kind.DERIVATIVE)
                .count();
    }

    private int indicators() {
        return code.containsKey(Hook.INDICATOR) ? 1 : 0;
    }

    private String source() throws IOException {
        String source = Files.readString(SOURCES.resolve("model.c.in"))
                + Files.readString(SOURCES.resolve("fmi" + version + ".c.in"));
        for (Hook hook : Hook.values()) {
            source = source.replace("@" + hook + "@", code.getOrDefault(hook, hook.usual));
        }
        return source.replace("@NAMES@", variables.stream().map(Variable::name).collect(Collectors.joining(", ")))
                .replace(
                        "@STARTS@",
                        variables.stream()
                                .map(variable -> "" + variable.start())
                                .collect(Collectors.joining(", ")))
                .replace("@PREFIX@", "fmi" + version)
                .replace("@STATE@", stateName())
                .replace("@STATES@", "" + states())
                .replace("@INDICATORS@", "" + indicators());
    }

    private static Map<String, byte[]> compile(String source, String helper) {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            Map<String, byte[]> built = new LinkedHashMap<>();
            List<String> linking = List.of();
            if (!helper.isEmpty()) {
                boolean mac = Platform.host().system() == Platform.OperatingSystem.DARWIN;
                String soname = mac ? "-Wl,-install_name,@loader_path/" : "-Wl,-soname,";
                built.put(HELPER, library(folder.path(), helper, HELPER, List.of(soname + HELPER)));
                linking = List.of("-L.", "-lcore", "-Wl,-rpath,$ORIGIN");
            }
            built.put("binary", library(folder.path(), source, Platform.host().libraryName("binary"), linking));
            return built;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] library(Path folder, String source, String output, List<String> linking) throws IOException {
        Files.writeString(folder.resolve("tiny.c"), source);
        // The pieces misbehave on purpose, so there are no warnings; and no optimising, which is slow.
        List<String> arguments =
                new ArrayList<>(List.of("-std=gnu11", "-w", "-O0", "-pipe", "-shared", "-fPIC", "tiny.c"));
        arguments.addAll(linking);
        CCompiler.find().compile(folder, arguments, output);
        return Files.readAllBytes(folder.resolve(output));
    }

    private String description() {
        String identity = version == 2 ? "numberOfEventIndicators='" + indicators() + "' guid" : "instantiationToken";
        String kind = states() > 0 ? "ModelExchange" : "CoSimulation canHandleVariableCommunicationStepSize='true'";
        String declared = units
                + variables.stream()
                        .map(Variable::unit)
                        .distinct()
                        .filter(unit ->
                                !unit.isEmpty() && !units.replace('"', '\'').contains("name='" + unit + "'"))
                        .map(unit -> "<Unit name='" + unit + "'/>")
                        .collect(Collectors.joining());
        String text = """
                <?xml version='1.0' encoding='UTF-8'?>
                <fmiModelDescription fmiVersion='%d.0' modelName='%s' %s='{%2$s}'>
                <%s modelIdentifier='%2$s' %s/>
                %s
                <ModelVariables>
                %s</ModelVariables>
                <ModelStructure>%s</ModelStructure>
                </fmiModelDescription>
                """.formatted(
                version,
                name,
                identity,
                kind,
                flags,
                declared.isEmpty() ? "" : "<UnitDefinitions>" + declared + "</UnitDefinitions>",
                IntStream.range(0, variables.size()).mapToObj(this::element).collect(Collectors.joining()),
                structure());
        for (Map.Entry<String, String> replacement : replacements.entrySet()) {
            assertThat(text).contains(replacement.getKey());
            text = text.replace(replacement.getKey(), replacement.getValue());
        }
        return text;
    }

    private String element(int reference) {
        Variable variable = variables.get(reference);
        String type = types.getOrDefault(variable.name(), "Real");
        String head = "name='" + variable.name() + "' valueReference='" + reference + "' " + variable.kind().attributes;
        if (!type.equals("Real") && !head.contains("variability")) {
            head += " variability='discrete'";
        }
        String start = type.equals("Boolean")
                ? "" + (variable.start() != 0)
                : type.equals("Integer") ? "" + (int) variable.start() : "" + variable.start();
        String value =
                switch (variable.kind()) {
                            case DERIVATIVE -> "derivative='" + (reference - states() + (version == 2 ? 1 : 0)) + "'";
                            case INDEPENDENT -> "";
                            case INPUT, PARAMETER, TUNABLE, OUTPUT, LOCAL -> "start='" + start + "'";
                        }
                        + (variable.unit().isEmpty() ? "" : " unit='" + variable.unit() + "'");
        return version == 2
                ? "<ScalarVariable " + head + "><" + type + " " + value + "/></ScalarVariable>\n"
                : "<" + type.replace("Real", "Float64").replace("Integer", "Int32") + " " + head + " " + value + "/>\n";
    }

    private String structure() {
        if (version == 3) {
            // An indicator is a variable in FMI 3. The first one stands in for it.
            return unknowns(Kind.OUTPUT, "Output")
                    + unknowns(Kind.DERIVATIVE, "ContinuousStateDerivative")
                    + unknowns(Kind.DERIVATIVE, "InitialUnknown")
                    + "<EventIndicator valueReference='0'/>".repeat(indicators());
        }
        return unknowns(Kind.OUTPUT, "Outputs")
                + unknowns(Kind.DERIVATIVE, "Derivatives")
                + unknowns(Kind.DERIVATIVE, "InitialUnknowns");
    }

    private String unknowns(Kind kind, String tag) {
        String rest = kind == Kind.OUTPUT ? "' dependencies=''/>" : "'/>";
        String all = IntStream.range(0, variables.size())
                .filter(i -> variables.get(i).kind() == kind)
                .mapToObj(i ->
                        version == 2 ? "<Unknown index='" + (i + 1) + rest : "<" + tag + " valueReference='" + i + rest)
                .collect(Collectors.joining());
        return version == 3 || all.isEmpty() ? all : "<" + tag + ">" + all + "</" + tag + ">";
    }
}
