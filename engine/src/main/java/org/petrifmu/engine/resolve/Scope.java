package org.petrifmu.engine.resolve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.LookupTable;

/** The names that an expression can use: those of a net, or the signals of a system. */
class Scope {
    /** Goes before the name of a reward to read what it has accumulated. */
    static final String REWARD_PREFIX = "reward.";

    final Map<String, Symbol> symbols = new LinkedHashMap<>();
    final Map<String, Symbol> outputs = new LinkedHashMap<>();
    final Map<String, LookupTable> tables = new LinkedHashMap<>();
    final Map<String, Tables.Axes> axes = new LinkedHashMap<>();
    final Map<String, Integer> transitions = new LinkedHashMap<>();
    final Map<String, Integer> rewards = new LinkedHashMap<>();

    /** What outputs see of the rewards. A system has none: its rewards are signals. */
    final Map<String, Symbol> rewardTotals = new LinkedHashMap<>();

    /** For each named value, the inputs and outputs that have it. */
    final Map<String, List<Symbol>> enumerations = new LinkedHashMap<>();

    /** All copies under {@code wheel}, and each alone under {@code wheel[2]}. */
    final Map<String, List<Scope>> subnets = new LinkedHashMap<>();

    /** What a name stands for. A path through a subnet with no copy number gives the member of every copy. */
    <T> List<T> find(String name, Function<Scope, Map<String, T>> table) {
        T own = table.apply(this).get(name);
        if (own != null) {
            return List.of(own);
        }
        List<T> found = new ArrayList<>();
        int dot = name.indexOf('.');
        if (dot > 0) {
            for (Scope copy : subnets.getOrDefault(name.substring(0, dot), List.of())) {
                found.addAll(copy.find(name.substring(dot + 1), table));
            }
        }
        return found;
    }

    /** Outputs come last, since one may bear the name of the definition or place that it shows. */
    List<Symbol> findSymbols(String name) {
        List<Symbol> found = find(name, scope -> scope.symbols);
        found = found.isEmpty() ? find(name, scope -> scope.outputs) : found;
        return found.isEmpty() && name.startsWith(REWARD_PREFIX)
                ? findRewards(name.substring(REWARD_PREFIX.length()))
                : found;
    }

    private List<Symbol> findRewards(String name) {
        return find(name, scope -> scope.rewardTotals);
    }

    /** The names that a misspelt one may have meant: this scope's, and those of the subnet that it starts with. */
    List<String> candidates(String misspelt, Function<Scope, Map<String, ?>> table) {
        List<String> names = new ArrayList<>(table.apply(this).keySet());
        int dot = misspelt.indexOf('.');
        if (dot > 0) {
            subnets.forEach((subnet, copies) -> {
                if (!copies.isEmpty() && (subnet.equals(misspelt.substring(0, dot)) || !subnet.endsWith("]"))) {
                    copies.get(0)
                            .candidates(misspelt.substring(dot + 1), table)
                            .forEach(name -> names.add(subnet + "." + name));
                }
            });
        }
        return names;
    }

    /** Tells the users of a name that is declared here what its unit is. */
    void note(Text name, Dimension dimension) {
        Objects.requireNonNull(symbols.get(name.value())).dimension = dimension;
    }

    /** Adds a symbol to {@link #symbols} or {@link #outputs}. */
    void enter(Map<String, Symbol> table, Symbol symbol) {
        table.put(symbol.name.value(), symbol);
        symbol.labels.stream()
                .distinct()
                .forEach(label -> enumerations
                        .computeIfAbsent(label, key -> new ArrayList<>())
                        .add(symbol));
    }
}
