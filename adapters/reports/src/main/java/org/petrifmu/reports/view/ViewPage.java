package org.petrifmu.reports.view;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.text.JsonOutput;
import org.petrifmu.reports.drawing.Drawing;
import org.petrifmu.reports.drawing.ElementDetails;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.Page;

/**
 * The page that shows a net and plays a recording. Its data is an attribute, escaped like all text, and its policy lets
 * it load nothing and run no script but its own.
 */
public final class ViewPage {
    private static final List<String> SCRIPTS = List.of("recording.js", "canvas.js", "panel.js", "player.js");

    private ViewPage() {}

    /** Without a recording, the page shows the initial marking. */
    public static String render(Drawing drawing, @Nullable Recording recording) throws IOException {
        Net net = drawing.net();
        Html script = Html.join(SCRIPTS.stream()
                .map(name -> Page.resource(ViewPage.class, name))
                .toList());
        return Html.of(
                        Page.resource(ViewPage.class, "view.html").toString(),
                        sha256(script.toString()),
                        net.name(),
                        Html.join(List.of(Drawing.styles(), Page.resource(ViewPage.class, "view.css"))),
                        net.name(),
                        net.description(),
                        drawing.sheets(),
                        drawing.legend(),
                        notes(recording),
                        Version.NUMBER,
                        data(drawing, recording),
                        script)
                .toString();
    }

    private static Html notes(@Nullable Recording recording) {
        if (recording == null) {
            return Page.note("No run was recorded; the drawing shows the initial marking.");
        }
        List<Html> notes = new ArrayList<>();
        BadInputException error = recording.error();
        if (error != null) {
            notes.add(Html.of(
                    "<p class=\"error\">The run failed after what is recorded here. {}</p>\n",
                    Scenarios.withNames(error.errors().get(0).toString())));
        }
        recording.notes().forEach(note -> notes.add(Page.note(Scenarios.withNames(note))));
        return Html.join(notes);
    }

    private static String data(Drawing drawing, @Nullable Recording recording) throws IOException {
        Net net = drawing.net();
        ElementDetails details = drawing.details();
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JsonOutput.to(text)) {
            json.writeStartObject();
            cards(json, "p", details.places());
            cards(json, "t", details.transitions());
            cards(json, "s", details.subnets());
            json.writeArrayFieldStart("inputs");
            for (Input input : net.inputs()) {
                signal(json, input.name(), input.unit(), input.description(), labels(input.type(), input.labels()));
            }
            json.writeEndArray();
            json.writeArrayFieldStart("outputs");
            for (Output each : net.outputs()) {
                signal(json, each.name(), each.unit(), each.description(), labels(each.type(), each.labels()));
            }
            json.writeEndArray();
            json.writeArrayFieldStart("rewards");
            for (Reward reward : net.rewards()) {
                signal(json, reward.name(), reward.unit(), reward.description(), List.of());
            }
            json.writeEndArray();
            if (recording != null) {
                json.writeFieldName("run");
                recording.write(json);
            }
            json.writeEndObject();
        }
        return text.toString();
    }

    private static List<String> labels(ValueType type, List<String> labels) {
        return type == ValueType.BOOLEAN ? List.of("false", "true") : labels;
    }

    private static void cards(JsonGenerator json, String name, List<ElementDetails.Card> cards) throws IOException {
        json.writeArrayFieldStart(name);
        for (ElementDetails.Card card : cards) {
            json.writeStartObject();
            json.writeStringField("name", card.name());
            json.writeStringField("kind", card.kind());
            json.writeStringField("description", card.description());
            json.writeNumberField("subnet", card.subnet());
            json.writeArrayFieldStart("facts");
            for (List<String> fact : card.facts()) {
                json.writeArray(fact.toArray(String[]::new), 0, fact.size());
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void signal(JsonGenerator json, String name, String unit, String description, List<String> labels)
            throws IOException {
        json.writeStartObject();
        json.writeStringField("name", name);
        json.writeStringField("unit", unit.equals("1") ? "" : unit);
        json.writeStringField("description", description);
        json.writeFieldName("labels");
        json.writeArray(labels.toArray(String[]::new), 0, labels.size());
        json.writeEndObject();
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
