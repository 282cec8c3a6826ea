package org.petrifmu.formats.system;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.table.TableSpec;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;

/** Reads an entry of {@code components}, and applies the overrides that are addressed to it. */
record ComponentReader(Document document, Locator locator, Overrides all, Diagnostics diagnostics) {
    /** Finds the file that a component's source names. */
    interface Locator {
        Path locate(String component, String source);
    }

    private static final List<String> FILE_KEYS = Arrays.stream(ComponentKind.values())
            .map(ComponentKind::key)
            .distinct()
            .toList();
    private static final List<String> MODES = List.of("sample", "expectation");
    private static final List<String> MODEL_KEYS = List.of("set", "early_return", "inputs");
    private static final List<String> KEYS = Stream.of(
                    FILE_KEYS, MODEL_KEYS, List.of("mode"), ComponentOptions.FMU_KEYS, TableSpecReader.KEYS)
            .flatMap(List::stream)
            .toList();
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_-]*");

    /** Null after an error. */
    @Nullable
    ComponentSpec read(Node.Entry entry) {
        Text name = entry.key();
        String element = "component '" + name.value() + "'";
        Fields fields = document.fields(entry.value(), element, KEYS);
        if (!NAME.matcher(name.value()).matches()) {
            diagnostics.error(
                    Code.SYNTAX,
                    name.location(),
                    element,
                    "a name is a letter followed by letters, digits, '_' or '-'");
            return null;
        }
        List<String> fileKeys = FILE_KEYS.stream().filter(fields::has).toList();
        if (fileKeys.size() != 1) {
            if (fields.isUnderstood() || fileKeys.size() > 1) {
                int last = FILE_KEYS.size() - 1;
                diagnostics.error(
                        Code.CONFLICT,
                        name.location(),
                        element,
                        "needs exactly one of the keys '" + String.join("', '", FILE_KEYS.subList(0, last)) + "' and '"
                                + FILE_KEYS.get(last) + "'");
            }
            return null;
        }
        String fileKey = fileKeys.get(0);
        boolean table = fileKey.equals("table");
        checkPlacesOfKeys(fields, fileKey);

        boolean expectation = isExpectation(fields, fileKey);
        Map<String, Text> overrides = addressedTo(name.value());
        Text source = fields.text(fileKey);
        boolean swapped = false;
        for (String key : table ? List.of("table") : List.of("fmu", "net")) {
            Text replacement = overrides.remove(key);
            if (replacement != null) {
                source = replacement;
                fileKey = key;
                swapped = true;
            }
        }
        boolean earlyReturn = earlyReturn(fields, table ? null : overrides.remove("early_return"), element);
        if (source == null) {
            return null;
        }
        Path file;
        try {
            file = swapped ? Path.of(source.value()) : locator.locate(name.value(), source.value());
        } catch (InvalidPathException e) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    source.location(),
                    element,
                    "'" + source.value() + "' is no file name: " + e.getReason());
            return null;
        }
        ComponentKind kind = kind(fileKey, expectation);
        Map<String, Text> set = values(fields);
        return switch (kind) {
            case FMU, NET, EXPECTATION ->
                new ComponentSpec(
                        name,
                        kind,
                        source,
                        file,
                        swapped,
                        earlyReturn,
                        set,
                        overrides,
                        options(fields, kind, overrides),
                        null);
            case TABLE -> {
                TableSpec spec =
                        new TableSpecReader(document, fields, element, overrides, diagnostics).read(file, swapped);
                yield new ComponentSpec(
                        name,
                        kind,
                        source,
                        file,
                        swapped,
                        earlyReturn,
                        Map.of(),
                        Map.of(),
                        ComponentOptions.DEFAULTS,
                        spec);
            }
        };
    }

    private boolean earlyReturn(Fields fields, @Nullable Text override, String element) {
        return override == null
                ? !fields.has("early_return") || fields.flag("early_return")
                : new Scalars(diagnostics)
                                .value(Port.output("", ValueType.BOOLEAN, "", "", Map.of()), override, element)
                        != 0;
    }

    private void checkPlacesOfKeys(Fields fields, String fileKey) {
        if (fileKey.equals("table")) {
            refuse(fields, MODEL_KEYS, "a table has nothing to set");
        } else {
            refuse(fields, TableSpecReader.KEYS, "only a table has this key");
        }
        if (!fileKey.equals("fmu")) {
            refuse(fields, ComponentOptions.FMU_KEYS, "only an FMU has this key");
        }
    }

    private void refuse(Fields fields, List<String> keys, String rule) {
        for (String key : keys) {
            Node misplaced = fields.node(key);
            if (misplaced != null) {
                diagnostics.error(Code.CONFLICT, misplaced.location(), fields.element(key), rule + "; remove it");
            }
        }
    }

    /** The interface is needed to load the FMU, so its override cannot wait until the variables are known, as the others do. */
    private ComponentOptions options(Fields fields, ComponentKind kind, Map<String, Text> overrides) {
        ComponentOptions options = ComponentOptions.read(fields, diagnostics);
        Text chosen = overrides.get("interface");
        return kind == ComponentKind.FMU
                        && chosen != null
                        && FmiInterface.named(chosen.value()).isPresent()
                ? options.with("interface", overrides.remove("interface"), fields.element("interface"), diagnostics)
                : options;
    }

    private static ComponentKind kind(String fileKey, boolean expectation) {
        return Arrays.stream(ComponentKind.values())
                .filter(kind -> kind.key().equals(fileKey))
                // Kinds that share a key differ in another setting.
                .filter(kind -> switch (kind) {
                    case FMU, TABLE -> true;
                    case NET -> !expectation;
                    case EXPECTATION -> expectation;
                })
                .findFirst()
                .orElseThrow();
    }

    private boolean isExpectation(Fields fields, String fileKey) {
        Text mode = fields.text("mode");
        if (mode != null && !fileKey.equals("net")) {
            diagnostics.error(
                    Code.CONFLICT,
                    mode.location(),
                    fields.element("mode"),
                    "only a net has this key; an FMU gets its mode from 'petrifmu export --mode'");
        } else if (mode != null && !MODES.contains(mode.value())) {
            diagnostics.error(
                    Code.UNKNOWN_NAME,
                    mode.location(),
                    fields.element("mode"),
                    "there is no mode '" + mode.value() + "'; use sample or expectation");
        }
        return mode != null && mode.value().equals("expectation");
    }

    private Map<String, Text> addressedTo(String component) {
        Map<String, Text> own = new LinkedHashMap<>();
        all.values().forEach((key, value) -> {
            if (key.startsWith(component + ".")) {
                own.put(key.substring(component.length() + 1), value);
            }
        });
        return own;
    }

    private Map<String, Text> values(Fields fields) {
        Map<String, Text> values = new LinkedHashMap<>();
        for (Node.Entry entry : fields.entries("set")) {
            // A string in quotes may be empty, and its blanks count.
            Text value = entry.value() instanceof Node.Scalar quoted && !quoted.plain()
                    ? quoted.text()
                    : document.text(
                            entry.value(), fields.element("set '" + entry.key().value() + "'"));
            if (value != null) {
                values.put(entry.key().value(), value);
            }
        }
        return values;
    }
}
