package org.petrifmu.application.convert;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.application.JobResult;
import org.petrifmu.application.Message;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.io.text.JsonOutput;

/**
 * A model that has been written in another format.
 *
 * @param omissions what is left out or written otherwise, with no effect on how the net runs
 * @param changes what makes the written net behave differently
 */
public record ConvertResult(Path model, Path output, List<Diagnostic> omissions, List<Diagnostic> changes)
        implements JobResult {
    @Override
    public List<String> lines() {
        List<String> lines = new ArrayList<>(List.of("Wrote " + output + "."));
        if (!omissions.isEmpty()) {
            lines.add("Left out or written otherwise, with no effect on how the net runs:");
            omissions.forEach(each -> lines.add("  " + each.element() + ": " + each.message()));
        }
        return lines;
    }

    @Override
    public List<String> warnings() {
        String verdict = output + " behaves differently from " + model + "; its results are not those of the original";
        return changes.isEmpty()
                ? List.of()
                : Stream.concat(changes.stream().map(each -> Message.of(each).toString()), Stream.of(verdict))
                        .toList();
    }

    @Override
    public String json() {
        ObjectNode document = JsonNodeFactory.instance.objectNode().put("file", output.toString());
        omissions.stream().map(each -> Message.of(each).toString()).forEach(document.putArray("omissions")::add);
        changes.stream().map(each -> Message.of(each).toString()).forEach(document.putArray("changes")::add);
        return JsonOutput.of(document);
    }
}
