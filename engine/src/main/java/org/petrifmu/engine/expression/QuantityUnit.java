package org.petrifmu.engine.expression;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of time, or of rate, that a number may carry. Sizes are decimal, so that {@code 500 FIT} in hours is the same
 * double as {@code 5e-7}.
 *
 * @param name as written
 * @param power 1 for a time, -1 for a rate
 * @param period in seconds: the time itself, or the time per which a rate counts
 */
public record QuantityUnit(String name, int power, BigDecimal period) implements Serializable {
    public static final String KNOWN = "ns, us, ms, s, min, h, d, weeks, months, years, FIT, Hz, or a rate such as 1/h";

    /** What a label may say that its rate counts. */
    private static final String COUNTED = "(?:failures|faults|demands|events)";

    private static final Pattern RATE =
            Pattern.compile("(?:(?:1|" + COUNTED + ")? ?/ ?|(?:" + COUNTED + " )?[Pp]er )(.+)|(.+?)(?:\\^?-1|⁻¹)");
    // The year has 365.25 days, as in field data.
    private static final Map<String, BigDecimal> TIMES = periods(
            "1e-9 ns nanosecond nanoseconds",
            "1e-6 us \u00b5s \u03bcs microsecond microseconds",
            "1e-3 ms msec millisecond milliseconds",
            "1 s sec secs second seconds",
            "60 min mins minute minutes",
            "3600 h hr hrs hour hours",
            "86400 d day days",
            "604800 wk week weeks",
            "2629800 mo month months",
            "31557600 a y yr yrs year years");
    private static final Map<String, BigDecimal> RATES = periods("3600e9 fit fits", "3600e6 fpmh", "1 Hz");

    /** The unit of that name, such as {@code ms}, {@code Years}, {@code FIT}, {@code 1/h} or {@code per day}. */
    public static Optional<QuantityUnit> named(String name) {
        String plain = name.replaceAll("\\h+", " ").strip();
        Matcher rate = RATE.matcher(plain);
        if (rate.matches()) {
            return find(
                            TIMES,
                            Objects.requireNonNullElse(rate.group(1), "")
                                    + Objects.requireNonNullElse(rate.group(2), ""))
                    .map(period -> new QuantityUnit(plain, -1, period));
        }
        return find(TIMES, plain)
                .map(period -> new QuantityUnit(plain, 1, period))
                .or(() -> find(RATES, plain).map(period -> new QuantityUnit(plain, -1, period)));
    }

    /** The message for a name that is no unit. */
    public static String unknown(String name) {
        return "'" + name + "' is no unit of time or rate; use " + KNOWN;
    }

    /** The name as it can follow a number: {@code 1/year} for {@code failures/year}. */
    public String afterNumber() {
        return name.replaceFirst("^" + COUNTED + " ?(?=/)", "1").replaceFirst("^" + COUNTED + " ", "");
    }

    public boolean isTime() {
        return power > 0;
    }

    /** Whether the two differ in spelling at most. */
    public boolean isSame(QuantityUnit other) {
        return power == other.power && period.compareTo(other.period) == 0;
    }

    /** What so many of this unit are where time is counted in units of {@code seconds}. */
    public double convert(double number, double seconds) {
        return convert(number, BigDecimal.valueOf(seconds));
    }

    /** What so many of this unit are in another one of the same power. */
    public double convert(double number, QuantityUnit other) {
        return convert(number, other.period);
    }

    private double convert(double number, BigDecimal other) {
        return BigDecimal.valueOf(number)
                .multiply(isTime() ? period : other)
                .divide(isTime() ? other : period, MathContext.DECIMAL128)
                .doubleValue();
    }

    /** The letter case of a short symbol matters: Ms is not ms. */
    private static Optional<BigDecimal> find(Map<String, BigDecimal> periods, String name) {
        return Optional.ofNullable(periods.get(name.length() > 2 ? name.toLowerCase(Locale.ROOT) : name));
    }

    private static Map<String, BigDecimal> periods(String... rows) {
        Map<String, BigDecimal> periods = new HashMap<>();
        for (String row : rows) {
            List<String> words = List.of(row.split(" "));
            words.stream().skip(1).forEach(name -> periods.put(name, new BigDecimal(words.get(0))));
        }
        return Map.copyOf(periods);
    }
}
