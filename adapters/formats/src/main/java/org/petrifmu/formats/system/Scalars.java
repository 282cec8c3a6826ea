package org.petrifmu.formats.system;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.port.PortValues;
import org.petrifmu.io.table.DecimalMark;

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

    public double value(Port port, Text text, String element) {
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
                "expected " + expected + ", but found '" + text.value() + "'");
    }
}
