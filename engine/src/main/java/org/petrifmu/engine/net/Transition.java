package org.petrifmu.engine.net;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;

/**
 * A transition. A place stands at most once in each list of arcs.
 *
 * @param servers the constant infinity for {@code infinite}
 */
public record Transition(
        String name,
        List<Arc> in,
        List<Arc> out,
        List<Arc> inhibit,
        Timing timing,
        Expression guard,
        Expression priority,
        Expression servers,
        Memory memory,
        Expression speed,
        boolean injectable,
        String description,
        Location location) {

    /** What becomes of a clock when its transition stops being enabled. */
    public enum Memory {
        /** It is lost. */
        ENABLING,
        /** It is kept, and goes on when the transition is enabled again. */
        AGE
    }

    public boolean isImmediate() {
        return timing instanceof Timing.Immediate;
    }

    /** The input, inhibitor and output arcs, in this order. */
    public Stream<Arc> arcs() {
        return Stream.of(in, inhibit, out).flatMap(List::stream);
    }

    /** With a change made to all that decides whether it is enabled and how fast it runs. */
    public Transition map(UnaryOperator<Expression> change) {
        UnaryOperator<List<Arc>> arcs = list -> list.stream()
                .map(arc -> new Arc(arc.place(), change.apply(arc.multiplicity())))
                .toList();
        Timing changed = timing;
        if (timing instanceof Timing.Rate rate) {
            changed = new Timing.Rate(change.apply(rate.rate()));
        } else if (timing instanceof Timing.Immediate immediate) {
            changed = new Timing.Immediate(change.apply(immediate.weight()));
        }
        return new Transition(
                name,
                arcs.apply(in),
                arcs.apply(out),
                arcs.apply(inhibit),
                changed,
                change.apply(guard),
                priority,
                change.apply(servers),
                memory,
                change.apply(speed),
                injectable,
                description,
                location);
    }

    /** The same transition, never enabled. */
    public Transition switchedOff() {
        return new Transition(
                name,
                in,
                out,
                inhibit,
                timing,
                Expression.ZERO,
                priority,
                servers,
                memory,
                speed,
                injectable,
                description,
                location);
    }

    /** Every expression of this transition and its arcs. */
    public Stream<Expression> expressions() {
        Stream<Expression> timed = timing instanceof Timing.Delay delay
                ? delay.distribution().expressions()
                : Stream.of(timing instanceof Timing.Rate rate ? rate.rate() : ((Timing.Immediate) timing).weight());
        return Stream.concat(
                Stream.concat(timed, arcs().map(Arc::multiplicity)), Stream.of(guard, priority, servers, speed));
    }
}
