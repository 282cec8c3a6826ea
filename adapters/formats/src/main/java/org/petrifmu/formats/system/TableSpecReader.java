package org.petrifmu.formats.system;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.table.TableSpec;
import org.petrifmu.formats.table.TableSpec.After;
import org.petrifmu.formats.table.TableSpec.Interpolation;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.text.DecimalMark;

/** Reads the keys of a table component, from the file and from the command line. */
final class TableSpecReader {
    static final List<String> KEYS = List.of("time", "time_unit", "interpolation", "after", "decimal", "columns");
    static final List<String> COLUMN_KEYS = List.of("column", "unit", "interpolation", "description");

    private final Document document;
    private final Fields table;
    private final String element;
    private final Map<String, Text> overrides;
    private final Diagnostics diagnostics;
    private final Scalars scalars;

    TableSpecReader(
            Document document, Fields table, String element, Map<String, Text> overrides, Diagnostics diagnostics) {
        this.document = document;
        this.table = table;
        this.element = element;
        this.overrides = new LinkedHashMap<>(overrides);
        this.diagnostics = diagnostics;
        scalars = new Scalars(diagnostics);
    }

    TableSpec read(Path file, boolean swapped) {
        Interpolation interpolation = choice("interpolation", Interpolation.class);
        // The decimal mark of one file says nothing of another.
        boolean ownMark = !swapped || overrides.containsKey("decimal");
        TableSpec spec = new TableSpec(
                file,
                text("time"),
                text("time_unit"),
                interpolation == null ? Interpolation.LINEAR : interpolation,
                choice("after", After.class),
                ownMark ? choice("decimal", DecimalMark.class) : null,
                columns(),
                swapped);
        overrides.forEach((key, value) -> diagnostics.error(
                Code.UNKNOWN_NAME,
                value.location(),
                element,
                "a table has no setting '" + key + "'; known: table, time, time_unit, interpolation, after, decimal,"
                        + " SIGNAL.column, SIGNAL.unit, SIGNAL.interpolation"));
        return spec;
    }

    private List<TableSpec.Column> columns() {
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        table.entries("columns").forEach(entry -> entries.put(entry.key().value(), entry));
        overrides.forEach((key, value) -> {
            int dot = key.lastIndexOf('.');
            if (dot > 0 && COLUMN_KEYS.contains(key.substring(dot + 1))) {
                Text name = new Text(key.substring(0, dot), value.location());
                entries.putIfAbsent(name.value(), new Node.Entry(name, new Node.Mapping(List.of(), value.location())));
            }
        });
        List<TableSpec.Column> columns = new ArrayList<>();
        entries.forEach((name, entry) -> {
            String column = element + ", column '" + name + "'";
            Node node = entry.value();
            if (node instanceof Node.Scalar && !node.isBlank()) {
                node = new Node.Mapping(List.of(new Node.Entry(Text.of("column"), node)), node.location());
            }
            Fields fields = document.fields(node, column, COLUMN_KEYS);
            Text description = overrides.remove(name + ".description");
            columns.add(new TableSpec.Column(
                    entry.key(),
                    text(fields, name + ".", "column"),
                    text(fields, name + ".", "unit"),
                    scalars.choice(text(fields, name + ".", "interpolation"), column, Interpolation.class),
                    description != null ? description.value() : fields.string("description")));
        });
        return columns;
    }

    private <E extends Enum<E>> @Nullable E choice(String key, Class<E> type) {
        return scalars.choice(text(key), table.element(key), type);
    }

    private @Nullable Text text(String key) {
        return text(table, "", key);
    }

    private @Nullable Text text(Fields fields, String prefix, String key) {
        Text override = overrides.remove(prefix + key);
        return override != null ? override : fields.text(key);
    }
}
