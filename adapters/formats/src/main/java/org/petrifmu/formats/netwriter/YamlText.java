package org.petrifmu.formats.netwriter;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Writes a net's tree as one would by hand: a declaration on one line where it fits, and a gap before each section. */
final class YamlText {
    private static final int WIDTH = 120;

    /** What YAML would not read as the text that it is, or only in some places. */
    private static final Pattern NEEDS_QUOTES =
            Pattern.compile("(?is)|null|~|true|false|<<|[-+.]?\\d[\\w.+-]*|[-+]?\\.(inf|nan)|.*[,#\\[\\]{}\\p{Cc}].*");

    private final List<Event> events = new ArrayList<>();

    private YamlText() {}

    static String of(JsonNode tree) {
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, JsonNode> section : tree.properties()) {
            text.append(section.getValue().isObject() ? "\n" : "").append(new YamlText().document(section));
        }
        return text.toString();
    }

    private String document(Map.Entry<String, JsonNode> section) {
        events.add(new StreamStartEvent());
        events.add(new DocumentStartEvent(false, Optional.empty(), Map.of()));
        mapping(List.of(section), FlowStyle.BLOCK, 0);
        events.add(new DocumentEndEvent(false));
        events.add(new StreamEndEvent());
        return new Present(DumpSettings.builder()
                        .setWidth(Integer.MAX_VALUE)
                        .setSplitLines(false)
                        .build())
                .emitToString(events.iterator());
    }

    private void mapping(Collection<Map.Entry<String, JsonNode>> entries, FlowStyle style, int depth) {
        events.add(new MappingStartEvent(Optional.empty(), Optional.empty(), true, style));
        for (Map.Entry<String, JsonNode> entry : entries) {
            text(entry.getKey());
            node(entry.getValue(), entry.getKey().length(), depth);
        }
        events.add(new MappingEndEvent());
    }

    private void node(JsonNode node, int keyLength, int depth) {
        if (node.isObject()) {
            // As JSON it is about as long.
            boolean fits = depth > 0 && 2 * depth + keyLength + node.toString().length() <= WIDTH;
            mapping(node.properties(), fits ? FlowStyle.FLOW : FlowStyle.BLOCK, depth + 1);
        } else if (node.isArray()) {
            events.add(new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.FLOW));
            node.forEach(item -> node(item, 0, depth + 1));
            events.add(new SequenceEndEvent());
        } else if (node.isTextual()) {
            text(node.textValue());
        } else {
            scalar(node.toString(), ScalarStyle.PLAIN);
        }
    }

    private void text(String text) {
        scalar(text, NEEDS_QUOTES.matcher(text).matches() ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.PLAIN);
    }

    private void scalar(String value, ScalarStyle style) {
        events.add(new ScalarEvent(Optional.empty(), Optional.empty(), new ImplicitTuple(true, true), value, style));
    }
}
