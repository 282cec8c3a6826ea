package org.petrifmu.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;

/** Lists of values as options give them: {@code a,b,c}, {@code from:to:count} or {@code from:to:count:log}. */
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
        if ((parts.size() != 3 && !log) || Double.isNaN(number(parts.get(0)) + number(parts.get(1)))) {
            throw new BadInputException(
                    Code.SYNTAX,
                    given.location(),
                    element,
                    "expected FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C, but found '" + text + "'");
        }
        double from = number(parts.get(0));
        double to = number(parts.get(1));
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
        return values.stream().map(value -> Numbers.format(value, 15)).toList();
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
