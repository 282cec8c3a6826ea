package org.petrifmu.engine.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Limits;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.resolve.Declarations.Declared;
import org.petrifmu.engine.spec.NetSpec;

/** Checks a declared net and turns it into a {@link Net}. */
public final class NetResolver {
    private static final int MAX_CLOCKS = 1_000_000;

    private final Context context;
    private final Overrides overrides;
    private final Signals signals;
    private final Declarations declarations;
    private final NetScope top;

    private NetResolver(NetSpec spec, Map<String, Text> overrides, Diagnostics diagnostics) {
        this.context = new Context(diagnostics, Dialect.NET, validUnit(spec, overrides));
        this.overrides = new Overrides(overrides);
        this.signals = new Signals(context, this.overrides);
        this.declarations = new Declarations(context, signals);
        this.top = new NetScope(spec, "", null);
    }

    /**
     * Adds every error and warning to {@code diagnostics}, and then throws if that holds any error.
     *
     * @param overrides expressions that replace the values of parameters, or the start values of inputs
     */
    public static Net resolve(NetSpec spec, Map<String, Text> overrides, Diagnostics diagnostics) {
        return new NetResolver(spec, overrides, diagnostics).resolve();
    }

    /** The unit that the net will have. Seconds if it states none, or one that {@link #resolve} refuses. */
    public static TimeUnit timeUnit(NetSpec spec, Map<String, Text> overrides) {
        return validUnit(spec, overrides).orElse(TimeUnit.SECOND);
    }

    private static Optional<TimeUnit> validUnit(NetSpec spec, Map<String, Text> overrides) {
        Text stated = spec.origin().imported() ? overrides.get("time_unit") : spec.timeUnit();
        return stated == null
                ? Optional.of(TimeUnit.SECOND)
                : Arrays.stream(TimeUnit.values())
                        .filter(unit -> unit.symbol().equals(stated.value().strip()))
                        .findFirst();
    }

    /** A further expression over the net that {@link #resolve} gives for the same arguments, named by its text. */
    public static Output expression(NetSpec spec, Map<String, Text> overrides, Text text) {
        NetResolver resolver = new NetResolver(spec, overrides, new Diagnostics());
        resolver.resolve();
        return new MeasureResolver(resolver.context, resolver.top).expression(text);
    }

    private Net resolve() {
        declarations.declare(top);
        for (NetScope scope : declarations.scopes) {
            scope.symbols.values().forEach(context.names::meaning);
            scope.outputs.values().forEach(context.names::meaning);
        }
        Text unit = top.spec.origin().imported() ? overrides.take("time_unit") : top.spec.timeUnit();
        overrides.reportUnused(context.diagnostics);
        Transitions resolver = new Transitions(context);
        List<Place> places = declarations.places.stream().map(this::place).toList();
        List<Transition> transitions = declarations.transitions.stream()
                .map(each -> resolver.resolve(each.scope(), each.spec()))
                .toList();
        List<Reward> rewards = IntStream.range(0, declarations.rewards.size())
                .mapToObj(this::reward)
                .toList();
        List<Measure> measures = new MeasureResolver(context, top).measures(top.spec.measures());
        Text name = top.spec.name();
        Location file = Location.of(name.location().source());
        if (places.isEmpty() && transitions.isEmpty() && !context.diagnostics.hasErrors()) {
            context.diagnostics.error(Code.MISSING, file, "", "the net is empty; it needs places and transitions");
        }
        Net net = new Net(
                name.value(),
                description(unit),
                timeUnit(unit, file),
                List.copyOf(context.parameters),
                List.copyOf(signals.inputs),
                places,
                transitions,
                rewards,
                outputs(),
                context.expressions.queries(),
                measures,
                limits(),
                file,
                declarations.scopes.stream()
                        .flatMap(scope -> scope.spec.files().stream())
                        .distinct()
                        .toList());
        InterfaceCheck.run(net, context.diagnostics);
        context.diagnostics.throwIfErrors();
        Warnings.collect(net, context);
        return net;
    }

    /** Whoever is handed an FMU or a page never saw the warning, and another tool's net is seldom in seconds. */
    private String description(@Nullable Text unit) {
        NetSpec.Origin origin = top.spec.origin();
        return unit == null && (origin.imported() || !origin.bases().isEmpty())
                ? ("NO TIME UNIT WAS STATED, so delays and rates are taken as seconds.\n" + top.spec.description())
                        .strip()
                : top.spec.description();
    }

    private TimeUnit timeUnit(@Nullable Text given, Location file) {
        if (given == null) {
            context.diagnostics.warning(
                    Code.NO_TIME_UNIT,
                    file,
                    "time_unit",
                    top.spec.origin().imported()
                            ? "this format has none, so delays and rates are in seconds; set time_unit to s, min, h or d"
                            : "not given, so delays and rates are in seconds; state s, min, h or d");
        }
        Function<NetScope, Optional<TimeUnit>> stated = scope -> context.keyword(
                scope.attachment == null ? given : scope.spec.timeUnit(),
                List.of(TimeUnit.values()),
                TimeUnit::symbol,
                Site.in(scope, "time_unit"));
        Optional<TimeUnit> unit = given == null ? Optional.of(TimeUnit.SECOND) : stated.apply(top);
        for (NetScope scope : declarations.scopes) {
            Optional<TimeUnit> own = stated.apply(scope);
            if (scope.attachment != null && unit.isPresent() && own.isPresent() && !own.equals(unit)) {
                context.names.error(
                        Code.UNIT,
                        Signals.bindingSite(scope.attachment),
                        "its time_unit is " + own.get().symbol() + ", but this net's is "
                                + unit.get().symbol()
                                + "; make them the same, or leave the subnet's out and write its times and rates with units, as in 10 ms");
            }
        }
        return unit.orElse(TimeUnit.SECOND);
    }

    private Place place(Declared<NetSpec.Place> declared) {
        NetSpec.Place spec = declared.spec();
        Site site = Site.in(declared.scope(), "place '" + spec.name().value() + "'")
                .at(spec.name().location());
        Expression tokens = context.steady(
                context.number(spec.tokens(), Expression.ZERO, Range.COUNT, site.key("tokens")), site.key("tokens"));
        Expression capacity = spec.capacity() == null
                ? null
                : context.number(spec.capacity(), Expression.ZERO, Range.NOT_NEGATIVE, site.key("capacity"));
        if (capacity != null && context.nominal(tokens) > context.nominal(capacity) + 1e-9) {
            context.names.error(
                    Code.INVALID_VALUE,
                    site,
                    "starts with " + Numbers.format(context.nominal(tokens)) + " tokens, more than its capacity of "
                            + Numbers.format(context.nominal(capacity)));
        }
        return new Place(
                declared.scope().prefix + spec.name().value(),
                tokens,
                capacity,
                spec.description(),
                spec.name().location());
    }

    private Reward reward(int index) {
        Declared<NetSpec.Reward> declared = declarations.rewards.get(index);
        NetSpec.Reward spec = declared.spec();
        NetScope scope = declared.scope();
        Site site = Site.in(scope, "reward '" + spec.name().value() + "'")
                .at(spec.name().location());
        if (spec.rate() == null && spec.impulses().isEmpty()) {
            context.names.error(Code.MISSING, site, "needs a rate, an impulse or both");
        }
        List<Reward.Impulse> impulses = new ArrayList<>();
        List<Dimension> amounts = new ArrayList<>();
        for (NetSpec.Binding impulse : spec.impulses()) {
            String name = impulse.name().value();
            Expression amount = context.number(impulse.value(), Expression.ZERO, Range.FINITE, site.key("impulse"));
            amounts.add(context.units.of(impulse.value(), amount, site.key("impulse")));
            List<Integer> transitions = scope.find(name, each -> each.transitions);
            if (transitions.isEmpty()) {
                context.names.error(
                        Code.UNKNOWN_NAME,
                        site.key("impulse").at(impulse.name().location()),
                        "unknown transition '" + name + "'"
                                + context.names.hint(name, scope, each -> each.transitions));
            }
            transitions.forEach(transition -> impulses.add(new Reward.Impulse(transition, amount)));
        }
        Expression rate = context.number(spec.rate(), Expression.ZERO, Range.FINITE, site.key("rate"));
        context.units.reward(index, spec, context.units.of(spec.rate(), rate, site.key("rate")), amounts, site);
        return new Reward(
                scope.prefix + spec.name().value(),
                rate,
                List.copyOf(impulses),
                spec.unit(),
                spec.description(),
                spec.name().location());
    }

    private List<Output> outputs() {
        List<Output> outputs = new ArrayList<>();
        Map<String, Symbol> left = new HashMap<>(top.outputs);
        for (NetSpec.Output spec : top.spec.outputs()) {
            Symbol symbol = left.remove(spec.name().value());
            if (symbol != null) {
                outputs.add(signals.output(top, spec, symbol));
            }
        }
        return List.copyOf(outputs);
    }

    private Limits limits() {
        for (NetScope scope : declarations.scopes) {
            if (scope.attachment != null && !scope.spec.limits().isEmpty()) {
                context.diagnostics.warning(
                        Code.IGNORED,
                        scope.spec.limits().get(0).name().location(),
                        "limits",
                        "a subnet's limits are not used; state them in the top net");
            }
        }
        List<String> keys = List.of("firings_per_instant", "firings_per_step", "clocks");
        int[] limits = {Limits.DEFAULT.firingsPerInstant(), Limits.DEFAULT.firingsPerStep(), Limits.DEFAULT.clocks()};
        for (NetSpec.Binding limit : top.spec.limits()) {
            Site site = Site.in(top, "limits");
            context.keyword(limit.name(), keys, Function.identity(), site).ifPresent(key -> {
                double value = context.literal(limit.value(), 1, Range.COUNT, List.of(), site.key(key));
                if (value < 1) {
                    context.names.error(
                            Code.INVALID_VALUE, site.key(key).at(limit.value().location()), "must be at least 1");
                }
                if (key.equals("clocks") && value > MAX_CLOCKS) {
                    context.names.error(
                            Code.LIMIT,
                            site.key(key).at(limit.value().location()),
                            "can be " + MAX_CLOCKS + " at most");
                }
                limits[keys.indexOf(key)] = (int) Math.round(value);
            });
        }
        return new Limits(limits[0], limits[1], limits[2]);
    }
}
