package org.petrifmu.io.document;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;

/**
 * A mapping with fixed keys. An unknown key is an error; if it is close to a known one it then stands in for that, so
 * that one slip of the finger gives one message.
 */
public final class Fields {
    private final Document document;
    private final Location location;
    private final String element;
    private final Diagnostics diagnostics;
    private final Map<String, Node> values = new HashMap<>();
    private boolean understood;

    Fields(Document document, Node node, String element, List<String> known, Diagnostics diagnostics) {
        this.document = document;
        this.location = node.location();
        this.element = element;
        this.diagnostics = diagnostics;
        understood = node instanceof Node.Mapping || node.isBlank();
        List<Node.Entry> entries = document.entries(node, element);
        for (Node.Entry entry : entries) {
            if (known.contains(entry.key().value())) {
                values.put(entry.key().value(), entry.value());
            }
        }
        if (hasOtherFormat()) {
            return;
        }
        for (Node.Entry entry : entries) {
            if (!known.contains(entry.key().value())) {
                unknown(entry, known);
            }
        }
    }

    private void unknown(Node.Entry entry, List<String> known) {
        String key = entry.key().value();
        String meant = Suggestion.nearest(key, known).orElse(null);
        boolean bare = entry.value().isBlank();
        String hint = colonHint(key);
        if (hint.isEmpty()) {
            hint = bare && meant == null
                    ? "; if it belongs to the value before it: inside {...} a comma ends a value, so put a text in "
                            + "quotes and a list in [...]"
                    : Suggestion.hint(key, known);
        }
        diagnostics.error(Code.UNKNOWN_NAME, entry.key().location(), element, "unknown key '" + key + "'" + hint);
        if (meant == null || bare || values.putIfAbsent(meant, entry.value()) != null) {
            understood = false;
        }
    }

    static String colonHint(String text) {
        if (text.indexOf('\u00a0') >= 0) {
            return "; it holds a non-breaking space: replace it with a plain one";
        }
        return text.matches("(?s)[\\p{L}\\w]+:\\S.*") ? "; YAML needs a space after the colon" : "";
    }

    public Location location() {
        return location;
    }

    /** False if a part of the mapping had to be left out, so that what seems to be missing may be there. */
    public boolean isUnderstood() {
        return understood;
    }

    /** How messages name the value of a key. */
    public String element(String key) {
        return element.isEmpty() ? key : element + ", " + key;
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    public @Nullable Node node(String key) {
        return values.get(key);
    }

    /** Whether the key is there; it is an error if not. */
    public boolean require(String key) {
        if (!has(key) && understood) {
            diagnostics.error(Code.MISSING, location, element, "the key '" + key + "' is missing");
        }
        return has(key);
    }

    public @Nullable Text text(String key) {
        Node node = node(key);
        return node == null ? null : document.text(node, element(key));
    }

    public @Nullable Text required(String key) {
        return require(key) ? text(key) : null;
    }

    /** Free text such as a description; empty if absent or blank. */
    public String string(String key) {
        Node node = node(key);
        if (node instanceof Node.Scalar scalar) {
            return scalar.isBlank() ? "" : scalar.value().strip();
        }
        Text text = text(key);
        return text == null ? "" : text.value();
    }

    /** False if absent. */
    public boolean flag(String key) {
        Text text = text(key);
        if (text == null) {
            return false;
        }
        return switch (text.value().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> {
                diagnostics.error(
                        Code.INVALID_VALUE,
                        text.location(),
                        element(key),
                        "expected true or false, but found '" + text.value() + "'");
                yield false;
            }
        };
    }

    public List<Node.Entry> entries(String key) {
        Node node = node(key);
        return node == null ? List.of() : document.entries(node, element(key));
    }

    public List<Node> items(String key) {
        Node node = node(key);
        return node == null ? List.of() : document.items(node, element(key));
    }

    public List<Text> texts(String key) {
        Node node = node(key);
        return node == null ? List.of() : document.texts(node, element(key));
    }

    /** Throws unless {@code format} is 1 or absent: the other errors of a file in another format would mislead. */
    public void checkFormat() {
        Text format = text("format");
        if (format != null && hasOtherFormat()) {
            throw new BadInputException(
                    Code.UNSUPPORTED,
                    format.location(),
                    "format",
                    "this release reads format 1, not '" + format.value() + "'; does the file need a newer petrifmu?");
        }
    }

    private boolean hasOtherFormat() {
        return node("format") instanceof Node.Scalar format
                && !format.isBlank()
                && !format.value().matches("1(\\.0)?");
    }
}
