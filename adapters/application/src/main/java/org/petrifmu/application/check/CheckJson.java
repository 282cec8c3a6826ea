package org.petrifmu.application.check;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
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

    private interface Body {
        void write(CheckJson document) throws IOException;
    }

    static String refused(List<Message> errors, List<Message> warnings) {
        return of(false, errors, warnings, document -> {});
    }

    static String of(Net net, List<Message> warnings) {
        return of(true, List.of(), warnings, document -> document.net(net));
    }

    static String of(SystemSummary system, List<Message> warnings) {
        return of(true, List.of(), warnings, document -> document.system(system));
    }

    private static String of(boolean valid, List<Message> errors, List<Message> warnings, Body body) {
        return JsonOutput.written(json -> {
            CheckJson document = new CheckJson(json);
            json.writeStartObject();
            json.writeBooleanField("valid", valid);
            document.messages("errors", errors);
            document.messages("warnings", warnings);
            body.write(document);
            json.writeEndObject();
        });
    }

    private void system(SystemSummary system) throws IOException {
        json.writeStringField("name", system.name());
        json.writeNumberField("start", system.grid().start());
        json.writeNumberField("step", system.grid().step());
        json.writeNumberField("stop", system.grid().stop());
        json.writeStringField("stop_when", system.stopWhen());
        json.writeArrayFieldStart("components");
        for (SystemSummary.Part part : system.components()) {
            json.writeStartObject();
            json.writeStringField("name", part.name());
            json.writeStringField("kind", part.kind());
            json.writeStringField("source", part.source());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeNumberField("connections", system.connections());
        json.writeNumberField("events", system.events());
        strings("parameters", system.parameters());
        strings("measures", system.measures());
        strings("signals", system.signals());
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
