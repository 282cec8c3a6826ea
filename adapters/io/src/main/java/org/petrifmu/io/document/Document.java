package org.petrifmu.io.document;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.text.TextFile;

/**
 * A YAML or JSON file as a tree, and the means to take it apart. A node of the wrong shape adds an error to the diagnostics
 * and reads as absent, so that one pass finds every mistake. An {@code element} names the node in such an error.
 */
public final class Document {
    private static final Pattern JSON_START = Pattern.compile("\\s*+\\{\\s*+\"");

    private final Node root;
    private final Diagnostics diagnostics;

    private Document(Node root, Diagnostics diagnostics) {
        this.root = root;
        this.diagnostics = diagnostics;
    }

    /** Throws a {@link BadInputException} if there is no tree to be had; lesser mistakes go to the diagnostics. */
    public static Document read(Path file, Diagnostics diagnostics) {
        return parse(file.toString(), TextFile.read(file, diagnostics), diagnostics);
    }

    /** For a mapping that was translated from another format. */
    public static Document of(Node mapping, Diagnostics diagnostics) {
        return new Document(mapping, diagnostics);
    }

    /** The source's extension tells JSON from YAML; failing that, the start of the text does. */
    public static Document parse(String source, String text, Diagnostics diagnostics) {
        String name = source.toLowerCase(Locale.ROOT);
        boolean yaml = name.endsWith(".yaml") || name.endsWith(".yml");
        boolean json =
                name.endsWith(".json") || (!yaml && JSON_START.matcher(text).lookingAt());
        Node root = json ? JsonTree.parse(source, text, diagnostics) : YamlTree.parse(source, text, diagnostics);
        if (root.isBlank()) {
            throw new BadInputException(Code.MISSING, Location.of(source), "", "the file is empty");
        }
        if (!(root instanceof Node.Mapping)) {
            throw new BadInputException(
                    Code.SYNTAX,
                    root.location(),
                    "",
                    "expected keys and values, as in 'format: 1'; is it the right file?");
        }
        return new Document(root, diagnostics);
    }

    /** Always a mapping. */
    public Node root() {
        return root;
    }

    /** A mapping with fixed keys. */
    public Fields fields(Node node, String element, List<String> known) {
        return new Fields(this, node, element, known, diagnostics);
    }

    /** A mapping whose keys the user chooses. A blank is an empty one. */
    public List<Node.Entry> entries(Node node, String element) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries();
        }
        if (!node.isBlank()) {
            wrongShape(node, element, "a mapping ('key: value')");
        }
        return List.of();
    }

    /** A blank is an empty list. */
    public List<Node> items(Node node, String element) {
        if (node instanceof Node.Sequence sequence) {
            return sequence.items();
        }
        if (!node.isBlank()) {
            wrongShape(node, element, "a list ('[a, b]')");
        }
        return List.of();
    }

    public List<Text> texts(Node node, String element) {
        return items(node, element).stream()
                .map(item -> text(item, element))
                .filter(Objects::nonNull)
                .toList();
    }

    /** One value that is not blank; null after an error. */
    public @Nullable Text text(Node node, String element) {
        if (!(node instanceof Node.Scalar scalar)) {
            wrongShape(node, element, "a single value");
            return null;
        }
        if (scalar.isBlank() || scalar.value().isBlank()) {
            diagnostics.error(Code.MISSING, node.location(), element, "has no value; give one or remove it");
            return null;
        }
        return new Text(scalar.value().strip(), scalar.location());
    }

    /** As {@link #text}, but also refuses an expression that a comment has cut short. */
    public @Nullable Text expression(Node node, String element) {
        if (node instanceof Node.Scalar scalar && YamlTraps.isCutOff(scalar)) {
            String state = scalar.value().isEmpty() ? "is empty" : "is cut off after '" + scalar.value() + "'";
            diagnostics.error(
                    Code.SYNTAX,
                    node.location(),
                    element,
                    "the expression " + state + ": " + YamlTraps.readAsComment(scalar.comment()));
            return null;
        }
        if (node instanceof Node.Scalar scalar) {
            YamlTraps.doubtDecimalComma(scalar, element, diagnostics);
        }
        return text(node, element);
    }

    private void wrongShape(Node node, String element, String expected) {
        String found = node instanceof Node.Sequence ? "a list" : "a mapping";
        if (node instanceof Node.Scalar scalar) {
            found = "'" + scalar.value() + "'" + Fields.colonHint(scalar.value());
        }
        diagnostics.error(Code.SYNTAX, node.location(), element, "expected " + expected + ", but found " + found);
    }
}
