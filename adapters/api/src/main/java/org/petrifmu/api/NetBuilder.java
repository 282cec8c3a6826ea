package org.petrifmu.api;

import java.util.function.Consumer;
import org.petrifmu.io.document.Document;

/**
 * Declares a net in code, in any order. Its words and expressions are those of a net file. A name that is given twice
 * is refused at once; {@link #build} finds the other faults. It is for one thread.
 */
public final class NetBuilder {
    private final Section net = new Section(PetriNet.UNSAVED);

    NetBuilder(String name, String timeUnit) {
        net.put("name", name);
        net.put("time_unit", timeUnit);
    }

    public NetBuilder parameter(String name, double value) {
        net.section("parameters").put(name, Double.toString(value));
        return this;
    }

    /** A real input. */
    public NetBuilder input(String name, double start) {
        net.section("inputs").put(name, Double.toString(start));
        return this;
    }

    /** A Boolean input. */
    public NetBuilder input(String name, boolean start) {
        net.section("inputs").put(name, Boolean.toString(start));
        return this;
    }

    /** A name for an expression. */
    public NetBuilder definition(String name, String expression) {
        net.section("definitions").put(name, expression);
        return this;
    }

    public NetBuilder place(String name, int tokens) {
        net.section("places").put(name, Integer.toString(tokens));
        return this;
    }

    /** The declaration gives the arcs, and one of rate, delay and weight. */
    public NetBuilder transition(String name, Consumer<TransitionBuilder> declaration) {
        declaration.accept(new TransitionBuilder(net.section("transitions").declare(name)));
        return this;
    }

    /** A reward that accrues at a rate, per time unit. */
    public NetBuilder reward(String name, String rate) {
        net.section("rewards").put(name, rate);
        return this;
    }

    public NetBuilder output(String name, String expression) {
        net.section("outputs").put(name, expression);
        return this;
    }

    /** A formula such as {@code 1 - reach(8000, Failed > 0)}. */
    public NetBuilder measure(String name, String formula) {
        net.section("measures").put(name, formula);
        return this;
    }

    /** Checks the net, and throws a {@link NetException} with all of its faults. The builder may be used further. */
    public PetriNet build() {
        return PetriNet.of(diagnostics -> Document.of(net.node(), diagnostics));
    }
}
