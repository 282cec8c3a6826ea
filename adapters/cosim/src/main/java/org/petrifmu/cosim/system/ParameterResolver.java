package org.petrifmu.cosim.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.ParameterValues;
import org.petrifmu.cosim.system.SymbolTable.Symbol;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.ConnectionSpec;
import org.petrifmu.formats.system.SystemParameters;
import org.petrifmu.formats.system.SystemSpec;
import org.petrifmu.io.unit.DeclaredUnit;

/** Checks the uses of a system's parameters against the variables that get them, and finds those that are drawn. */
record ParameterResolver(SystemSpec spec, SymbolTable symbols, List<Component> components, Diagnostics diagnostics) {
    ParameterValues resolve() {
        SystemParameters parameters = spec.parameters();
        List<ParameterValues.Setting> settings = new ArrayList<>();
        for (SystemParameters.Use use : parameters.uses()) {
            Symbol symbol = use.target() == SystemParameters.Target.SET ? symbols.lookUp(use.variable()) : null;
            if (symbol != null) {
                checkLabel(use, symbol);
            }
            if (use.target() != SystemParameters.Target.SET || !parameters.isDrawn(use)) {
                continue;
            }
            if (symbol != null && symbol.port().settable() != Port.Settable.NEVER) {
                int component =
                        components.stream().map(Component::name).toList().indexOf(symbol.component());
                settings.add(new ParameterValues.Setting(component, symbol.index(), use));
            } else if (symbol != null || !diagnostics.hasErrors()) {
                error(Code.CONFLICT, use, "is fixed when its model is loaded, so it cannot follow a drawn parameter");
            }
        }
        return new ParameterValues(
                parameters, List.copyOf(settings), diagnostics.hasErrors() ? List.of() : transfers());
    }

    /** A label converts nothing, so one that differs from the variable's unit is a mistake. */
    private void checkLabel(SystemParameters.Use use, Symbol symbol) {
        if (use.label().isEmpty() || !use.unit().isEmpty()) {
            return;
        }
        Optional<QuantityUnit> quantity = QuantityUnit.named(use.label());
        String unit = symbol.port().unit().isEmpty()
                ? quantity.flatMap(label -> Objects.requireNonNull(symbols.model(symbol.component()))
                                .timeUnit()
                                .map(net -> net.symbol(label.power())))
                        .orElse("")
                : symbol.port().unit();
        boolean differs = quantity.filter(label -> !symbol.port().declaredUnit().isRedefined())
                .flatMap(label -> QuantityUnit.named(unit).map(own -> !own.isSame(label)))
                .or(() -> DeclaredUnit.named(use.label())
                        .to(symbol.port().declaredUnit())
                        .map(conversion -> conversion.gain() != 1 || conversion.offset() != 0))
                .orElse(false);
        if (differs) {
            error(
                    Code.UNIT,
                    use,
                    "is in " + unit + ", but the parameter's unit says " + use.label() + ", and converts nothing; "
                            + (quantity.isPresent()
                                    ? "write the unit after its value, as in 500 " + use.label()
                                    : "give its value in " + unit));
        }
    }

    private List<ParameterValues.Transfer> transfers() {
        List<ConnectionSpec> declared = spec.connections();
        List<ParameterValues.Transfer> transfers = new ArrayList<>();
        for (int index = 0; index < declared.size(); index++) {
            ConnectionSpec connection = declared.get(index);
            Optional<Expression> gain = drawn(SystemParameters.Target.GAIN, connection);
            Optional<Expression> offset = drawn(SystemParameters.Target.OFFSET, connection);
            if (gain.isPresent() || offset.isPresent()) {
                Connection units = new ConnectionResolver(
                                components, List.of(connection.withoutGain()), symbols, new Diagnostics())
                        .connections()
                        .get(0);
                transfers.add(new ParameterValues.Transfer(
                        index,
                        units,
                        gain.orElse(Expression.constant(connection.gain())),
                        offset.orElse(Expression.constant(connection.offset()))));
            }
        }
        return List.copyOf(transfers);
    }

    private Optional<Expression> drawn(SystemParameters.Target target, ConnectionSpec connection) {
        return spec.parameters().uses().stream()
                .filter(use -> use.target() == target
                        && use.variable().equals(connection.to().value()))
                .filter(spec.parameters()::isDrawn)
                .map(SystemParameters.Use::value)
                .findFirst();
    }

    private void error(Code code, SystemParameters.Use use, String message) {
        diagnostics.error(code, use.written().location(), "set '" + use.variable() + "'", "the variable " + message);
    }
}
