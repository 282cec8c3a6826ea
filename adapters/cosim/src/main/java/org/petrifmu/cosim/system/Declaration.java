package org.petrifmu.cosim.system;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.export.expectation.Expectation;
import org.petrifmu.formats.port.Port;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.text.InputFiles;

/**
 * An entry of {@code components}, before its file is loaded.
 *
 * @param swapped whether the command line has replaced its file
 * @param earlyReturn whether an FMU may end a step at an event
 * @param expectation whether it is a net that runs in that mode
 * @param set the values under {@code set}
 * @param overrides the other values that the command line gives it
 */
record Declaration(
        Text name,
        String kind,
        Text source,
        Path file,
        boolean swapped,
        boolean earlyReturn,
        boolean expectation,
        Fields fields,
        Map<String, Text> set,
        Map<String, Text> overrides) {

    private static final List<String> KINDS = List.of("fmu", "net", "table");
    private static final List<String> MODEL_KEYS = List.of("set", "early_return");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_-]*");

    String element() {
        return "component '" + name.value() + "'";
    }

    boolean isTable() {
        return kind.equals("table");
    }

    /** Null after an error. */
    static @Nullable Declaration read(
            Document document,
            Node.Entry entry,
            Path systemFile,
            Map<String, Text> commandLine,
            Diagnostics diagnostics) {
        Text name = entry.key();
        String element = "component '" + name.value() + "'";
        List<String> keys = new ArrayList<>(KINDS);
        keys.addAll(MODEL_KEYS);
        keys.add("mode");
        keys.addAll(TableSettings.KEYS);
        Fields fields = document.fields(entry.value(), element, keys);
        if (!NAME.matcher(name.value()).matches()) {
            diagnostics.error(
                    Code.SYNTAX,
                    name.location(),
                    element,
                    "a name is a letter followed by letters, digits, '_' or '-'");
            return null;
        }
        List<String> kinds = KINDS.stream().filter(fields::has).toList();
        if (kinds.size() != 1) {
            if (fields.isUnderstood() || kinds.size() > 1) {
                diagnostics.error(
                        Code.CONFLICT,
                        name.location(),
                        element,
                        "needs exactly one of the keys 'fmu', 'net' and 'table'");
            }
            return null;
        }
        String kind = kinds.get(0);
        boolean table = kind.equals("table");
        for (String key : table ? MODEL_KEYS : TableSettings.KEYS) {
            Node misplaced = fields.node(key);
            if (misplaced != null) {
                String rule = table ? "a table has nothing to set" : "only a table has this key";
                diagnostics.error(Code.CONFLICT, misplaced.location(), fields.element(key), rule + "; remove it");
            }
        }
        boolean expectation = isExpectation(fields, kind, diagnostics);
        Map<String, Text> overrides = addressedTo(name.value(), commandLine);
        Text source = fields.text(kind);
        boolean swapped = false;
        for (String key : table ? List.of("table") : List.of("fmu", "net")) {
            Text replacement = overrides.remove(key);
            if (replacement != null) {
                source = replacement;
                kind = key;
                swapped = true;
            }
        }
        Text early = table ? null : overrides.remove("early_return");
        boolean earlyReturn = early == null
                ? !fields.has("early_return") || fields.flag("early_return")
                : new Scalars(diagnostics).value(Port.output("", ValueType.BOOLEAN, "", "", Map.of()), early, element)
                        != 0;
        if (source == null) {
            return null;
        }
        try {
            Path file = swapped ? Path.of(source.value()) : InputFiles.beside(systemFile, source.value());
            return new Declaration(
                    name,
                    kind,
                    source,
                    file,
                    swapped,
                    earlyReturn,
                    expectation && kind.equals("net"),
                    fields,
                    values(document, fields),
                    overrides);
        } catch (InvalidPathException e) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    source.location(),
                    element,
                    "'" + source.value() + "' is no file name: " + e.getReason());
            return null;
        }
    }

    private static boolean isExpectation(Fields fields, String kind, Diagnostics diagnostics) {
        Text mode = fields.text("mode");
        if (mode != null && !kind.equals("net")) {
            diagnostics.error(
                    Code.CONFLICT,
                    mode.location(),
                    fields.element("mode"),
                    "only a net has this key; an FMU gets its mode from 'petrifmu export --mode'");
        } else if (mode != null && !Expectation.MODES.contains(mode.value())) {
            diagnostics.error(
                    Code.UNKNOWN_NAME,
                    mode.location(),
                    fields.element("mode"),
                    "there is no mode '" + mode.value() + "'; use sample or expectation");
        }
        return mode != null && mode.value().equals(Expectation.MODE);
    }

    private static Map<String, Text> addressedTo(String component, Map<String, Text> commandLine) {
        Map<String, Text> own = new LinkedHashMap<>();
        commandLine.forEach((key, value) -> {
            if (key.startsWith(component + ".")) {
                own.put(key.substring(component.length() + 1), value);
            }
        });
        return own;
    }

    private static Map<String, Text> values(Document document, Fields fields) {
        Map<String, Text> values = new LinkedHashMap<>();
        for (Node.Entry entry : fields.entries("set")) {
            Text value = document.text(
                    entry.value(), fields.element("set '" + entry.key().value() + "'"));
            if (value != null) {
                values.put(entry.key().value(), value);
            }
        }
        return values;
    }
}
