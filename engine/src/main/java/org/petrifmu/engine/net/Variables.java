package org.petrifmu.engine.net;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Variable.Role;

/** Lays out a net's co-simulation interface. */
final class Variables {
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    private Variables() {}

    static List<Variable> of(Net net) {
        List<Variable> all = new ArrayList<>();
        all.add(plain("seed", Role.SEED, 0, ValueType.INTEGER, 1, "Seed of the random numbers"));
        all.add(plain(
                "stream",
                Role.STREAM,
                0,
                ValueType.INTEGER,
                0,
                "Stream of random numbers; a new one in mid-run starts a new random future"));
        for (int i = 0; i < net.parameters().size(); i++) {
            all.add(parameter(net.parameters().get(i), i));
        }
        for (int i = 0; i < net.inputs().size(); i++) {
            Input input = net.inputs().get(i);
            all.add(new Variable(
                    input.name(),
                    Role.INPUT,
                    i,
                    input.type(),
                    input.start(),
                    input.min(),
                    input.max(),
                    input.labels(),
                    input.unit(),
                    input.description(),
                    false));
        }
        for (int i = 0; i < net.transitions().size(); i++) {
            String name = net.transitions().get(i).name();
            if (net.transitions().get(i).injectable()) {
                all.add(plain(
                        "inject." + name,
                        Role.INJECT,
                        i,
                        ValueType.BOOLEAN,
                        0,
                        "A rising edge fires " + name + " at once, if it is enabled"));
            }
        }
        for (int i = 0; i < net.outputs().size(); i++) {
            all.add(output(net.outputs().get(i), i));
        }
        for (int i = 0; i < net.rewards().size(); i++) {
            Reward reward = net.rewards().get(i);
            all.add(new Variable(
                    "reward." + reward.name(),
                    Role.REWARD,
                    i,
                    ValueType.REAL,
                    Double.NaN,
                    -UNBOUNDED,
                    UNBOUNDED,
                    List.of(),
                    reward.unit(),
                    either(reward.description(), "Accumulated " + reward.name()),
                    false));
        }
        for (int i = 0; i < net.places().size(); i++) {
            Place place = net.places().get(i);
            all.add(plain(
                    "marking." + place.name(),
                    Role.MARKING,
                    i,
                    ValueType.INTEGER,
                    Double.NaN,
                    either(place.description(), "Tokens in " + place.name())));
        }
        for (int i = 0; i < net.transitions().size(); i++) {
            Transition transition = net.transitions().get(i);
            all.add(plain(
                    "fired." + transition.name(),
                    Role.FIRED,
                    i,
                    ValueType.INTEGER,
                    Double.NaN,
                    either(transition.description(), "Firings of " + transition.name())));
        }
        return List.copyOf(all);
    }

    private static Variable parameter(Parameter parameter, int index) {
        Role role = parameter.structural()
                ? Role.CONSTANT
                : parameter.isSettable() ? Role.PARAMETER : Role.CALCULATED_PARAMETER;
        double start = role == Role.CALCULATED_PARAMETER ? Double.NaN : parameter.nominal();
        return new Variable(
                parameter.name(),
                role,
                index,
                ValueType.REAL,
                start,
                parameter.min(),
                parameter.max(),
                List.of(),
                parameter.unit(),
                parameter.description(),
                parameter.fitted());
    }

    private static Variable output(Output output, int index) {
        boolean named = !output.labels().isEmpty();
        return new Variable(
                output.name(),
                Role.OUTPUT,
                index,
                output.type(),
                Double.NaN,
                named ? 0 : -UNBOUNDED,
                named ? output.labels().size() - 1 : UNBOUNDED,
                output.labels(),
                output.unit(),
                output.description(),
                false);
    }

    private static Variable plain(String name, Role role, int index, ValueType type, double start, String description) {
        return new Variable(name, role, index, type, start, -UNBOUNDED, UNBOUNDED, List.of(), "", description, false);
    }

    private static String either(String description, String otherwise) {
        return description.isEmpty() ? otherwise : description;
    }
}
