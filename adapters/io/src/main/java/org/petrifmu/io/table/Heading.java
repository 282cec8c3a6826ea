package org.petrifmu.io.table;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.petrifmu.io.text.CsvCell;
import org.petrifmu.io.text.Letters;
import org.petrifmu.io.unit.Units;

/**
 * What a header says of a column.
 *
 * @param name empty for a column without one
 * @param unit empty unless the file states one
 */
public record Heading(String name, String unit) {
    /** Not an index as in {@code x[2]}, nor an argument as in {@code der(x)}. */
    private static final Pattern ANY_UNIT = Pattern.compile("(.+?)(?:\\s+\\((.*)\\)|\\s+\\[(.*)]|\\[(.*\\D.*)])");

    private static final Pattern KNOWN_UNIT = Pattern.compile("(.+?)(?:\\((.*)\\)|\\s+in\\s+(.*)|\\s*/\\s*(.*))");
    private static final Pattern SUFFIX = Pattern.compile("(?i)(.+?)[_ ](km_h|m_s|[a-z]+)");
    private static final Pattern BRACKETED = Pattern.compile("[\\[(](.*)[\\])]");

    private static final Map<String, String> SUFFIXES = Map.ofEntries(
            Map.entry("s", "s"),
            Map.entry("sec", "s"),
            Map.entry("seconds", "s"),
            Map.entry("min", "min"),
            Map.entry("minutes", "min"),
            Map.entry("h", "h"),
            Map.entry("hours", "h"),
            Map.entry("ms", "ms"),
            Map.entry("kmh", "km/h"),
            Map.entry("km_h", "km/h"),
            Map.entry("kph", "km/h"),
            Map.entry("mph", "mph"),
            Map.entry("mps", "m/s"),
            Map.entry("m_s", "m/s"),
            Map.entry("w", "W"),
            Map.entry("kw", "kW"),
            Map.entry("degc", "degC"),
            Map.entry("pct", "%"),
            Map.entry("percent", "%"),
            Map.entry("rpm", "rpm"));

    /** The columns of FASTSim's drive cycles. */
    private static final Map<String, Heading> CONVENTIONS = Map.of(
            "cycsecs", new Heading("time", "s"),
            "cycmps", new Heading("speed", "m/s"),
            "cycgrade", new Heading("grade", "1"));

    /** Reads {@code speed [km/h]}, {@code speed (km/h)}, {@code speed in km/h} and {@code speed / km/h}. */
    public static Heading parse(String written) {
        String cell = CsvCell.unguarded(Letters.composed(written));
        Matcher any = ANY_UNIT.matcher(cell);
        if (any.matches()) {
            return new Heading(any.group(1).strip(), unitOf(matched(any)));
        }
        Matcher known = KNOWN_UNIT.matcher(cell);
        if (known.matches() && Units.isKnown(unitOf(matched(known)))) {
            return new Heading(known.group(1).strip(), unitOf(matched(known)));
        }
        return new Heading(cell, "");
    }

    /** The unit in a cell of a row of units. */
    static String unitOf(String cell) {
        Matcher bracketed = BRACKETED.matcher(cell);
        String unit = (bracketed.matches() ? bracketed.group(1) : cell).strip();
        return unit.equals("-") ? "1" : Units.respell(unit);
    }

    static boolean looksLikeUnit(String cell) {
        return BRACKETED.matcher(cell).matches() || Units.isKnown(unitOf(cell));
    }

    /** What a name such as {@code speed_kmh} or {@code cycMps} suggests. Whoever relies on its unit should say so. */
    public Optional<Heading> implied() {
        Heading conventional = CONVENTIONS.get(name.toLowerCase(Locale.ROOT));
        Matcher suffixed = SUFFIX.matcher(name);
        if (conventional != null || !suffixed.matches()) {
            return Optional.ofNullable(conventional);
        }
        return Optional.ofNullable(SUFFIXES.get(suffixed.group(2).toLowerCase(Locale.ROOT)))
                .map(suffix -> new Heading(suffixed.group(1), suffix));
    }

    private static String matched(Matcher matcher) {
        int group = 2;
        while (matcher.group(group) == null) {
            group++;
        }
        return matcher.group(group);
    }
}
