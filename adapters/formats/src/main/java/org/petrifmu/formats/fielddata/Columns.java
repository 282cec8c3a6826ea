package org.petrifmu.formats.fielddata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.table.CsvFile;
import org.petrifmu.io.table.Heading;

/** Finds which column holds what: as the user says, else by its name, else by its cells. */
final class Columns {
    static final int NONE = -1;

    private static final String UNITS =
            "seconds|minutes|hours|hrs|days|weeks|months|years|km|kilomet(?:er|re)s?|miles|cycles";
    private static final Pattern UNIT_IN_NAME = Pattern.compile("(?i)(?:(.*?)[_ ])?(" + UNITS + "|mi|d)");

    /** What a column can hold, and the names that say so. */
    enum Role {
        TIME("times?|t|age|life|lifetime|ttf|timetofailure|failuretimes?|mileage|distance|odometer|duration|runtime|"
                + "operatingtime|timestart|timefrom|from|lower|left|zeit|laufleistung|" + UNITS),
        TIME_END("timeend|timeto|to|upper|right"),
        STATE("state|status|type|category|fs|fors|cens|censor|censoring|zustand|" + States.FAILURE_FLAGS + "|"
                + States.SUSPENSION_FLAGS),
        COUNT("counts?|n|number|quantity|qty|freq|frequency|units|numberinstate|anzahl"),
        FAILURES("failures|nfailed|numberfailed"),
        SUSPENSIONS("suspensions|survivors|nsuspended|ncensored|numbersuspended|numbercensored");

        private final String names;

        Role(String names) {
            this.names = names;
        }

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final CsvFile csv;
    private final FitSpec spec;
    private final Map<Role, Integer> found = new EnumMap<>(Role.class);

    Columns(CsvFile csv, FitSpec spec, Diagnostics diagnostics) {
        this.csv = csv;
        this.spec = spec;
        spec.columns().forEach(this::assign);
        findCountsSideBySide();
        for (Role role : Role.values()) {
            if (!found.containsKey(role)) {
                findByName(role);
            }
        }
        if (!unused().isEmpty() && (of(Role.TIME) == NONE || !isStateSettled())) {
            findByContent();
        }
        check(diagnostics);
    }

    int of(Role role) {
        return found.getOrDefault(role, NONE);
    }

    boolean hasCountsByState() {
        return of(Role.FAILURES) != NONE || of(Role.SUSPENSIONS) != NONE;
    }

    String element(int column) {
        return "column " + label(column);
    }

    /** A column's name in lower case, without its unit and punctuation. */
    String plainName(int column) {
        String name = csv.headings().get(column).name();
        var suffixed = UNIT_IN_NAME.matcher(name);
        String stem = suffixed.matches() && suffixed.group(1) != null
                ? suffixed.group(1)
                : csv.headings().get(column).implied().map(Heading::name).orElse(name);
        return stem.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** Empty if the header does not say. */
    String unit(int column) {
        Heading heading = csv.headings().get(column);
        var suffixed = UNIT_IN_NAME.matcher(heading.name());
        if (!heading.unit().isEmpty()) {
            return heading.unit();
        }
        return suffixed.matches()
                ? suffixed.group(2).toLowerCase(Locale.ROOT)
                : heading.implied().filter(this::endsInUnit).map(Heading::unit).orElse("");
    }

    /** 'Time to F or S' is not in seconds, nor is 'age_min' in minutes beside 'age_max'. */
    private boolean endsInUnit(Heading implied) {
        boolean least = implied.unit().equals("min")
                && csv.headings().stream().anyMatch(other -> other.name().matches("(?i).*[_ ]max"));
        return !least && !implied.name().matches("(?i)(.*[_ ])?(or|f)");
    }

    private String label(int column) {
        String name = csv.headings().get(column).name();
        return name.isEmpty() ? Integer.toString(column + 1) : "'" + name + "'";
    }

    private String labels(List<Integer> columns) {
        return columns.stream().map(this::label).collect(Collectors.joining(", "));
    }

    private List<Integer> unused() {
        return IntStream.range(0, csv.headings().size())
                .filter(column -> !found.containsValue(column))
                .boxed()
                .toList();
    }

    List<Integer> named(String names) {
        return unused().stream()
                .filter(column -> plainName(column).matches(names))
                .toList();
    }

    private void assign(String key, Text name) {
        List<String> keys = Arrays.stream(Role.values()).map(Role::key).toList();
        if (!keys.contains(key)) {
            throw FitSpec.error(name, "a column cannot hold '" + key + "'" + Suggestion.hint(key, keys));
        }
        List<Integer> columns = csv.columnsNamed(name.value());
        int column = NONE;
        if (columns.size() == 1) {
            column = columns.get(0);
        } else if (name.value().matches("[1-9]\\d{0,4}")
                && Integer.parseInt(name.value()) <= csv.headings().size()) {
            column = Integer.parseInt(name.value()) - 1;
        } else if (!name.value().equals("none") || key.equals("time")) {
            List<String> names = csv.headings().stream()
                    .map(Heading::name)
                    .filter(known -> !known.isEmpty())
                    .toList();
            throw FitSpec.error(
                    name,
                    columns.isEmpty()
                            ? spec.file() + " has no column '" + name.value() + "'"
                                    + Suggestion.hint(name.value(), names)
                            : spec.file() + " has several columns '" + name.value() + "'; give the number of one");
        }
        if (column != NONE && found.containsValue(column)) {
            throw FitSpec.error(name, element(column) + " is named twice");
        }
        found.put(Role.values()[keys.indexOf(key)], column);
    }

    /** Alone, 'failed' heads a flag; beside 'suspended' it heads a count. */
    private void findCountsSideBySide() {
        List<Integer> failed = named("failed|" + Role.FAILURES.names);
        List<Integer> suspended = named("suspended|censored|survived|" + Role.SUSPENSIONS.names);
        if (failed.size() == 1 && suspended.size() == 1 && !isStateSettled()) {
            found.put(Role.FAILURES, failed.get(0));
            found.put(Role.SUSPENSIONS, suspended.get(0));
        }
    }

    private void findByName(Role role) {
        List<Integer> exact = named(role.key().replace("_", ""));
        List<Integer> columns = exact.isEmpty() ? named(role.names) : exact;
        if (columns.size() > 1) {
            throw question("the " + role.key() + " could be in any of " + labels(columns) + "; choose one with "
                    + spec.columnAdvice(role.key(), "NAME"));
        }
        columns.forEach(column -> found.put(role, column));
    }

    private boolean isStateSettled() {
        return found.containsKey(Role.STATE) || hasCountsByState();
    }

    private void findByContent() {
        int width = csv.headings().size();
        int[] numbers = new int[width];
        int[] flags = new int[width];
        int[] words = new int[width];
        List<Integer> open = unused();
        csv.forEachRow(row -> open.forEach(column -> {
            String cell = row.cell(column);
            numbers[column] += Double.isNaN(csv.number(cell)) ? 0 : 1;
            flags[column] += States.flag(cell).isPresent() ? 1 : 0;
            words[column] += States.word(cell).isPresent() ? 1 : 0;
        }));
        List<Integer> states = new ArrayList<>();
        List<Integer> times = new ArrayList<>();
        for (int column : open) {
            if (width > 1 && (words[column] > 0 || flags[column] == csv.rowCount())) {
                states.add(column);
            } else if (2 * numbers[column] >= csv.rowCount()) {
                times.add(column);
            }
        }
        if (!isStateSettled() && !states.isEmpty()) {
            if (states.size() > 1 || 2 * Math.max(words[states.get(0)], flags[states.get(0)]) < csv.rowCount()) {
                throw question(labels(states) + " may say which units failed; name the column with "
                        + spec.columnAdvice("state", "NAME") + ", or 'none' if all failed");
            }
            found.put(Role.STATE, states.get(0));
        }
        if (of(Role.TIME) == NONE && (times.size() == 1 || width == 1)) {
            found.put(Role.TIME, width == 1 ? 0 : times.get(0));
        }
    }

    private void check(Diagnostics diagnostics) {
        if (of(Role.TIME) == NONE) {
            throw question("it is not clear which column holds the times; call it 'time', or use "
                    + spec.columnAdvice("time", csv.hasHeader() ? "NAME" : "NUMBER"));
        }
        // The table reader takes the last line above the first number for the header, and a mistyped time can be that.
        String heading = csv.headings().get(of(Role.TIME)).name();
        boolean guessed =
                !spec.columns().containsKey("time") && !plainName(of(Role.TIME)).matches(Role.TIME.names);
        boolean amongData =
                csv.headings().stream().anyMatch(other -> other.name().matches("(?i)[fs]"));
        if (guessed
                && csv.hasHeader()
                && (amongData || csv.headerLocation().line() > 1 || heading.matches("(?si)[-+<>~?]?\\d.*|n/?a|nan"))) {
            throw question(
                    "is '" + heading + "' a column's name or a mistyped time? Correct the time; or, if it is a name,"
                            + " use " + spec.columnAdvice("time", Integer.toString(of(Role.TIME) + 1)));
        }
        checkFirstRow();
        if (hasCountsByState() && (of(Role.STATE) != NONE || of(Role.COUNT) != NONE)) {
            int column = Math.max(of(Role.STATE), of(Role.COUNT));
            throw question(element(column) + " does not go with counts of failures and suspensions; leave one kind out,"
                    + " as with " + spec.columnAdvice(column == of(Role.STATE) ? "state" : "count", "none"));
        }
        new ColumnDoubts(csv, spec, this).question().ifPresent(doubt -> {
            throw question(doubt);
        });
        List<Integer> unused = unused().stream()
                .filter(column ->
                        !csv.hasHeader() || !csv.headings().get(column).name().isEmpty())
                .toList();
        boolean counted = found.containsKey(Role.COUNT) || hasCountsByState();
        if (!unused.isEmpty() && !(isStateSettled() && counted && found.containsKey(Role.TIME_END))) {
            boolean allFailed = !isStateSettled() || (of(Role.FAILURES) != NONE && of(Role.SUSPENSIONS) == NONE);
            diagnostics.warning(
                    Code.IGNORED,
                    csv.headerLocation(),
                    "",
                    "not used: " + labels(unused)
                            + (allFailed ? "; every row counts as failed" : "")
                            + "; if one holds the state, count or time_end, say so as in "
                            + spec.columnAdvice(!isStateSettled() ? "state" : counted ? "time_end" : "count", "NAME"));
        }
    }

    /** A first row without a sound time passes for names or, since S is also a second, for units. */
    private void checkFirstRow() {
        int state = of(Role.STATE);
        if (state == NONE) {
            return;
        }
        Heading heading = csv.headings().get(state);
        boolean timeNamed = plainName(of(Role.TIME)).matches(Role.TIME.names);
        boolean[] words = {false};
        if (!timeNamed && heading.name().matches("(?i)failed|suspended|censored|[fsc]")) {
            csv.forEachRow(row -> words[0] |= States.word(row.cell(state)).isPresent());
        }
        if (words[0] || States.word(heading.unit()).isPresent()) {
            throw question("the first row of data has a state, but its time is missing or mistyped; correct it, or head"
                    + " the columns 'time' and 'state'");
        }
    }

    private BadInputException question(String message) {
        return new BadInputException(Code.AMBIGUOUS, csv.headerLocation(), "", message);
    }
}
