package org.petrifmu.api;

import java.util.function.Consumer;
import org.petrifmu.application.net.CheckedNet;
import org.petrifmu.application.net.Section;

/**
 * Declares a net in code, in any order. Its words and expressions are those of a net file. A name that is given twice
 * is refused at once; {@link #build} finds the other errors. It is for one thread.
 */
public final class NetBuilder {
    private final Section net = new Section();

    NetBuilder(String name, String timeUnit) {
        net.put("name", name);
        net.put("time_unit", timeUnit);
    }

    public NetBuilder parameter(String name, double value) {
        return put(net.section("parameters"), name, Double.toString(value));
    }

    /** A quantity such as {@code 500 FIT}, or an expression of other parameters. */
    public NetBuilder parameter(String name, String value) {
        return put(net.section("parameters"), name, value);
    }

    /** A real input that starts at a quantity, such as {@code 10 ms}. */
    public NetBuilder input(String name, String start) {
        return put(net.section("inputs"), name, start);
    }

    /** A real input. */
    public NetBuilder input(String name, double start) {
        return put(net.section("inputs"), name, Double.toString(start));
    }

    /** A Boolean input. */
    public NetBuilder input(String name, boolean start) {
        return put(net.section("inputs"), name, Boolean.toString(start));
    }

    /** A name for an expression. */
    public NetBuilder definition(String name, String expression) {
        return put(net.section("definitions"), name, expression);
    }

    public NetBuilder place(String name, int tokens) {
        return put(net.section("places"), name, Integer.toString(tokens));
    }

    /** The declaration gives the arcs, and one of rate, delay and weight. */
    public NetBuilder transition(String name, Consumer<TransitionBuilder> declaration) {
        declaration.accept(new TransitionBuilder(
                Refusals.translated(() -> net.section("transitions").declare(name))));
        return this;
    }

    /** A reward that accrues at a rate, per time unit. */
    public NetBuilder reward(String name, String rate) {
        return put(net.section("rewards"), name, rate);
    }

    public NetBuilder output(String name, String expression) {
        return put(net.section("outputs"), name, expression);
    }

    /** A formula such as {@code 1 - reach(8000, Failed > 0)}. */
    public NetBuilder measure(String name, String formula) {
        return put(net.section("measures"), name, formula);
    }

    /** A measure whose result is converted to a unit of time or rate, such as {@code years} or {@code FIT}. */
    public NetBuilder measure(String name, String formula, String as) {
        Section keys = Refusals.translated(() -> net.section("measures").declare(name));
        return put(keys, "value", formula).put(keys, "as", as);
    }

    /** Checks the net, and throws a {@link NetException} with all of its errors. The builder may be used further. */
    public PetriNet build() {
        return new PetriNet(() -> CheckedNet.of(net));
    }

    private NetBuilder put(Section section, String key, String value) {
        Refusals.ofInput(() -> section.put(key, value));
        return this;
    }
}
