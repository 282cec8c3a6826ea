package org.petrifmu.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.expression.TimeQuantity;

/** Lists of values as options give them: {@code a,b,c}, {@code from:to:count} or {@code from:to:count:log}. The ends may be quantities. */
public final class ValueList {
    public static final int MOST = 10_000;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private ValueList() {}

    /** The values as text, since those of a list may be words or expressions. */
    public static List<String> parse(Text given, String element) {
        String text = given.value();
        if (!text.contains(":")) {
            List<String> values =
                    Arrays.stream(text.split(",", -1)).map(String::strip).toList();
            if (values.contains("")) {
                throw new BadInputException(
                        Code.MISSING, given.location(), element, "a value is missing in '" + text + "'");
            }
            return values;
        }
        List<String> parts =
                Arrays.stream(text.split(":", -1)).map(String::strip).toList();
        boolean log = parts.size() == 4 && parts.get(3).equals("log");
        boolean shaped = parts.size() == 3 || log;
        TimeQuantity first = shaped ? TimeQuantity.parse(parts.get(0)).orElse(null) : null;
        TimeQuantity last = shaped ? TimeQuantity.parse(parts.get(1)).orElse(null) : null;
        if (first == null || last == null) {
            throw new BadInputException(
                    Code.SYNTAX,
                    given.location(),
                    element,
                    parts.stream()
                            .limit(2)
                            .flatMap(end -> TimeQuantity.unknownUnit(end).stream())
                            .findFirst()
                            .orElse("expected FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C, but found '" + text + "'"));
        }
        QuantityUnit unit = commonUnit(first, last, given, element);
        double from = in(first, unit);
        double to = in(last, unit);
        double count = number(parts.get(2));
        if (count != Math.rint(count) || count < (from == to ? 1 : 2) || count > MOST) {
            throw new BadInputException(
                    Code.INVALID_VALUE,
                    given.location(),
                    element,
                    "'" + parts.get(2) + "' is the number of values, not a step, and must be whole and from 2 to "
                            + MOST);
        }
        if (log && (from <= 0 || to <= 0)) {
            throw new BadInputException(
                    Code.INVALID_VALUE, given.location(), element, "a logarithmic range must be positive");
        }
        List<Double> values = log ? geometric(from, to, (int) count) : even(from, to, (int) count);
        return values.stream()
                .map(value -> Numbers.format(value, 15) + (unit == null ? "" : " " + unit.name()))
                .toList();
    }

    /** The smaller of the ends' units, which keeps the numbers short. A 0 needs none. */
    private static @Nullable QuantityUnit commonUnit(TimeQuantity from, TimeQuantity to, Text given, String element) {
        List<QuantityUnit> units = Stream.of(from, to)
                .map(TimeQuantity::unit)
                .filter(Objects::nonNull)
                .toList();
        if (units.isEmpty()) {
            return null;
        }
        if (Stream.of(from, to)
                .anyMatch(end -> end.unit() == null
                        ? end.number() != 0
                        : end.unit().power() != units.get(0).power())) {
            throw new BadInputException(
                    Code.UNIT,
                    given.location(),
                    element,
                    "both ends of '" + given.value() + "' must be times, or both rates, or both plain numbers");
        }
        return Collections.min(units, Comparator.comparingDouble(unit -> unit.convert(1, 1)));
    }

    private static double in(TimeQuantity end, @Nullable QuantityUnit unit) {
        QuantityUnit own = end.unit();
        return own == null || unit == null ? end.number() : own.convert(end.number(), unit);
    }

    /** NaN unless the text is a finite number. */
    public static double number(String text) {
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** In decimal arithmetic, so that steps of 0.1 meet 0.3 and 0 exactly. */
    public static List<Double> even(double from, double to, int count) {
        BigDecimal first = BigDecimal.valueOf(from);
        BigDecimal last = BigDecimal.valueOf(to);
        int steps = Math.max(1, count - 1);
        return IntStream.range(0, count)
                .mapToObj(i -> first.multiply(BigDecimal.valueOf(steps - i))
                        .add(last.multiply(BigDecimal.valueOf(i)))
                        .divide(BigDecimal.valueOf(steps), new MathContext(15))
                        .doubleValue())
                .toList();
    }

    /** The values between the ends get no more digits than keep the steps even. */
    private static List<Double> geometric(double from, double to, int count) {
        List<Double> exponents = even(Math.log10(from), Math.log10(to), count);
        MathContext digits = new MathContext(Math.abs(Math.log10(to / from)) > 0.01 * count ? 6 : 12);
        return IntStream.range(0, count)
                .mapToObj(i -> i == 0
                        ? from
                        : i == count - 1 ? to : new BigDecimal(Math.pow(10, exponents.get(i)), digits).doubleValue())
                .toList();
    }
}
