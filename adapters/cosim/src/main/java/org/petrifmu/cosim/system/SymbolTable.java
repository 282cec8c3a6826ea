package org.petrifmu.cosim.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.port.Port;

/** Looks up names of the form {@code component.variable}. A component that failed to load causes no further errors. */
final class SymbolTable {
    /** A variable that was found, with its position in its model's ports. */
    record Symbol(String component, int index, Port port) {
        String name() {
            return component + "." + port.name();
        }
    }

    private final Diagnostics diagnostics;
    private final List<String> declared;
    private final Map<String, Model> models = new HashMap<>();
    private final Map<String, Symbol> symbols = new HashMap<>();

    SymbolTable(List<String> components, Diagnostics diagnostics) {
        declared = components;
        this.diagnostics = diagnostics;
    }

    void add(String component, Model model) {
        models.put(component, model);
        List<Port> ports = model.ports();
        for (int index = 0; index < ports.size(); index++) {
            Symbol symbol = new Symbol(component, index, ports.get(index));
            symbols.put(symbol.name(), symbol);
        }
    }

    @Nullable
    Model model(String component) {
        return models.get(component);
    }

    @Nullable
    Symbol lookUp(String name) {
        return symbols.get(name);
    }

    /** The variable to set or connect for this one, which may be an alias. */
    private Symbol base(Symbol symbol) {
        Model model = Objects.requireNonNull(models.get(symbol.component()));
        int base = model.basePort(symbol.index());
        return new Symbol(symbol.component(), base, model.ports().get(base));
    }

    /** As {@link #lookUp}, for a variable that is to be given a value. */
    @Nullable
    Symbol lookUpTarget(String name) {
        Symbol symbol = lookUp(name);
        return symbol == null ? null : base(symbol);
    }

    /** As {@link #find}, for a variable that is to be given a value. */
    @Nullable
    Symbol findTarget(Text name, String element, Predicate<Port> likely) {
        Symbol symbol = find(name, element, likely);
        return symbol == null ? null : base(symbol);
    }

    /** Whether the name begins with that of a declared component; it is an error if not. */
    boolean checkComponent(Text name, String element) {
        int dot = name.value().indexOf('.');
        if (dot < 0) {
            diagnostics.error(
                    Code.SYNTAX,
                    name.location(),
                    element,
                    "expected 'component.variable', but found '" + name.value() + "'");
            return false;
        }
        String component = name.value().substring(0, dot);
        if (!declared.contains(component)) {
            diagnostics.error(
                    Code.UNKNOWN_NAME,
                    name.location(),
                    element,
                    "unknown component '" + component + "'" + Suggestion.hint(component, declared));
        }
        return declared.contains(component);
    }

    /** Null after an error. Only the likely ports are suggested, but any is found. */
    @Nullable
    Symbol find(Text name, String element, Predicate<Port> likely) {
        Symbol symbol = lookUp(name.value());
        if (symbol != null || !checkComponent(name, element)) {
            return symbol;
        }
        String[] parts = name.value().split("\\.", 2);
        Model model = models.get(parts[0]);
        if (model != null) {
            List<String> known =
                    model.ports().stream().filter(likely).map(Port::name).toList();
            String problem = model.textVariables().contains(parts[1])
                    ? name.value() + " is a string, which can be given only under its component's 'set'"
                    : "'" + parts[0] + "' has no variable '" + parts[1] + "'" + Suggestion.hint(parts[1], known);
            diagnostics.error(Code.UNKNOWN_NAME, name.location(), element, problem);
        }
        return null;
    }
}
