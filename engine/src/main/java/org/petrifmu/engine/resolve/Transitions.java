package org.petrifmu.engine.resolve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.spec.NetSpec;

/** Resolves transitions and their arcs. */
final class Transitions {
    private final Context context;

    Transitions(Context context) {
        this.context = context;
    }

    Transition resolve(NetScope scope, NetSpec.Transition spec) {
        Site site = Site.in(scope, "transition '" + spec.name().value() + "'")
                .at(spec.name().location());
        Timing timing = timing(spec, site);
        Expression speed = context.number(spec.speed(), Expression.ONE, Range.NOT_NEGATIVE, site.key("speed"));
        context.units.timing(spec, timing, speed, site);
        return new Transition(
                scope.prefix + spec.name().value(),
                arcs(spec.in(), Operator.ADD, site.key("in")),
                arcs(spec.out(), Operator.ADD, site.key("out")),
                arcs(spec.inhibit(), Operator.MIN, site.key("inhibit")),
                timing,
                context.anyUnit(spec.guard(), Expression.TRUE, Range.CONDITION, site.key("guard")),
                context.number(spec.priority(), Expression.ONE, Range.FINITE, site.key("priority")),
                servers(spec.servers(), site.key("servers")),
                context.keyword(
                                spec.memory(),
                                List.of(Transition.Memory.values()),
                                memory -> memory.name().toLowerCase(Locale.ROOT),
                                site.key("memory"))
                        .orElse(Transition.Memory.ENABLING),
                speed,
                spec.injectable(),
                spec.description(),
                spec.name().location());
    }

    private Timing timing(NetSpec.Transition spec, Site site) {
        long given = Stream.of(spec.rate(), spec.delay(), spec.weight())
                .filter(Objects::nonNull)
                .count();
        if (given != 1) {
            context.names.error(
                    Code.CONFLICT,
                    site,
                    (given == 0 ? "needs" : "can have only")
                            + " one of rate (exponential), delay (a distribution) and weight (immediate)");
        }
        if (spec.delay() != null) {
            return new Timing.Delay(DistributionResolver.resolve(spec.delay(), site.key("delay"), context, true));
        }
        if (spec.weight() == null) {
            return new Timing.Rate(context.number(spec.rate(), Names.INVALID, Range.NOT_NEGATIVE, site.key("rate")));
        }
        refuseWithoutClock(spec.servers(), site.key("servers"));
        refuseWithoutClock(spec.memory(), site.key("memory"));
        refuseWithoutClock(spec.speed(), site.key("speed"));
        return new Timing.Immediate(
                context.anyUnit(spec.weight(), Names.INVALID, Range.NOT_NEGATIVE, site.key("weight")));
    }

    private void refuseWithoutClock(@Nullable Text text, Site site) {
        if (text != null) {
            context.names.error(
                    Code.CONFLICT,
                    site.at(text.location()),
                    "an immediate transition has no clock; drop this key, or give a rate or a delay");
        }
    }

    private Expression servers(@Nullable Text text, Site site) {
        if (text != null
                && text.value().matches("(?i)\\.?inf(init[ey])?")
                && site.scope().findSymbols(text.value()).isEmpty()) {
            return Expression.constant(Double.POSITIVE_INFINITY);
        }
        return context.number(text, Expression.ONE, Range.COUNT, site);
    }

    /** Arcs to one place are merged; that also happens when two places of a subnet share one of its parent. */
    private List<Arc> arcs(List<NetSpec.Binding> bindings, Operator merge, Site site) {
        Map<Integer, Expression> arcs = new LinkedHashMap<>();
        for (NetSpec.Binding binding : bindings) {
            int place = context.names.place(binding.name(), site);
            Expression multiplicity = context.number(
                    binding.value(),
                    Expression.ONE,
                    Range.COUNT,
                    site.key("multiplicity of '" + binding.name().value() + "'"));
            if (place >= 0) {
                arcs.merge(place, multiplicity, (a, b) -> ExpressionResolver.apply(merge, List.of(a, b)));
            }
        }
        return arcs.entrySet().stream()
                .map(arc -> new Arc(arc.getKey(), arc.getValue()))
                .toList();
    }
}
