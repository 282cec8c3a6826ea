package org.petrifmu.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Files for {@code analyze} in a folder, and its answers. */
record Bench(Path folder) {
    /** Down at time t with probability l / (l + m) * (1 - exp(-(l + m) t)), where l = 1 / mttf and m = 1 / mttr. */
    static final String UNIT = """
            name: unit
            time_unit: h
            parameters: {mttf: {value: 100, min: 0}, mttr: 25, mission: 50}
            places: {Up: 1, Down: 0}
            transitions:
              fail:   {in: Up, out: Down, rate: 1 / mttf}
              repair: {in: Down, out: Up, rate: 1 / mttr}
            measures:
              unreliability: reach(mission, Down > 0)
              reliability: 1 - unreliability
              availability: steady(Up)
            """;

    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The options are separated by spaces. */
    Run analyze(String net, String options, Object... more) {
        List<Object> arguments = new ArrayList<>(List.of("analyze", write("net.yaml", net)));
        options.lines().flatMap(line -> Arrays.stream(line.split(" "))).forEach(arguments::add);
        arguments.addAll(List.of(more));
        return Run.of(arguments.toArray());
    }

    /** A strict parser, which refuses a bare NaN or Infinity. */
    static JsonNode json(Run run) {
        try {
            JsonNode document = run.json();
            if (!document.isObject()) {
                throw new AssertionError(run.err());
            }
            return document;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double value(JsonNode document, String pointer) {
        return document.requiredAt(pointer + "/value").asDouble(Double.NaN);
    }
}
