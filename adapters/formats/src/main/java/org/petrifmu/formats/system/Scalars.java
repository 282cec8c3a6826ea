package org.petrifmu.formats.system;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.port.PortValues;
import org.petrifmu.formats.port.ValueWithUnit;
import org.petrifmu.io.text.DecimalMark;
import org.petrifmu.io.unit.Units;

/** Reads the single values of a system file. A bad one adds an error and reads as NaN or null. */
public record Scalars(Diagnostics diagnostics) {
    public double number(@Nullable Text text, String element, double absent) {
        if (text == null) {
            return absent;
        }
        double value = DecimalMark.POINT.parsePlain(text.value());
        if (Double.isNaN(value)) {
            refuse(text, element, "a number, with a decimal point and no unit");
        }
        return value;
    }

    /** A plain number is in seconds. */
    double seconds(@Nullable Text text, String element, double absent) {
        if (text == null) {
            return absent;
        }
        Optional<TimeQuantity> time = TimeQuantity.time(text.value());
        if (time.isEmpty()) {
            diagnostics.error(Code.INVALID_VALUE, text.location(), element, TimeQuantity.whyNoTime(text.value()));
        }
        return time.map(given -> given.in(1)).orElse(Double.NaN);
    }

    /**
     * As {@link #value(Port, Text, String)}, but a quantity is converted: to the variable's unit, or else to its net's.
     *
     * @param net the time unit of the component, if that is a net
     */
    public double value(Port port, Optional<TimeUnit> net, Text text, String element) {
        TimeQuantity given = TimeQuantity.withUnit(text.value()).orElse(null);
        QuantityUnit from = given == null ? null : given.unit();
        ValueWithUnit other = ValueWithUnit.parse(text.value(), port).orElse(null);
        if (other != null && (from == null || port.declaredUnit().isRedefined())) {
            return converted(other, port, text, element);
        }
        if (given == null || from == null) {
            return value(port, text, element);
        }
        Optional<QuantityUnit> to = QuantityUnit.named(port.unit())
                .or(() -> net.filter(unit -> !Units.isKnown(port.unit()))
                        .flatMap(unit -> QuantityUnit.named(unit.symbol(from.power()))));
        if (to.isEmpty() || to.get().power() != from.power()) {
            diagnostics.error(
                    Code.UNIT,
                    text.location(),
                    element,
                    "'" + text.value() + "' is " + (from.isTime() ? "a time" : "a rate") + ", but the variable "
                            + (port.unit().isEmpty()
                                    ? "declares no unit to convert it to; write a plain number"
                                    : "is in " + port.unit()));
            return Double.NaN;
        }
        double value = from.convert(given.number(), to.get());
        if (!PortValues.fits(port, value)) {
            refuse(text, element, PortValues.expected(port) + " in " + to.get().name());
            return Double.NaN;
        }
        return value;
    }

    private double converted(ValueWithUnit given, Port port, Text text, String element) {
        Double value = given.in(port).orElse(null);
        if (value == null) {
            diagnostics.error(
                    Code.UNIT,
                    text.location(),
                    element,
                    "cannot convert '" + text.value() + "' to the variable's unit, "
                            + port.declaredUnit().describe());
        } else if (PortValues.fits(port, value)) {
            return value;
        } else {
            refuse(text, element, PortValues.expected(port) + " in " + port.unit());
        }
        return Double.NaN;
    }

    public double value(Port port, Text text, String element) {
        // Other tools' FMUs use an infinity for a limit that does not apply.
        double endless = PortValues.infinity(text.value()).orElse(Double.NaN);
        if (port.type() == ValueType.REAL && port.role() == null && endless >= port.min() && endless <= port.max()) {
            return endless;
        }
        double value = PortValues.named(port, text.value());
        if (Double.isNaN(value)) {
            value = DecimalMark.POINT.parsePlain(text.value());
        }
        if (!PortValues.fits(port, value)) {
            refuse(text, element, PortValues.expected(port));
            return Double.NaN;
        }
        return value;
    }

    <E extends Enum<E>> @Nullable E choice(@Nullable Text text, String element, Class<E> type) {
        if (text == null) {
            return null;
        }
        List<String> words = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = words.indexOf(text.value().toLowerCase(Locale.ROOT));
        if (index < 0) {
            diagnostics.error(
                    Code.UNKNOWN_NAME,
                    text.location(),
                    element,
                    "unknown value '" + text.value() + "'" + Suggestion.hint(text.value(), words));
            return null;
        }
        return type.getEnumConstants()[index];
    }

    private void refuse(Text text, String element, String expected) {
        diagnostics.error(
                Code.INVALID_VALUE,
                text.location(),
                element,
                "expected " + expected + ", but found '" + text.value() + "'"
                        + TimeQuantity.unknownUnit(text.value())
                                .map(why -> "; " + why)
                                .orElse(""));
    }
}
