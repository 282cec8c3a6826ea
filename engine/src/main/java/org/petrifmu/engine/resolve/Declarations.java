package org.petrifmu.engine.resolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Arithmetic;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.spec.NetSpec;

/** The first pass: unfolds subnets and enters every name into its scope, so that the second pass can use any of them. */
final class Declarations {
    /** A declaration and the scope that it was made in. */
    record Declared<T>(NetScope scope, T spec) {}

    final List<NetScope> scopes = new ArrayList<>();
    final List<Declared<NetSpec.Place>> places = new ArrayList<>();
    final List<Declared<NetSpec.Transition>> transitions = new ArrayList<>();
    final List<Declared<NetSpec.Reward>> rewards = new ArrayList<>();

    private final Context context;
    private final Signals signals;
    private final NetSize size;

    Declarations(Context context, Signals signals) {
        this.context = context;
        this.signals = signals;
        this.size = new NetSize(context.diagnostics);
    }

    void declare(NetScope top) {
        size.add(top.spec, 1, 0, top.spec.name());
        declare(top, 0);
    }

    private void declare(NetScope scope, int level) {
        NetSpec spec = scope.spec;
        scopes.add(scope);
        Map<String, String> taken = new HashMap<>();
        for (NetSpec.Parameter parameter : spec.parameters()) {
            enter(
                    scope,
                    taken,
                    Symbol.Kind.PARAMETER,
                    parameter.name(),
                    List.of(),
                    () -> signals.parameter(scope, parameter));
        }
        for (NetSpec.Input input : spec.inputs()) {
            List<String> labels = labels(input.values(), "input", input.name());
            enter(scope, taken, Symbol.Kind.INPUT, input.name(), labels, signals.input(scope, input, labels));
        }
        for (NetSpec.Definition definition : spec.definitions()) {
            Site site = Site.in(scope, "definition '" + definition.name().value() + "'")
                    .readingRewards();
            enter(
                    scope,
                    taken,
                    Symbol.Kind.DEFINITION,
                    definition.name(),
                    List.of(),
                    () -> define(scope, definition, site));
        }
        for (NetSpec.Place place : spec.places()) {
            enter(scope, taken, Symbol.Kind.PLACE, place.name(), List.of(), place(scope, place));
        }
        for (NetSpec.Table table : spec.tables()) {
            if (context.names.claim(taken, "table", table.name())) {
                scope.tables.put(table.name().value(), Tables.resolve(table, scope, context));
            }
        }
        declareOutputs(scope);
        number(scope, spec.transitions(), NetSpec.Transition::name, "transition", scope.transitions, transitions);
        number(scope, spec.rewards(), NetSpec.Reward::name, "reward", scope.rewards, rewards);
        scope.rewards.forEach((name, index) -> scope.rewardTotals.put(
                name,
                new Symbol(
                        Symbol.Kind.REWARD,
                        Text.of(name),
                        List.of(),
                        () -> Expression.reference(Operator.REWARD, index, ValueType.REAL))));
        for (NetSpec.Subnet subnet : spec.subnets()) {
            if (context.names.claim(taken, "subnet", subnet.name())) {
                unfold(scope, subnet, level + 1);
            }
        }
    }

    private Expression define(NetScope scope, NetSpec.Definition definition, Site site) {
        Expression value = context.expressions.resolve(definition.value(), site);
        if (!Names.isInvalid(value)) {
            Objects.requireNonNull(scope.symbols.get(definition.name().value())).passedLabels =
                    context.expressions.labelsOf(definition.value(), site);
        }
        Dimension found = context.units.of(definition.value(), value, site);
        scope.note(
                definition.name(),
                context.units.declared(
                        site.element(),
                        definition.unit(),
                        definition.value(),
                        found,
                        site.at(definition.value().location())));
        return value;
    }

    private <T> void number(
            NetScope scope,
            List<T> specs,
            Function<T, Text> nameOf,
            String kind,
            Map<String, Integer> indices,
            List<Declared<T>> all) {
        Map<String, String> taken = new HashMap<>();
        for (T spec : specs) {
            if (context.names.claim(taken, kind, nameOf.apply(spec))) {
                indices.put(nameOf.apply(spec).value(), all.size());
                all.add(new Declared<>(scope, spec));
            }
        }
    }

    private void declareOutputs(NetScope scope) {
        Map<String, String> taken = new HashMap<>();
        for (NetSpec.Output output : scope.spec.outputs()) {
            if (context.names.claim(taken, "output", output.name())) {
                List<String> labels = labels(output.values(), "output", output.name());
                Site site =
                        Site.in(scope, "output '" + output.name().value() + "'").readingRewards();
                scope.enter(
                        scope.outputs,
                        new Symbol(
                                Symbol.Kind.OUTPUT, output.name(), labels, () -> output(scope, output, labels, site)));
            }
        }
    }

    private Expression output(NetScope scope, NetSpec.Output output, List<String> labels, Site site) {
        Expression value = context.expressions.resolve(output.value(), site, labels);
        Dimension found = context.units.of(output.value(), value, site);
        Objects.requireNonNull(scope.outputs.get(output.name().value())).dimension = context.units.declared(
                site.element(),
                output.unit(),
                output.value(),
                found,
                site.at(output.value().location()));
        return value;
    }

    private Supplier<Expression> place(NetScope scope, NetSpec.Place place) {
        NetScope.Attachment attachment = scope.attachment;
        Text shared = attachment == null
                ? null
                : attachment.bindings().places().get(place.name().value());
        if (attachment != null && shared != null) {
            return () -> {
                int index = context.names.place(
                        shared, Signals.bindingSite(attachment).key("places"));
                return index < 0 ? Names.INVALID : Expression.place(index);
            };
        }
        Expression own = Expression.place(places.size());
        places.add(new Declared<>(scope, place));
        return () -> own;
    }

    private void unfold(NetScope parent, NetSpec.Subnet subnet, int level) {
        String name = subnet.name().value();
        Site site = Site.in(parent, "subnet '" + name + "'");
        if (name.contains(".") || name.contains("[")) {
            context.names.error(
                    Code.SYNTAX, site.at(subnet.name().location()), "a subnet's name cannot hold '.' or '['");
        }
        NetSpec inner = subnet.net();
        NetScope.Bindings bindings = new NetScope.Bindings(
                bind(subnet.parameters(), inner.parameters().stream().map(NetSpec.Parameter::name), "parameter", site),
                bind(subnet.inputs(), inner.inputs().stream().map(NetSpec.Input::name), "input", site),
                bind(subnet.places(), inner.places().stream().map(NetSpec.Place::name), "place", site));
        List<Scope> copies = new ArrayList<>();
        parent.subnets.put(name, copies);
        int count = copies(subnet.copies(), site.key("copies"));
        size.add(inner, count, level, subnet.name());
        for (int index = 1; index <= count; index++) {
            String copyName = subnet.copies() == null ? name : name + "[" + index + "]";
            NetScope copy = new NetScope(
                    inner, parent.prefix + copyName + ".", new NetScope.Attachment(parent, subnet, index, bindings));
            copies.add(copy);
            parent.subnets.putIfAbsent(copyName, List.of(copy));
            declare(copy, level);
        }
    }

    private int copies(@Nullable Text text, Site site) {
        Expression count = context.number(text, Expression.ONE, Range.COUNT, site);
        if (text == null || Names.isInvalid(count)) {
            return 1;
        }
        if (!context.isKnown(count)) {
            context.names.error(
                    Code.INVALID_EXPRESSION,
                    site.at(text.location()),
                    "can depend only on numbers and on parameters that are not drawn");
            return 1;
        }
        BitSet structural = count.references(Operator.PARAMETER);
        for (int i = structural.length() - 1; i >= 0; i = structural.previousSetBit(i - 1)) {
            context.parameters.set(i, context.parameters.get(i).asStructural());
            context.parameters.get(i).value().collect(Operator.PARAMETER, structural);
        }
        return Arithmetic.count(context.nominal(count));
    }

    private Map<String, Text> bind(List<NetSpec.Binding> bindings, Stream<Text> declared, String kind, Site site) {
        Set<String> known = declared.map(Text::value).collect(Collectors.toCollection(LinkedHashSet::new));
        Map<String, Text> bound = new HashMap<>();
        for (NetSpec.Binding binding : bindings) {
            String name = binding.name().value();
            if (!known.contains(name)) {
                context.names.error(
                        Code.UNKNOWN_NAME,
                        site.at(binding.name().location()),
                        "the subnet has no " + kind + " '" + name + "'" + Suggestion.hint(name, known));
            }
            bound.putIfAbsent(name, binding.value());
        }
        return bound;
    }

    private List<String> labels(List<Text> values, String kind, Text owner) {
        Map<String, String> taken = new HashMap<>();
        values.forEach(value -> context.names.claim(taken, kind + " '" + owner.value() + "', value", value));
        return values.stream().map(Text::value).toList();
    }

    private void enter(
            NetScope scope,
            Map<String, String> taken,
            Symbol.Kind kind,
            Text name,
            List<String> labels,
            Supplier<Expression> definition) {
        if (name.value().equals("true") || name.value().equals("false")) {
            context.diagnostics.warning(
                    Code.SYNTAX,
                    name.location(),
                    kind.word() + " '" + name.value() + "'",
                    "in an expression this word is a truth value; rename it, or write it in backquotes");
        }
        if (context.names.claim(taken, kind.word(), name)) {
            scope.enter(scope.symbols, new Symbol(kind, name, labels, definition));
        }
    }
}
