package org.petrifmu.validation.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A recorded command that has been run. Its words are separated by spaces, and {@code ./} stands for a folder. */
record Invocation(List<String> args, Cli.Output output) {
    private static final ObjectMapper JSON = new ObjectMapper();

    static Invocation of(String command, Path folder) {
        List<String> args = Stream.of(command.split(" "))
                .map(word -> word.startsWith("./")
                        ? folder.resolve(word.substring(2)).toString()
                        : word)
                .toList();
        return new Invocation(args, Cli.run(args));
    }

    Path fileAfter(String option) {
        return Path.of(args.get(args.indexOf(option) + 1));
    }

    /** Every node of a JSON document by its path, such as {@code .cases[2].verdict}. */
    static Map<String, JsonNode> nodes(String document) throws IOException {
        Map<String, JsonNode> nodes = new LinkedHashMap<>();
        addChildren("", JSON.readTree(document), nodes);
        return nodes;
    }

    private static void addChildren(String path, JsonNode parent, Map<String, JsonNode> nodes) {
        Map<String, JsonNode> children = new LinkedHashMap<>();
        parent.properties().forEach(child -> children.put(path + "." + child.getKey(), child.getValue()));
        for (int i = 0; parent.isArray() && i < parent.size(); i++) {
            children.put(path + "[" + i + "]", parent.get(i));
        }
        children.forEach((childPath, child) -> {
            nodes.put(childPath, child);
            addChildren(childPath, child, nodes);
        });
    }
}
