package org.petrifmu.cosim.cyclejump;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.fmu.Tiny;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.system.Overrides;

/**
 * A small life to jump over: a load of 0 and 1,000 for 30 s each, a plant whose temperature follows 25 + resistance * load, and a net.
 * The plant cannot save its state, and its resistance is a tunable parameter.
 */
final class Rig {
    static final String STEP =
            "double rest = 25 + x.resistance * x.load; x.temperature = rest + (x.temperature - rest) * exp(-h / x.lag);";

    /** In hours, with the input {@code temperature} and the definition {@code stress}, which is 1 at 125 degrees. */
    static final String HEAD = """
        time_unit: h
        inputs: {temperature: {start: 25}}
        definitions: {stress: (temperature - 25) / 100}
        """;

    private final Path folder;
    private String step = STEP;
    private String table = "0,0\n30,1000\n60,1000\n";
    private String keys = "";
    private String set = "";
    private String components = "";
    private String connections = "";
    private String stop = "1000 h";

    Rig(Path folder) {
        this.folder = folder;
    }

    /** The C of a step, with the further output {@code x.level}, which starts at 1, and the local {@code x.memory}. */
    Rig plant(String code) {
        step = code;
        return this;
    }

    Rig constantLoad() {
        table = "0,1000\n60,1000\n";
        return keys("period: 60");
    }

    Rig keys(String lines) {
        keys += lines + "\n";
        return this;
    }

    Rig set(String values) {
        set = values;
        return this;
    }

    Rig stop(String time) {
        stop = time;
        return this;
    }

    Rig component(String line, String file, String text) throws IOException {
        components += "  " + line + "\n";
        Files.writeString(folder.resolve(file), text);
        return this;
    }

    Rig connect(String connection) {
        connections += "  - " + connection + "\n";
        return this;
    }

    /** The net has to have the output {@code resistance}. */
    CoupledSystem load(String net, String... measures) throws IOException {
        new Tiny("heater", 2)
                .flags("")
                .input("load", 0)
                .variable("resistance", Tiny.Kind.TUNABLE, 0.1, "")
                .parameter("lag", 1e-3)
                .output("temperature", 25)
                .parameter("driver", 1)
                .output("level", 1)
                .variable("memory", Tiny.Kind.LOCAL, 0, "")
                .step(step)
                .write(folder);
        Files.writeString(folder.resolve("duty.csv"), "time [s],load\n" + table);
        Files.writeString(folder.resolve("net.yaml"), net);
        String system = """
        step: 1
        stop: %s
        %scomponents:
          duty: {table: duty.csv, interpolation: hold, after: repeat}
          heater: {fmu: heater.fmu, set: {%s}}
          health: {net: net.yaml}
        %sconnections:
          - duty.load -> heater.load
          - heater.temperature -> health.temperature
          - health.resistance -> heater.resistance
        %smeasures:
        """.formatted(stop, keys, set, components, connections)
                + IntStream.range(0, measures.length)
                        .mapToObj(i -> "  m" + i + ": \"" + measures[i] + "\"\n")
                        .collect(Collectors.joining());
        return SystemFile.load(
                Files.writeString(folder.resolve("system.yaml"), system), Overrides.NONE, new Diagnostics());
    }

    Result jump(Settings settings, String net, String... measures) throws IOException {
        try (CoupledSystem system = load(net, measures)) {
            return jump(system, settings, false);
        }
    }

    static Result jump(CoupledSystem system, Settings settings, boolean complete) {
        return new CycleJump(
                        SystemMeasures.resolve(system, system.measures()),
                        system.measures().size(),
                        complete,
                        complete)
                .run(settings, Monitor.NONE);
    }
}
