package org.petrifmu.engine.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.spec.NetSpec;

/** Resolves and checks measures, over a net's names or over signals that come from outside the engine. */
public final class MeasureResolver {
    private final Context context;
    private final Scope top;

    MeasureResolver(Context context, Scope top) {
        this.context = context;
        this.top = top;
    }

    /**
     * Expressions then refer to a signal as the input with its index, and times are in seconds.
     *
     * @param rewards for each name that {@code total} may take, the index of the signal that shows that reward
     */
    public static MeasureResolver overSignals(
            List<Input> signals, Map<String, Integer> rewards, Dialect dialect, Diagnostics diagnostics) {
        Scope scope = new Scope();
        Context context = new Context(diagnostics, dialect, Optional.of(TimeUnit.SECOND));
        List<Dimension> dimensions = new ArrayList<>();
        for (int index = 0; index < signals.size(); index++) {
            Input signal = signals.get(index);
            Expression value = Expression.reference(Operator.INPUT, index, signal.type());
            scope.enter(
                    scope.symbols, new Symbol(Symbol.Kind.INPUT, Text.of(signal.name()), signal.labels(), () -> value));
            dimensions.add(context.units.signal(signal));
            scope.note(Text.of(signal.name()), dimensions.get(index));
        }
        scope.rewards.putAll(rewards);
        rewards.values().forEach(index -> context.units.rewards.put(index, dimensions.get(index)));
        return new MeasureResolver(context, scope);
    }

    /** Throws if the diagnostics then hold any error. */
    public MeasureSet resolve(List<NetSpec.Definition> definitions) {
        List<Measure> measures = measures(definitions);
        context.diagnostics.throwIfErrors();
        return new MeasureSet(
                measures, context.expressions.queries(), List.copyOf(context.parameters), context.timeUnit);
    }

    /** An expression without queries, named by its text. Throws if the diagnostics then hold any error. */
    public Output expression(Text text) {
        Expression value = context.expressions.resolve(text, Site.in(top, ""));
        context.diagnostics.throwIfErrors();
        return new Output(text.value(), value, value.type(), List.of(), "", "", text.location());
    }

    List<Measure> measures(List<NetSpec.Definition> definitions) {
        List<Measure> measures = new ArrayList<>();
        Map<String, String> taken = new HashMap<>();
        Map<String, Symbol> earlier = new LinkedHashMap<>();
        for (NetSpec.Definition spec : definitions) {
            Text name = spec.name();
            Site site = new Site(
                    List.of(top),
                    earlier,
                    true,
                    false,
                    "measure '" + name.value() + "'",
                    spec.value().location());
            Expression value = checkMeasure(context.expressions.resolve(spec.value(), site), site);
            Dimension dimension = context.units.measure(spec, value, site);
            if (context.names.claim(taken, "measure", name)) {
                Symbol shadowed = top.symbols.get(name.value());
                if (shadowed != null && shadowed.kind == Symbol.Kind.PARAMETER) {
                    context.names.error(
                            Code.DUPLICATE, site, "duplicate name, already used by a parameter; rename one of them");
                }
                // Later measures read it in the model's unit, so that quantities beside it keep their meaning.
                Symbol symbol = new Symbol(Symbol.Kind.MEASURE, name, List.of(), () -> value);
                symbol.dimension = dimension;
                earlier.put(name.value(), symbol);
                measures.add(new Measure(
                        name.value(),
                        converted(value, spec.as()),
                        spec.value().value(),
                        spec.shownUnit(),
                        spec.description(),
                        name.location()));
            }
        }
        return List.copyOf(measures);
    }

    private Expression converted(Expression value, @Nullable Text as) {
        double size = Optional.ofNullable(as)
                .flatMap(text -> QuantityUnit.named(text.value()))
                .map(unit -> unit.convert(1, context.timeUnit.seconds()))
                .orElse(1.0);
        return size == 1 ? value : ExpressionResolver.apply(Operator.DIVIDE, List.of(value, Expression.constant(size)));
    }

    private Expression checkMeasure(Expression value, Site site) {
        if (Names.isInvalid(value)) {
            return value;
        }
        if (value.isDynamic()) {
            return context.names.error(Code.INVALID_EXPRESSION, site, context.names.dialect.outsideQuery());
        }
        if (value.indices(Operator.PARAMETER)
                .anyMatch(i -> Double.isNaN(context.parameters.get(i).nominal()))) {
            return context.names.error(
                    Code.INVALID_EXPRESSION,
                    site,
                    "a drawn parameter differs from run to run, so it can only stand inside a query");
        }
        for (int index : value.indices(Operator.QUERY).toArray()) {
            if (!(context.expressions.query(index) instanceof Query.Timed query)) {
                continue;
            }
            Site time = site.key("time of " + query.kind().keyword());
            if (!context.isKnown(query.time())) {
                return context.names.error(
                        Code.INVALID_EXPRESSION,
                        time,
                        "can depend only on numbers and on parameters that are not drawn");
            }
            if (Names.isInvalid(context.check(query.time(), Range.NOT_NEGATIVE, time))) {
                return Names.INVALID;
            }
            if (query.reading() == Query.Reading.TIME_AVERAGE && context.nominal(query.time()) == 0) {
                return context.names.error(
                        Code.INVALID_VALUE, time, "is 0, but must be positive; use at(0, x) for the start");
            }
        }
        return value;
    }
}
