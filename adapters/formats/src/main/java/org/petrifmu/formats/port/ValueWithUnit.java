package org.petrifmu.formats.port;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.io.text.DecimalMark;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.unit.Units;

/** A number with any unit that petrifmu knows or that a variable's FMU defines, such as {@code 25 degC}. */
public record ValueWithUnit(double number, DeclaredUnit unit) {
    private static final Pattern FORM = Pattern.compile("\\h*+([-+]?[\\d.]++(?:[eE][-+]?\\d++)?)\\h*+(.++)");

    /** Empty unless the text is such a number, and the variable has a unit that can be converted to. */
    public static Optional<ValueWithUnit> parse(String text, Port port) {
        Matcher form = FORM.matcher(text);
        DeclaredUnit own = port.declaredUnit();
        if (!form.matches() || own.isNone()) {
            return Optional.empty();
        }
        double number = DecimalMark.POINT.parsePlain(form.group(1));
        String name = form.group(2).strip();
        // Times and rates have more spellings than other units.
        Optional<ValueWithUnit> timeOrRate = TimeQuantity.withUnit(text)
                .map(given -> new ValueWithUnit(
                        given.in(1),
                        DeclaredUnit.named(Objects.requireNonNull(given.unit()).isTime() ? "s" : "1/s")));
        // A known name keeps its usual meaning, unless it is that of the variable's own unit.
        DeclaredUnit unit = Units.isKnown(name) && !name.equals(own.name())
                ? DeclaredUnit.named(name)
                : own.file().unit(name);
        boolean understood = unit.equals(own) || unit.baseUnit().isPresent();
        return understood && !Double.isNaN(number) ? Optional.of(new ValueWithUnit(number, unit)) : timeOrRate;
    }

    /** Empty if the variable measures something else. */
    public Optional<Double> in(Port port) {
        DeclaredUnit target = port.declaredUnit();
        // The 1/s of a rate is not the 1/s that an FMU defines as an angular speed.
        boolean homonym = unit.name().equals(target.name()) && !unit.baseUnit().equals(target.baseUnit());
        return unit.to(target)
                .filter(map -> !homonym)
                .map(map -> map.gain() * number + (port.relative() ? 0 : map.offset()));
    }
}
