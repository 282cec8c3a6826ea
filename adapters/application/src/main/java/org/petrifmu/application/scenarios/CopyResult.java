package org.petrifmu.application.scenarios;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.petrifmu.application.JobResult;
import org.petrifmu.io.text.JsonOutput;

/** The files of a bundled model that have been written. */
public record CopyResult(List<Path> files) implements JobResult {
    @Override
    public List<String> lines() {
        return files.stream().map(file -> "Wrote " + file).toList();
    }

    @Override
    public String json() {
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        files.stream().map(Path::toString).forEach(document.putArray("files")::add);
        return JsonOutput.of(document);
    }
}
