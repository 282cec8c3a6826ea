package org.petrifmu.engine.spec;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec.Binding;

/**
 * Declares a net for a test, as a net file would:
 *
 * <pre>{@code
 * net().places("Up", 1, "Down", 0)
 *         .transition("fail", rate(0.01).in("Up").out("Down"))
 *         .measures("unreliability", "reach(10, Down > 0)")
 *         .build()
 * }</pre>
 *
 * <p>A value is a number, a boolean or the text of an expression. In {@code pairs}, names and values alternate. A
 * builder never changes, so tests can share and extend one. A name that is declared again keeps its position and takes
 * the new declaration. Messages place the n-th declaration at {@code net:n}.
 */
public final class NetBuilder {
    private enum Section {
        NAME,
        DESCRIPTION,
        TIME_UNIT,
        PARAMETER,
        INPUT,
        TABLE,
        DEFINITION,
        PLACE,
        TRANSITION,
        SUBNET,
        REWARD,
        OUTPUT,
        MEASURE,
        LIMIT
    }

    private record Key(Section section, String name) {}

    private final Map<Key, Object> declarations;

    private NetBuilder(Map<Key, Object> declarations) {
        this.declarations = declarations;
    }

    public static NetBuilder net() {
        return new NetBuilder(Map.of());
    }

    public NetBuilder named(String name) {
        return with(Section.NAME, "", name);
    }

    public NetBuilder description(String description) {
        return with(Section.DESCRIPTION, "", description);
    }

    /** Gives the last declaration a unit. */
    public NetBuilder unit(String unit) {
        return unit(unit, "");
    }

    public NetBuilder unit(String unit, String description) {
        Key key = List.copyOf(declarations.keySet()).get(declarations.size() - 1);
        Object last = declarations.get(key);
        Object labelled;
        if (last instanceof NetSpec.Parameter p) {
            labelled = new NetSpec.Parameter(p.name(), p.value(), p.draw(), p.min(), p.max(), unit, description, false);
        } else if (last instanceof NetSpec.Input i) {
            labelled =
                    new NetSpec.Input(i.name(), i.type(), i.values(), i.start(), i.min(), i.max(), unit, description);
        } else if (last instanceof NetSpec.Reward r) {
            labelled = new NetSpec.Reward(r.name(), r.rate(), r.impulses(), unit, description);
        } else if (last instanceof NetSpec.Output o) {
            labelled = new NetSpec.Output(o.name(), o.value(), o.type(), o.values(), unit, description);
        } else if (last instanceof NetSpec.Definition d) {
            labelled = new NetSpec.Definition(d.name(), d.value(), unit, description, d.as());
        } else {
            throw new IllegalStateException(key + " takes no unit");
        }
        return with(key.section(), key.name(), labelled);
    }

    public NetBuilder timeUnit(String unit) {
        return with(Section.TIME_UNIT, "", text(unit));
    }

    public NetBuilder parameters(Object... pairs) {
        return withEach(Section.PARAMETER, pairs, NetSpec.Parameter::of);
    }

    public NetBuilder nonNegativeParameter(String name, Object value) {
        return with(
                Section.PARAMETER,
                name,
                new NetSpec.Parameter(text(name), text(value), null, text(0), null, "", "", false));
    }

    public NetBuilder drawnParameter(String name, String distribution) {
        return with(
                Section.PARAMETER,
                name,
                new NetSpec.Parameter(text(name), null, text(distribution), null, null, "", "", false));
    }

    public NetBuilder inputs(Object... pairs) {
        return withEach(
                Section.INPUT,
                pairs,
                (name, start) -> new NetSpec.Input(name, null, List.of(), start, null, null, "", ""));
    }

    public NetBuilder boundedInput(String name, @Nullable Object start, Object min, @Nullable Object max) {
        return with(
                Section.INPUT,
                name,
                new NetSpec.Input(text(name), null, List.of(), text(start), text(min), text(max), "", ""));
    }

    public NetBuilder integerInput(String name, int start) {
        return integerInput(name, start, null, null);
    }

    public NetBuilder integerInput(String name, int start, @Nullable Integer min, @Nullable Integer max) {
        return with(
                Section.INPUT,
                name,
                new NetSpec.Input(text(name), text("integer"), List.of(), text(start), text(min), text(max), "", ""));
    }

    public NetBuilder enumInput(String name, String start, List<String> values) {
        return with(
                Section.INPUT,
                name,
                new NetSpec.Input(text(name), null, texts(values), text(start), null, null, "", ""));
    }

    public NetBuilder table(String name, List<Number> x, List<Number> y, @Nullable String interpolation) {
        return with(Section.TABLE, name, new NetSpec.Table(text(name), texts(x), texts(y), text(interpolation), ""));
    }

    public NetBuilder definitions(Object... pairs) {
        return withEach(Section.DEFINITION, pairs, (name, value) -> new NetSpec.Definition(name, value, "", ""));
    }

    public NetBuilder places(Object... pairs) {
        return withEach(Section.PLACE, pairs, (name, tokens) -> new NetSpec.Place(name, tokens, null, "", null));
    }

    public NetBuilder boundedPlace(String name, Object tokens, @Nullable Object capacity) {
        return with(Section.PLACE, name, new NetSpec.Place(text(name), text(tokens), text(capacity), "", null));
    }

    public NetBuilder transition(String name, TransitionBuilder transition) {
        return with(Section.TRANSITION, name, transition.spec(name, this::text));
    }

    /** The pairs bind parameters, inputs and places of the subnet. */
    public NetBuilder subnets(String name, Object copies, NetBuilder subnet, Object... pairs) {
        List<Binding> bindings = bindings(pairs);
        Map<Section, List<Binding>> bound = new EnumMap<>(Section.class);
        for (Section section : List.of(Section.PARAMETER, Section.INPUT, Section.PLACE)) {
            bound.put(
                    section,
                    bindings.stream()
                            .filter(each -> subnet.declarations.containsKey(
                                    new Key(section, each.name().value())))
                            .toList());
        }
        if (bound.values().stream().mapToInt(List::size).sum() != bindings.size()) {
            throw new IllegalArgumentException("'" + name + "' does not declare all of " + Arrays.toString(pairs));
        }
        return with(
                Section.SUBNET,
                name,
                new NetSpec.Subnet(
                        text(name),
                        subnet.spec(),
                        text(copies),
                        bound.get(Section.PARAMETER),
                        bound.get(Section.INPUT),
                        bound.get(Section.PLACE),
                        ""));
    }

    /** The pairs are transitions, and what each of their firings earns. */
    public NetBuilder reward(String name, @Nullable Object rate, Object... pairs) {
        return with(Section.REWARD, name, new NetSpec.Reward(text(name), text(rate), bindings(pairs), "", ""));
    }

    public NetBuilder impulseReward(String name, Object... pairs) {
        return reward(name, null, pairs);
    }

    public NetBuilder outputs(Object... pairs) {
        return withEach(
                Section.OUTPUT, pairs, (name, value) -> new NetSpec.Output(name, value, null, List.of(), "", ""));
    }

    public NetBuilder realOutput(String name, String value) {
        return with(Section.OUTPUT, name, new NetSpec.Output(text(name), text(value), text("real"), List.of(), "", ""));
    }

    public NetBuilder enumOutput(String name, Object value, List<String> values) {
        return with(Section.OUTPUT, name, new NetSpec.Output(text(name), text(value), null, texts(values), "", ""));
    }

    public NetBuilder measures(Object... pairs) {
        return withEach(Section.MEASURE, pairs, (name, value) -> new NetSpec.Definition(name, value, "", ""));
    }

    public NetBuilder convertedMeasure(String name, String formula, String as) {
        return with(Section.MEASURE, name, new NetSpec.Definition(text(name), text(formula), "", "", text(as)));
    }

    public NetBuilder limits(Object... pairs) {
        return withEach(Section.LIMIT, pairs, Binding::new);
    }

    public Net build() {
        return NetResolver.resolve(spec(), Map.of(), new Diagnostics());
    }

    public NetSpec spec() {
        return new NetSpec(
                new Text(all(Section.NAME, String.class).stream().findFirst().orElse("net"), Location.of("net")),
                String.join("", all(Section.DESCRIPTION, String.class)),
                all(Section.TIME_UNIT, Text.class).stream().findFirst().orElse(null),
                all(Section.PARAMETER, NetSpec.Parameter.class),
                all(Section.INPUT, NetSpec.Input.class),
                all(Section.TABLE, NetSpec.Table.class),
                all(Section.DEFINITION, NetSpec.Definition.class),
                all(Section.PLACE, NetSpec.Place.class),
                all(Section.TRANSITION, NetSpec.Transition.class),
                all(Section.SUBNET, NetSpec.Subnet.class),
                all(Section.REWARD, NetSpec.Reward.class),
                all(Section.OUTPUT, NetSpec.Output.class),
                all(Section.MEASURE, NetSpec.Definition.class),
                all(Section.LIMIT, Binding.class));
    }

    private <T> List<T> all(Section section, Class<T> type) {
        return declarations.entrySet().stream()
                .filter(entry -> entry.getKey().section() == section)
                .map(entry -> type.cast(entry.getValue()))
                .toList();
    }

    private NetBuilder with(Section section, String name, Object declaration) {
        Map<Key, Object> more = new LinkedHashMap<>(declarations);
        more.put(new Key(section, name), declaration);
        return new NetBuilder(more);
    }

    private NetBuilder withEach(Section section, Object[] pairs, BiFunction<Text, Text, Object> declaration) {
        NetBuilder net = this;
        for (int i = 0; i < pairs.length; i += 2) {
            String name = (String) pairs[i];
            net = net.with(section, name, declaration.apply(net.text(name), net.text(pairs[i + 1])));
        }
        return net;
    }

    private List<Binding> bindings(Object[] pairs) {
        return IntStream.iterate(0, i -> i < pairs.length, i -> i + 2)
                .mapToObj(i -> new Binding(text(pairs[i]), text(pairs[i + 1])))
                .toList();
    }

    private List<Text> texts(List<?> values) {
        return values.stream().map(this::text).toList();
    }

    private @Nullable Text text(@Nullable Object value) {
        return value == null ? null : new Text(value.toString(), new Location("net", declarations.size() + 1));
    }
}
