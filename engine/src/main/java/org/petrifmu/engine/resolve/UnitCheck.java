package org.petrifmu.engine.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.spec.NetSpec;

/**
 * Checks the units of each kind of declaration, right after it has been resolved. A declaration whose expression had an
 * error is passed over.
 */
final class UnitCheck {
    /** The dimension of each reward's total, by its index. */
    final Map<Integer, Dimension> rewards = new HashMap<>();

    private final ExpressionResolver expressions;
    private final UnitRules rules;
    private final DimensionalAnalysis analysis;
    private final TimeUnit model;

    UnitCheck(Names names, ExpressionResolver expressions, TimeUnit model, Diagnostics diagnostics) {
        this.expressions = expressions;
        this.model = model;
        rules = new UnitRules(diagnostics, model);
        analysis = new DimensionalAnalysis(names, rules, index -> rewards.getOrDefault(index, Dimension.UNKNOWN));
    }

    /** Of a text, given what it was resolved to. Contradictions within it are reported. */
    Dimension of(@Nullable Text text, Expression resolved, Site site) {
        return text == null || Names.isInvalid(resolved)
                ? Dimension.UNKNOWN
                : expressions
                        .parse(text, site)
                        .map(syntax -> analysis.of(syntax, site.at(text.location())))
                        .orElse(Dimension.UNKNOWN);
    }

    Dimension ofDistribution(Text text, Distribution resolved, Site site) {
        return resolved.components().isEmpty()
                ? Dimension.UNKNOWN
                : expressions
                        .parse(text, site)
                        .map(syntax -> analysis.ofDistribution(syntax, site.at(text.location())))
                        .orElse(Dimension.UNKNOWN);
    }

    /** Of numbers that must share a unit, such as a table's points or a value and its bounds. */
    Dimension oneOf(List<Dimension> values, Site site) {
        return analysis.oneOf(values, site);
    }

    /** A speed multiplies a rate and divides a delay, and so may be what converts either. */
    void timing(NetSpec.Transition spec, Timing timing, Expression speed, Site site) {
        Dimension speedDimension = spec.speed() == null ? Dimension.PURE : of(spec.speed(), speed, site.key("speed"));
        String withSpeed = speedDimension.isPlain() ? "" : " with its speed";
        if (timing instanceof Timing.Rate rate && spec.rate() != null) {
            Site here = site.key("rate" + withSpeed).at(spec.rate().location());
            rules.require(
                    of(spec.rate(), rate.rate(), here).times(speedDimension), -1, ", or give it as a delay", here);
        } else if (timing instanceof Timing.Delay delay && spec.delay() != null) {
            Site here = site.key("delay" + withSpeed).at(spec.delay().location());
            rules.require(
                    ofDistribution(spec.delay(), delay.distribution(), here).over(speedDimension),
                    1,
                    ", or give it as the transition's rate",
                    here);
        }
    }

    /**
     * What others see of a parameter, input, definition or output: its label if it has one, which its value must not
     * contradict.
     *
     * @param given its value as written
     */
    Dimension declared(String owner, String label, @Nullable Text given, Dimension value, Site site) {
        QuantityUnit unit = QuantityUnit.named(label).orElse(null);
        if (unit == null) {
            return value;
        }
        String own = model.symbol(unit.power());
        rules.requireLabel(value, unit, "drop 'unit: " + label + "', or write 'unit: " + own + "'", site);
        String number =
                given != null && TimeQuantity.parse(given.value()).isPresent() && value.isPlain() ? given.value() : "";
        String spelled = unit.afterNumber();
        String fix = number.isEmpty()
                ? "give the numbers of " + owner + " their unit, as in '5 " + spelled
                        + "', and drop its 'unit'; or multiply it by '1 " + spelled + "' where it is used"
                : "give " + owner + " the value '" + number + " " + spelled + "' and drop its 'unit'; or, if " + number
                        + " is in " + own + " already, write 'unit: " + own + "'";
        // A label that its own value contradicts has been reported, and is not to be blamed again at each use.
        return value.source() == Dimension.Source.QUANTITY
                        && value.hasPower(unit.power())
                        && value.factors().equals(Dimension.Factors.NONE)
                ? value
                : Dimension.labelled(new Dimension.Label(owner, unit, fix), model)
                        .withValue(value.value());
    }

    /** Of a signal from outside the engine, whose unit the measure's author cannot change. */
    Dimension signal(Input signal) {
        return QuantityUnit.named(signal.unit())
                .map(unit -> Dimension.labelled(
                        new Dimension.Label(
                                "the signal '" + signal.name() + "'", unit, "multiply it by '1 " + unit.name() + "'"),
                        model))
                .orElse(
                        signal.labels().isEmpty() && (signal.min() != 0 || signal.max() != 1)
                                ? Dimension.UNKNOWN
                                : Dimension.PURE);
    }

    /** A declaration without a label whose value is plainly a time or a rate is shown with the model's unit. */
    String shownUnit(String label, Dimension value) {
        boolean plain = value.source() == Dimension.Source.QUANTITY
                && value.label() == null
                && Dimension.near(Math.abs(value.power()), 1)
                && value.slack() == 0;
        return label.isEmpty() && plain ? model.symbol(value.power()) : label;
    }

    /** Notes the dimension of a reward's total. Labels of rates are passed over: they often describe its rate. */
    void reward(int index, NetSpec.Reward spec, Dimension rate, List<Dimension> impulses, Site site) {
        List<Dimension> parts = new ArrayList<>(impulses);
        if (spec.rate() != null) {
            parts.add(rate.times(Dimension.of(1, Dimension.Source.QUERY)));
        }
        Dimension total = oneOf(parts, site);
        QuantityUnit unit =
                QuantityUnit.named(spec.unit()).filter(QuantityUnit::isTime).orElse(null);
        if (unit != null) {
            String fix = "write 'unit: " + model.symbol() + "' on " + site.element() + ", and 'as: " + spec.unit()
                    + "' on a measure of it";
            rules.requireLabel(total, unit, fix, site);
            total = Dimension.labelled(new Dimension.Label(site.element(), unit, fix), model);
        }
        rewards.put(index, total);
    }

    /** Checks a measure against its {@code unit} and {@code as}, and returns what later measures see of it. */
    Dimension measure(NetSpec.Definition spec, Expression resolved, Site site) {
        analysis.forgetHorizons();
        Dimension value = of(spec.value(), resolved, site);
        QuantityUnit label = QuantityUnit.named(spec.unit()).orElse(null);
        Text as = spec.as();
        if (as != null) {
            return converted(value, as, label, site.at(as.location()));
        }
        if (label == null) {
            if (spec.unit().isEmpty() && value.source() == Dimension.Source.QUANTITY) {
                rules.requireScale(value, site);
            }
            return value;
        }
        String fix = "write 'as: " + label.name() + "' in place of 'unit: " + label.name() + "'";
        rules.requireLabel(value, label, fix, site);
        // A probability over a year may be called 1/year, but FIT is never meant that way.
        if (label.name().equalsIgnoreCase("FIT") && value.equals(Dimension.of(0, Dimension.Source.QUERY))) {
            rules.error(
                    site, "is labelled " + label.name() + ", but is a probability; divide it by its time, and " + fix);
        }
        return Dimension.labelled(new Dimension.Label(site.element(), label, fix), model);
    }

    private Dimension converted(Dimension value, Text as, @Nullable QuantityUnit label, Site site) {
        QuantityUnit unit = QuantityUnit.named(as.value()).orElse(null);
        if (unit == null) {
            rules.error(site.key("as"), QuantityUnit.unknown(as.value()));
            return Dimension.UNKNOWN;
        }
        Dimension result = Dimension.of(unit.power(), Dimension.Source.QUANTITY);
        if (label != null && !label.isSame(unit)) {
            rules.error(site, "is converted to " + unit.name() + " but labelled " + label.name() + "; drop its 'unit'");
        } else if (!value.mightHavePower(unit.power())) {
            String fix = value.hasPower(-unit.power())
                    ? "write 1 / x for the reciprocal"
                    : value.hasPower(0)
                            ? (unit.isTime() ? "multiply" : "divide") + " it by a time"
                            : "give each time and rate in it its unit";
            rules.error(
                    site.key("as"),
                    unit.name() + " is " + result.inWords() + ", but the measure is " + value.inWords() + "; " + fix);
        } else if (value.hasPower(unit.power())) {
            rules.requireScale(value, site);
            if (value.label() == null && value.factors().holds(1 / unit.convert(1, model.seconds()))) {
                rules.diagnostics()
                        .warning(
                                Code.UNIT,
                                site.location(),
                                site.element(),
                                "a factor in it looks like the conversion to " + unit.name()
                                        + ", which 'as' then makes a second time; if so, drop the factor");
            }
        }
        return result;
    }
}
