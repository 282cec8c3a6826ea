package org.petrifmu.cosim.system;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.cosim.table.TableModel;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.ComponentSpec;
import org.petrifmu.formats.system.ConnectionSpec;
import org.petrifmu.formats.table.SignalTable;
import org.petrifmu.formats.table.TableReader;
import org.petrifmu.formats.table.TableSpec;

/**
 * Loads a table component. Its columns take the types of the inputs that they feed, so those must be in the symbol table.
 *
 * @param grid null after an error
 */
record TableLoader(
        SymbolTable symbols,
        List<ConnectionSpec> connections,
        @Nullable TimeGrid grid,
        Diagnostics diagnostics) {
    TableModel load(ComponentSpec declared) {
        String prefix = declared.name().value() + ".";
        Map<String, @Nullable Port> fed = new LinkedHashMap<>();
        for (ConnectionSpec connection : connections) {
            if (connection.from().value().startsWith(prefix)) {
                String column = connection.from().value().substring(prefix.length());
                SymbolTable.Symbol input = symbols.lookUpTarget(connection.to().value());
                Port known = fed.get(column);
                if (known == null || known.type() == ValueType.REAL) {
                    fed.put(column, input == null ? known : typeFor(input.port(), connection));
                }
            }
        }
        TableSpec spec = Objects.requireNonNull(declared.table());
        SignalTable table = TableReader.read(spec, fed, diagnostics);
        if (grid != null) {
            checkSpan(declared, spec, table, grid);
        }
        return new TableModel(table);
    }

    /** With a gain or an offset, a column's numbers are not those of the input's named values. */
    private static Port typeFor(Port input, ConnectionSpec connection) {
        return connection.gain() == 1 && connection.offset() == 0
                ? input
                : Port.output("", input.type(), "", "", Map.of());
    }

    /** Warns or refuses where the run and the table do not cover the same span. */
    private void checkSpan(ComponentSpec declared, TableSpec spec, SignalTable table, TimeGrid grid) {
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
            if (spec.after() == TableSpec.After.ERROR) {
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
}
