package org.petrifmu.engine.expression;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A single number that may carry a unit of time or rate, where no expression is allowed: {@code 10 ms}, {@code 8000}.
 *
 * @param unit null for a plain number, which is in the model's own unit
 */
public record TimeQuantity(double number, @Nullable QuantityUnit unit) {
    private static final Pattern FORM = Pattern.compile(
            "\\h*+([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)\\h*+((?:1?\\h*+/\\h*+|[Pp]er\\h++)?\\p{L}++(?:\\^-1)?)?\\h*+");

    public static TimeQuantity plain(double number) {
        return new TimeQuantity(number, null);
    }

    /** Empty unless the text is a finite number, with or without a known unit. */
    public static Optional<TimeQuantity> parse(String text) {
        Matcher form = FORM.matcher(text);
        double number = form.matches() ? Double.parseDouble(form.group(1)) : Double.NaN;
        if (!Double.isFinite(number)) {
            return Optional.empty();
        }
        return form.group(2) == null
                ? Optional.of(plain(number))
                : QuantityUnit.named(form.group(2)).map(unit -> new TimeQuantity(number, unit));
    }

    /** Empty unless the text is a number with a unit. */
    public static Optional<TimeQuantity> withUnit(String text) {
        return parse(text).filter(quantity -> quantity.unit != null);
    }

    /** Empty unless the text is a plain number or a time; {@link #whyNoTime} then has the message. */
    public static Optional<TimeQuantity> time(String text) {
        return parse(text).filter(quantity -> quantity.unit == null || quantity.unit.isTime());
    }

    public static String whyNoTime(String text) {
        return parse(text).isPresent()
                ? "'" + text + "' is a rate, but a time is needed"
                : unknownUnit(text)
                        .orElse("expected a number with a decimal point, or a time such as 10 ms, but found '" + text
                                + "'");
    }

    /** The message for a number that is followed by a word which is no unit. */
    public static Optional<String> unknownUnit(String text) {
        Matcher form = FORM.matcher(text);
        return Optional.ofNullable(form.matches() ? form.group(2) : null)
                .filter(name -> QuantityUnit.named(name).isEmpty())
                .map(QuantityUnit::unknown);
    }

    /** Its value where time is counted in units of {@code seconds}. */
    public double in(double seconds) {
        return unit == null ? number : unit.convert(number, seconds);
    }

    /** The same for a unit that takes work to find, which a plain number does not need. */
    public double in(DoubleSupplier seconds) {
        return unit == null ? number : in(seconds.getAsDouble());
    }
}
