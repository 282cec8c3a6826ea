package org.petrifmu.engine.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.spec.NetSpec;

/** Resolves what crosses a net's border: its parameters, inputs and outputs. */
final class Signals {
    /** A number is taken to be in another unit if it is this many times nearer to the value as written than as converted. */
    private static final double FAR_NEARER = 100;

    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    final List<Input> inputs = new ArrayList<>();

    private final Context context;
    private final Overrides overrides;

    Signals(Context context, Overrides overrides) {
        this.context = context;
        this.overrides = overrides;
    }

    /** A subnet's arguments are read in the enclosing net, and know the number of their copy. */
    static Site bindingSite(NetScope.Attachment attachment) {
        Symbol index = new Symbol(
                Symbol.Kind.DEFINITION, Text.of("index"), List.of(), () -> Expression.constant(attachment.index()));
        index.dimension = Dimension.PURE.withValue(attachment.index());
        Text name = attachment.subnet().name();
        Map<String, Symbol> locals = attachment.subnet().copies() == null
                        || attachment.parent().symbols.containsKey("index")
                ? Map.of()
                : Map.of("index", index);
        return new Site(
                List.of(attachment.parent()), locals, false, false, "subnet '" + name.value() + "'", name.location());
    }

    Expression parameter(NetScope scope, NetSpec.Parameter spec) {
        String name = scope.prefix + spec.name().value();
        Site own = Site.in(scope, "parameter '" + spec.name().value() + "'")
                .at(spec.name().location());
        Site site = own;
        Text text = overrides.take(name);
        if (text == null && scope.attachment != null) {
            text = scope.attachment.bindings().parameters().get(spec.name().value());
            site = text == null ? own : bindingSite(scope.attachment).key(own.element());
        }
        if (text == null && (spec.value() == null) == (spec.draw() == null)) {
            boolean open = scope.spec.origin().imported()
                    || !scope.spec.origin().bases().isEmpty();
            context.diagnostics.error(new Diagnostic(
                    open ? Code.OPEN_PARAMETER : Code.MISSING,
                    own.location(),
                    own.element(),
                    open ? "has no value in the file; give it one" : "needs either a value or a draw",
                    name));
            return Names.INVALID;
        }
        text = text == null ? spec.value() : text;
        Expression value = context.number(text, Expression.ZERO, Range.FINITE, site);
        site = text == null ? site : site.at(text.location());
        value = context.steady(value, site);
        Distribution draw = text == null && spec.draw() != null ? draw(spec.draw(), own.key("draw")) : null;
        double min = context.literal(spec.min(), -UNBOUNDED, Range.FINITE, List.of(), own.key("min"));
        double max = context.literal(spec.max(), UNBOUNDED, Range.FINITE, List.of(), own.key("max"));
        double nominal = draw == null ? context.nominal(value) : Double.NaN;
        if (Names.isInvalid(value) || !inBounds(nominal, min, max, site)) {
            return Names.INVALID;
        }
        Dimension found = draw != null && spec.draw() != null
                ? context.units.ofDistribution(spec.draw(), draw, own.key("draw"))
                : context.units.of(text, value, site);
        // Even a parameter of 1 may be a time.
        found = found.isPlain() ? found.withSlack(Math.max(1, found.slack())) : found;
        found = settable(
                found,
                text,
                spec.value(),
                List.of(context.dimension(spec.min(), min, own), context.dimension(spec.max(), max, own)),
                site);
        scope.note(
                spec.name(), context.units.declared(own.element(), spec.unit(), text, found.withValue(nominal), site));
        context.parameters.add(new Parameter(
                name,
                value,
                draw,
                nominal,
                min,
                max,
                false,
                context.units.shownUnit(spec.unit(), found),
                spec.description(),
                spec.fitted(),
                spec.name().location()));
        return Expression.reference(Operator.PARAMETER, context.parameters.size() - 1, ValueType.REAL);
    }

    /** A value has to agree with its bounds, and with the quantity in the file that it replaces. */
    private Dimension settable(
            Dimension found, @Nullable Text given, @Nullable Text declared, List<Dimension> bounds, Site site) {
        List<Dimension> alike = new ArrayList<>(List.of(found));
        bounds.stream().filter(bound -> !bound.isPlain()).forEach(alike::add);
        TimeQuantity replaced = declared == null || declared.equals(given)
                ? null
                : TimeQuantity.withUnit(declared.value()).orElse(null);
        if (replaced != null && replaced.unit() != null && given != null) {
            alike.add(Dimension.of(replaced.unit().power(), Dimension.Source.QUANTITY));
            // A plain 600 in place of 500 FIT is more likely 600 FIT than 600 per hour.
            double converted = replaced.in(context.timeUnit.seconds());
            if (found.isPlain()
                    && Math.abs(Math.log(found.value() / replaced.number()))
                            < Math.abs(Math.log(found.value() / converted))) {
                context.diagnostics.warning(
                        Code.UNIT,
                        given.location(),
                        site.element(),
                        "a plain number is in "
                                + context.timeUnit.symbol(replaced.unit().power())
                                + ", although the value that it replaces is written in "
                                + replaced.unit().name() + "; write the unit after the number");
            }
        }
        if (given != null && declared != null) {
            checkQuantityForPlain(given, declared, site);
        }
        return alike.size() == 1 ? found : context.units.oneOf(alike, site);
    }

    /** 300 FIT in place of a plain 200 is likely to meet a factor 1e-9 that the net has for that number. */
    private void checkQuantityForPlain(Text given, Text declared, Site site) {
        TimeQuantity plain = TimeQuantity.parse(declared.value()).orElse(null);
        TimeQuantity quantity = TimeQuantity.parse(given.value()).orElse(null);
        if (plain == null || plain.unit() != null || quantity == null || quantity.unit() == null) {
            return;
        }
        double converted = quantity.in(context.timeUnit.seconds());
        if (Math.abs(Math.log(converted / plain.number()))
                > Math.abs(Math.log(quantity.number() / plain.number())) + Math.log(FAR_NEARER)) {
            context.diagnostics.warning(
                    Code.UNIT,
                    given.location(),
                    site.element(),
                    given.value() + " is " + Numbers.format(converted) + " in "
                            + context.timeUnit.symbol(quantity.unit().power()) + ", and replaces a plain "
                            + declared.value() + "; if that is in "
                            + quantity.unit().name() + " and the net converts it, leave out the unit");
        }
    }

    private Distribution draw(Text text, Site site) {
        Distribution draw = DistributionResolver.resolve(text, site, context, false);
        draw.expressions().forEach(argument -> context.steady(argument, site.at(text.location())));
        return draw;
    }

    /** The top net's inputs are numbered at once, in the order of the file; a subnet's are its parent's expressions. */
    Supplier<Expression> input(NetScope scope, NetSpec.Input spec, List<String> labels) {
        Site site = Site.in(scope, "input '" + spec.name().value() + "'")
                .at(spec.name().location());
        NetScope.Attachment attachment = scope.attachment;
        if (attachment != null) {
            return () -> connected(scope, attachment, spec, labels, site);
        }
        boolean truth = spec.start() != null
                && List.of("true", "false").contains(spec.start().value());
        ValueType type = type(spec.type(), labels, truth ? ValueType.BOOLEAN : ValueType.REAL, site);
        double min = context.literal(spec.min(), -UNBOUNDED, Range.FINITE, labels, site.key("min"));
        double max = context.literal(spec.max(), UNBOUNDED, Range.FINITE, labels, site.key("max"));
        if (!labels.isEmpty()) {
            min = Math.max(min, 0);
            max = Math.min(max, labels.size() - 1);
        }
        Text override = overrides.take(spec.name().value());
        Text text = override != null ? override : spec.start();
        double start = context.literal(text, Math.max(min, Math.min(0, max)), Range.FINITE, labels, site.key("start"));
        Site at = text == null ? site : site.key("start").at(text.location());
        if (inBounds(start, min, max, at) && !Double.isNaN(start) && !type.holds(start)) {
            context.names.error(Code.INVALID_VALUE, at, type.refusal(start));
        }
        Dimension found = settable(
                context.dimension(text, start, at),
                text,
                spec.start(),
                List.of(context.dimension(spec.min(), min, site), context.dimension(spec.max(), max, site)),
                at);
        // The start says nothing of an input's later size.
        Dimension later = type == ValueType.BOOLEAN || !labels.isEmpty()
                ? Dimension.PURE
                : found.isPlain() ? Dimension.UNKNOWN : Dimension.of(found.power(), Dimension.Source.LABEL);
        Dimension dimension = context.units.declared(site.element(), spec.unit(), null, later, at);
        Expression input = Expression.reference(Operator.INPUT, inputs.size(), type);
        inputs.add(new Input(
                spec.name().value(),
                type,
                labels,
                start,
                min,
                max,
                type == ValueType.REAL ? context.units.shownUnit(spec.unit(), found) : spec.unit(),
                spec.description(),
                spec.name().location()));
        return () -> {
            scope.note(spec.name(), dimension);
            return input;
        };
    }

    private Expression connected(
            NetScope scope, NetScope.Attachment attachment, NetSpec.Input spec, List<String> labels, Site own) {
        Text text = attachment.bindings().inputs().get(spec.name().value());
        Site site = bindingSite(attachment).key(own.element()).readingRewards();
        if (text == null) {
            return context.names.error(
                    Code.MISSING, site, "is not connected; give it an expression under the subnet's inputs");
        }
        List<String> offered = context.expressions.labelsOf(text, site);
        if (!offered.isEmpty() && !labels.isEmpty() && !offered.equals(labels)) {
            return context.names.error(
                    Code.CONFLICT,
                    site.at(text.location()),
                    "has the values " + labels + ", but is given " + offered + "; make the lists the same");
        }
        Expression value = context.expressions.resolve(text, site, labels);
        scope.note(
                spec.name(),
                context.units.declared(
                        own.element(),
                        spec.unit(),
                        text,
                        context.units.of(text, value, site),
                        site.at(text.location())));
        return type(spec.type(), labels, ValueType.REAL, own) == ValueType.BOOLEAN ? asCondition(value) : value;
    }

    Output output(NetScope scope, NetSpec.Output spec, Symbol symbol) {
        Location location = spec.name().location();
        Site site = Site.in(scope, symbol.element()).at(location);
        Expression value = context.check(context.names.meaning(symbol), Range.FINITE, site);
        ValueType type = type(spec.type(), symbol.labels, spec.unit().isEmpty() ? value.type() : ValueType.REAL, site);
        return new Output(
                spec.name().value(),
                type == ValueType.BOOLEAN ? asCondition(value) : value,
                type,
                symbol.labels,
                type == ValueType.REAL ? context.units.shownUnit(spec.unit(), symbol.dimension) : spec.unit(),
                spec.description(),
                location);
    }

    private static Expression asCondition(Expression value) {
        return value.type() == ValueType.BOOLEAN
                ? value
                : ExpressionResolver.apply(Operator.UNEQUAL, List.of(value, Expression.ZERO));
    }

    private ValueType type(@Nullable Text text, List<String> labels, ValueType otherwise, Site site) {
        ValueType type = context.keyword(
                        text,
                        List.of(ValueType.values()),
                        each -> each.name().toLowerCase(Locale.ROOT),
                        site.key("type"))
                .orElse(labels.isEmpty() ? otherwise : ValueType.INTEGER);
        if (!labels.isEmpty() && type != ValueType.INTEGER) {
            context.names.error(Code.CONFLICT, site, "named values are integers; drop the type or the values");
        }
        return type;
    }

    private boolean inBounds(double value, double min, double max, Site site) {
        boolean outside = min > max || value < min || value > max;
        if (outside) {
            context.names.error(
                    Code.INVALID_VALUE, site, min > max ? "min is greater than max" : Range.refusal(value, min, max));
        }
        return !outside;
    }
}
