package org.petrifmu.formats.netwriter;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.engine.spec.NetSpec.Binding;
import org.petrifmu.engine.spec.NetSpec.Position;

/** Lays a net out under the keys of a net file, each declaration in its shortest form. Subnets become templates. */
final class NetTree {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][-+]?\\d{1,3})?");

    private final Losses losses;
    private final Map<String, Text> overrides;
    private final ObjectNode templates = NODES.objectNode();
    private final IdentityHashMap<NetSpec, String> templateNames = new IdentityHashMap<>();

    private NetTree(Map<String, Text> overrides, Losses losses) {
        this.overrides = overrides;
        this.losses = losses;
    }

    static ObjectNode of(NetSpec spec, Map<String, Text> overrides, Losses losses) {
        List<Diagnostic> nested = overrides.entrySet().stream()
                .filter(override -> !override.getKey().equals("time_unit"))
                .filter(override -> Stream.concat(
                                spec.parameters().stream().map(NetSpec.Parameter::name),
                                spec.inputs().stream().map(NetSpec.Input::name))
                        .noneMatch(name -> name.value().equals(override.getKey())))
                .map(override -> new Diagnostic(
                        Code.CONFLICT,
                        override.getValue().location(),
                        "",
                        "'" + override.getKey() + "' belongs to a subnet; in a net file, set it under that subnet's"
                                + " 'parameters'"))
                .toList();
        if (!nested.isEmpty()) {
            throw new BadInputException(nested);
        }
        ObjectNode root =
                NODES.objectNode().put("format", 1).put("name", spec.name().value());
        return new NetTree(overrides, losses).net(spec, root, true);
    }

    private ObjectNode net(NetSpec spec, ObjectNode node, boolean top) {
        Map<String, Text> values = top ? overrides : Map.of();
        words(node, "description", spec.description());
        put(node, "time_unit", values.getOrDefault("time_unit", spec.timeUnit()));
        section(node, "parameters", spec.parameters(), NetSpec.Parameter::name, each -> parameter(each, values));
        section(node, "inputs", spec.inputs(), NetSpec.Input::name, each -> input(each, values));
        section(node, "tables", spec.tables(), NetSpec.Table::name, NetTree::table);
        section(node, "definitions", spec.definitions(), NetSpec.Definition::name, NetTree::definition);
        section(node, "places", spec.places(), NetSpec.Place::name, NetTree::place);
        section(node, "transitions", spec.transitions(), NetSpec.Transition::name, NetTree::transition);
        if (top && !spec.subnets().isEmpty()) {
            node.set("templates", templates);
        }
        section(node, "subnets", spec.subnets(), NetSpec.Subnet::name, this::subnet);
        section(node, "rewards", spec.rewards(), NetSpec.Reward::name, NetTree::reward);
        section(node, "outputs", spec.outputs(), NetSpec.Output::name, NetTree::output);
        section(node, "measures", spec.measures(), NetSpec.Definition::name, NetTree::definition);
        bindings(node, "limits", spec.limits());
        losses.omit(
                "fitted values, written as numbers that no longer follow their data",
                spec.parameters().stream()
                        .filter(NetSpec.Parameter::fitted)
                        .map(each -> each.name().value()));
        losses.omit(
                "bends in the drawn arcs of",
                spec.transitions().stream()
                        .filter(each -> Stream.of(each.in(), each.out(), each.inhibit())
                                .flatMap(List::stream)
                                .anyMatch(arc -> !arc.bends().isEmpty()))
                        .map(each -> each.name().value()));
        return node;
    }

    private static JsonNode parameter(NetSpec.Parameter parameter, Map<String, Text> values) {
        ObjectNode node = NODES.objectNode();
        Text value = values.get(parameter.name().value());
        put(node, "value", value == null ? parameter.value() : value);
        put(node, "draw", value == null ? parameter.draw() : null);
        put(node, "min", parameter.min());
        put(node, "max", parameter.max());
        return finish(node, "value", parameter.unit(), parameter.description());
    }

    private static JsonNode input(NetSpec.Input input, Map<String, Text> values) {
        ObjectNode node = NODES.objectNode();
        Text start = values.getOrDefault(input.name().value(), input.start());
        put(node, "type", input.type());
        if (input.type() == null && input.values().isEmpty() && isTruth(input.start()) != isTruth(start)) {
            // The type followed from the start that has been replaced.
            node.put("type", isTruth(input.start()) ? "boolean" : "real");
        }
        names(node, "values", input.values());
        put(node, "start", start);
        put(node, "min", input.min());
        put(node, "max", input.max());
        return finish(node, "start", input.unit(), input.description());
    }

    private static JsonNode table(NetSpec.Table table) {
        ObjectNode node = NODES.objectNode();
        node.putArray("x").addAll(table.x().stream().map(NetTree::formula).toList());
        node.putArray("y").addAll(table.y().stream().map(NetTree::formula).toList());
        put(node, "interpolation", table.interpolation());
        return finish(node, "", "", table.description());
    }

    private static JsonNode definition(NetSpec.Definition definition) {
        ObjectNode node = NODES.objectNode();
        put(node, "value", definition.value());
        put(node, "as", definition.as());
        return finish(node, "value", definition.unit(), definition.description());
    }

    private static JsonNode place(NetSpec.Place place) {
        ObjectNode node = NODES.objectNode();
        put(node, "tokens", place.tokens());
        put(node, "capacity", place.capacity());
        position(node, place.at());
        JsonNode whole = finish(node, "tokens", "", place.description());
        return node.isEmpty() ? NODES.numberNode(0) : whole;
    }

    private static JsonNode transition(NetSpec.Transition transition) {
        ObjectNode node = NODES.objectNode();
        arcs(node, "in", transition.in(), "(%s) + (%s)");
        arcs(node, "out", transition.out(), "(%s) + (%s)");
        arcs(node, "inhibit", transition.inhibit(), "min(%s, %s)");
        put(node, "rate", transition.rate());
        put(node, "delay", transition.delay());
        put(node, "weight", transition.weight());
        put(node, "guard", transition.guard());
        put(node, "priority", transition.priority());
        put(node, "servers", transition.servers());
        put(node, "memory", transition.memory());
        put(node, "speed", transition.speed());
        if (transition.injectable()) {
            node.put("injectable", true);
        }
        position(node, transition.at());
        return finish(node, "", "", transition.description());
    }

    private JsonNode subnet(NetSpec.Subnet subnet) {
        ObjectNode node = NODES.objectNode().put("net", template(subnet.net()));
        put(node, "copies", subnet.copies());
        bindings(node, "parameters", subnet.parameters());
        bindings(node, "inputs", subnet.inputs());
        for (Binding place : subnet.places()) {
            node.withObjectProperty("places")
                    .put(place.name().value(), place.value().value());
        }
        return finish(node, "", "", subnet.description());
    }

    private String template(NetSpec net) {
        String name = templateNames.get(net);
        if (name == null) {
            name = net.name().value();
            for (int i = 2; templates.has(name); i++) {
                name = net.name().value() + "_" + i;
            }
            templateNames.put(net, name);
            net(net, templates.putObject(name), false);
        }
        return name;
    }

    private static JsonNode reward(NetSpec.Reward reward) {
        ObjectNode node = NODES.objectNode();
        put(node, "rate", reward.rate());
        bindings(node, "impulse", reward.impulses());
        return finish(node, "rate", reward.unit(), reward.description());
    }

    private static JsonNode output(NetSpec.Output output) {
        ObjectNode node = NODES.objectNode();
        put(node, "value", output.value());
        put(node, "type", output.type());
        names(node, "values", output.values());
        return finish(node, "value", output.unit(), output.description());
    }

    /** A drawing may hold two arcs between the same nodes, and a mapping may not. */
    private static void arcs(ObjectNode node, String key, List<Binding> arcs, String merge) {
        Map<String, String> merged = new LinkedHashMap<>();
        arcs.forEach(arc -> merged.merge(arc.name().value(), arc.value().value(), (a, b) -> merge.formatted(a, b)));
        boolean plain = merged.entrySet().stream()
                .allMatch(arc -> arc.getValue().equals("1") && !arc.getKey().contains(","));
        if (!plain) {
            ObjectNode map = node.putObject(key);
            merged.forEach((place, count) -> map.set(place, formula(Text.of(count))));
        } else if (merged.size() == 1) {
            node.put(key, arcs.get(0).name().value());
        } else {
            names(node, key, arcs.stream().map(Binding::name).toList());
        }
    }

    private static <T> void section(
            ObjectNode node, String key, List<T> items, Function<T, Text> name, Function<T, JsonNode> declaration) {
        if (!items.isEmpty()) {
            ObjectNode section = node.putObject(key);
            items.forEach(item -> section.set(name.apply(item).value(), declaration.apply(item)));
        }
    }

    private static void bindings(ObjectNode node, String key, List<Binding> bindings) {
        section(node, key, bindings, Binding::name, binding -> formula(binding.value()));
    }

    private static void names(ObjectNode node, String key, List<Text> names) {
        if (!names.isEmpty()) {
            ArrayNode list = node.putArray(key);
            names.forEach(name -> list.add(name.value()));
        }
    }

    private static void position(ObjectNode node, @Nullable Position at) {
        if (at != null) {
            node.putArray("at")
                    .add(formula(Text.of(Numbers.format(at.x()))))
                    .add(formula(Text.of(Numbers.format(at.y()))));
        }
    }

    /** A declaration that has only its {@code shortKey} is written as that key's value. */
    private static JsonNode finish(ObjectNode node, String shortKey, String unit, String description) {
        words(node, "unit", unit);
        words(node, "description", description);
        return node.size() == 1 && node.has(shortKey) ? node.get(shortKey) : node;
    }

    private static void words(ObjectNode node, String key, String words) {
        if (!words.isBlank()) {
            node.put(key, words);
        }
    }

    private static void put(ObjectNode node, String key, @Nullable Text text) {
        if (text != null) {
            node.set(key, formula(text));
        }
    }

    /** A number keeps its spelling. */
    private static JsonNode formula(Text text) {
        if (NUMBER.matcher(text.value()).matches()) {
            return NODES.rawValueNode(new RawValue(text.value()));
        }
        return isTruth(text) ? NODES.booleanNode(text.value().equals("true")) : NODES.textNode(text.value());
    }

    private static boolean isTruth(@Nullable Text text) {
        return text != null && (text.value().equals("true") || text.value().equals("false"));
    }
}
