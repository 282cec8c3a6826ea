package org.petrifmu.application.check;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.Message;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.io.text.JsonOutput;

/** The document that {@code check --json} prints. */
final class CheckJson {
    private final JsonGenerator json;

    private CheckJson(JsonGenerator json) {
        this.json = json;
    }

    /** The net is null if there are errors. */
    static String of(@Nullable Net net, List<Message> errors, List<Message> warnings) {
        return JsonOutput.written(json -> {
            CheckJson document = new CheckJson(json);
            json.writeStartObject();
            json.writeBooleanField("valid", net != null);
            document.messages("errors", errors);
            document.messages("warnings", warnings);
            if (net != null) {
                document.net(net);
            }
            json.writeEndObject();
        });
    }

    private void messages(String key, List<Message> messages) throws IOException {
        json.writeArrayFieldStart(key);
        for (Message message : messages) {
            json.writeStartObject();
            json.writeStringField("code", message.code());
            json.writeStringField("file", message.source());
            json.writeNumberField("line", message.line());
            json.writeStringField("element", message.element());
            json.writeStringField("message", message.text());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void net(Net net) throws IOException {
        NetSummary summary = NetSummary.of(net);
        json.writeStringField("name", net.name());
        json.writeStringField("time_unit", net.timeUnit().symbol());
        json.writeNumberField("places", net.places().size());
        json.writeNumberField("transitions", net.transitions().size());
        json.writeNumberField("exponential", summary.exponential());
        json.writeNumberField("general", summary.general());
        json.writeNumberField("immediate", summary.immediate());
        json.writeNumberField("arcs", summary.arcs());
        strings("measures", net.measures().stream().map(Measure::name).toList());
        json.writeArrayFieldStart("variables");
        for (Variable variable : net.variables()) {
            json.writeStartObject();
            json.writeStringField("name", variable.name());
            json.writeStringField("role", NetSummary.word(variable.role()));
            json.writeStringField("type", NetSummary.word(variable.type()));
            finite("start", variable.start());
            finite("min", variable.min());
            finite("max", variable.max());
            strings("values", variable.labels());
            json.writeStringField("unit", variable.unit());
            json.writeStringField("description", variable.description());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void finite(String key, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(key, value);
        } else {
            json.writeNullField(key);
        }
    }

    private void strings(String key, List<String> values) throws IOException {
        json.writeFieldName(key);
        json.writeArray(values.toArray(String[]::new), 0, values.size());
    }
}
