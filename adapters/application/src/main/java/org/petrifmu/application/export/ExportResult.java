package org.petrifmu.application.export;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.JobResult;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.ExportedFmu;
import org.petrifmu.export.Platform;
import org.petrifmu.io.text.JsonOutput;

/**
 * An FMU that has been written.
 *
 * @param states those of an expectation FMU; else null
 */
public record ExportResult(
        Path output,
        Net net,
        ExportOptions options,
        ExportedFmu fmu,
        String mode,
        @Nullable Integer states) implements JobResult {
    public List<String> compilerWarnings() {
        return fmu.compilerWarnings().lines().toList();
    }

    @Override
    public List<String> lines() {
        List<Variable.Role> roles = net.variables().stream().map(Variable::role).toList();
        long inputs = roles.stream().filter(Variable.Role::isInput).count();
        long outputs = roles.stream().filter(Variable.Role::isOutput).count();
        String contents = options.platforms().isEmpty()
                ? "sources only"
                : options.platforms().stream()
                        .map(Platform::toString)
                        .collect(Collectors.joining(", ", "", " and sources"));
        return List.of("Wrote " + output + ": FMI " + options.fmi().number() + " co-simulation, " + contents + "; "
                + Numbers.count(inputs, "input") + ", " + Numbers.count(outputs, "output") + ", "
                + Numbers.count(roles.size() - inputs - outputs, "parameter")
                + (states == null ? "" : "; expectation over " + Numbers.count(states, "state"))
                + "; the net's time unit is " + net.timeUnit().symbol() + ".");
    }

    @Override
    public String json() {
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
