package org.petrifmu.application.view;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.JobResult;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.Net;
import org.petrifmu.io.text.JsonOutput;
import org.petrifmu.reports.view.Recording;

/** A page that has been written. The recording is null if the net was only drawn. */
public record ViewResult(
        Path output,
        String net,
        int places,
        int transitions,
        @Nullable Run recording) implements JobResult {
    /** What is told of a {@link Recording}. */
    public record Run(int firings, double start, double end, String unit, boolean complete, List<String> notes) {}

    static ViewResult of(Path output, Net net, @Nullable Recording recording) {
        Run run = recording == null
                ? null
                : new Run(
                        recording.firings(),
                        recording.start(),
                        recording.end(),
                        recording.unit(),
                        !recording.isCut() && recording.error() == null,
                        recording.notes());
        return new ViewResult(
                output, net.name(), net.places().size(), net.transitions().size(), run);
    }

    @Override
    public List<String> lines() {
        String wrote = "Wrote " + output + ": " + net;
        if (recording == null) {
            return List.of(wrote + ".");
        }
        String run = Numbers.count(recording.firings(), "firing") + " from " + Numbers.format(recording.start(), 7)
                + " to " + Numbers.format(recording.end(), 7) + " " + recording.unit();
        return Stream.concat(Stream.of(wrote + ", with " + run + "."), recording.notes().stream())
                .toList();
    }

    @Override
    public String json() {
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("file", output.toString())
                .put("places", places)
                .put("transitions", transitions);
        document.set("run", recording == null ? null : run(recording));
        return JsonOutput.of(document);
    }

    private static ObjectNode run(Run recording) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("firings", recording.firings())
                .put("from", recording.start())
                .put("until", recording.end())
                .put("time_unit", recording.unit())
                .put("complete", recording.complete());
    }
}
