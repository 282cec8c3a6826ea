package org.petrifmu.cosim.system;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.cosim.table.TableModel;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.table.TableSpec;
import org.petrifmu.formats.table.TableSpec.After;
import org.petrifmu.formats.table.TableSpec.Interpolation;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.table.DecimalMark;

/** Reads the keys of a table component, from the file and from the command line. */
final class TableSettings {
    static final List<String> KEYS = List.of("time", "time_unit", "interpolation", "after", "decimal", "columns");
    static final List<String> COLUMN_KEYS = List.of("column", "unit", "interpolation", "description");

    private final Declaration table;
    private final Map<String, Text> overrides;
    private final Scalars scalars;

    private TableSettings(Declaration table, Diagnostics diagnostics) {
        this.table = table;
        overrides = new LinkedHashMap<>(table.overrides());
        scalars = new Scalars(diagnostics);
    }

    static TableSpec read(Document document, Declaration table, Diagnostics diagnostics) {
        TableSettings settings = new TableSettings(table, diagnostics);
        Interpolation interpolation = settings.choice("interpolation", Interpolation.class);
        // The decimal mark of one file says nothing of another.
        boolean ownMark = !table.swapped() || settings.overrides.containsKey("decimal");
        TableSpec spec = new TableSpec(
                table.file(),
                settings.text("time"),
                settings.text("time_unit"),
                interpolation == null ? Interpolation.LINEAR : interpolation,
                settings.choice("after", After.class),
                ownMark ? settings.choice("decimal", DecimalMark.class) : null,
                settings.columns(document),
                table.swapped());
        settings.overrides.forEach((key, value) -> diagnostics.error(
                Code.UNKNOWN_NAME,
                value.location(),
                table.element(),
                "a table has no setting '" + key + "'; known: table, time, time_unit, interpolation, after, decimal,"
                        + " SIGNAL.column, SIGNAL.unit, SIGNAL.interpolation"));
        return spec;
    }

    /** Says so where the run and the table do not cover the same span. */
    static void checkSpan(
            Declaration declared, TableSpec spec, TableModel table, TimeGrid grid, Diagnostics diagnostics) {
        Location where = declared.source().location();
        String ends = declared.source().value() + " ends at " + Numbers.format(table.lastTime()) + " s";
        String stops = "the run stops at " + Numbers.format(grid.stop()) + " s";
        if (table.firstTime() > grid.start() + grid.rounding()) {
            diagnostics.warning(
                    Code.ASSUMPTION,
                    where,
                    declared.element(),
                    declared.source().value() + " begins at " + Numbers.format(table.firstTime())
                            + " s, after the run; until then its first row is held");
        }
        if (table.lastTime() < grid.stop() - grid.rounding()) {
            if (spec.after() == After.ERROR) {
                diagnostics.error(
                        Code.CONFLICT,
                        where,
                        declared.element(),
                        ends + ", but " + stops + "; stop sooner, or change 'after'");
            } else if (spec.after() == null) {
                diagnostics.warning(
                        Code.ASSUMPTION,
                        where,
                        declared.element(),
                        ends + " and " + stops + ", so its last row is held; 'after: hold' or 'repeat' says what you"
                                + " want");
            }
        } else if (spec.swapped() && table.lastTime() > grid.stop() + grid.rounding()) {
            diagnostics.warning(
                    Code.IGNORED, where, declared.element(), ends + ", but " + stops + "; --stop changes that");
        }
    }

    private List<TableSpec.Column> columns(Document document) {
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        table.fields()
                .entries("columns")
                .forEach(entry -> entries.put(entry.key().value(), entry));
        overrides.forEach((key, value) -> {
            int dot = key.lastIndexOf('.');
            if (dot > 0 && COLUMN_KEYS.contains(key.substring(dot + 1))) {
                Text name = new Text(key.substring(0, dot), value.location());
                entries.putIfAbsent(name.value(), new Node.Entry(name, new Node.Mapping(List.of(), value.location())));
            }
        });
        List<TableSpec.Column> columns = new ArrayList<>();
        entries.forEach((name, entry) -> {
            String element = table.element() + ", column '" + name + "'";
            Node node = entry.value();
            if (node instanceof Node.Scalar && !node.isBlank()) {
                node = new Node.Mapping(List.of(new Node.Entry(Text.of("column"), node)), node.location());
            }
            Fields fields = document.fields(node, element, COLUMN_KEYS);
            Text description = overrides.remove(name + ".description");
            columns.add(new TableSpec.Column(
                    entry.key(),
                    text(fields, name + ".", "column"),
                    text(fields, name + ".", "unit"),
                    scalars.choice(text(fields, name + ".", "interpolation"), element, Interpolation.class),
                    description != null ? description.value() : fields.string("description")));
        });
        return columns;
    }

    private <E extends Enum<E>> @Nullable E choice(String key, Class<E> type) {
        return scalars.choice(text(key), table.fields().element(key), type);
    }

    private @Nullable Text text(String key) {
        return text(table.fields(), "", key);
    }

    private @Nullable Text text(Fields fields, String prefix, String key) {
        Text override = overrides.remove(prefix + key);
        return override != null ? override : fields.text(key);
    }
}
