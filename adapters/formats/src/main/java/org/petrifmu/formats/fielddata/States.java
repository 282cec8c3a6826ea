package org.petrifmu.formats.fielddata;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.text.Letters;

/** Reads from a cell whether its units failed. What 0 and 1 mean must follow from the column's name or be stated. */
final class States {
    static final String FAILURE_FLAGS =
            "event|eventflag|eventobserved|observed|fail|failed|failure|isfailed|isfailure|dead";
    static final String SUSPENSION_FLAGS =
            "censored|iscensored|rightcensored|suspended|issuspended|suspension|survived";

    private static final Set<String> FAILED =
            Set.of("f", "fail", "failed", "failure", "event", "dead", "broken", "ausfall");
    private static final Set<String> SUSPENDED = Set.of(
            "s",
            "c",
            "susp",
            "suspended",
            "suspension",
            "censored",
            "right censored",
            "right-censored",
            "survived",
            "survivor",
            "running",
            "working",
            "alive",
            "ok",
            "intakt");
    private static final Pattern YES = Pattern.compile("(?i)1([.,]0+)?|true|yes|y|wahr|ja");
    private static final Pattern NO = Pattern.compile("(?i)0([.,]0+)?|false|no|n|falsch|nein");

    private final FitSpec spec;
    private final String name;
    private final String element;
    private final Location header;
    private final List<String> stated;
    private final Map<String, Optional<Boolean>> seen = new HashMap<>();
    private final Set<String> others = new LinkedHashSet<>();

    States(FitSpec spec, String name, String element, Location header) {
        this.spec = spec;
        this.name = name;
        this.element = element;
        this.header = header;
        stated = spec.items("failed");
    }

    static Optional<Boolean> word(String cell) {
        String word = cell.toLowerCase(Locale.ROOT);
        return FAILED.contains(word) || SUSPENDED.contains(word)
                ? Optional.of(FAILED.contains(word))
                : Optional.empty();
    }

    static Optional<Boolean> flag(String cell) {
        boolean yes = YES.matcher(cell).matches();
        return yes || NO.matcher(cell).matches() ? Optional.of(yes) : Optional.empty();
    }

    /** Empty if the cell is not understood. */
    Optional<Boolean> failed(String cell) {
        return seen.computeIfAbsent(cell, this::read);
    }

    private Optional<Boolean> read(String cell) {
        Optional<Boolean> flag = flag(cell);
        if (!stated.isEmpty()) {
            boolean failed = stated.stream()
                    .anyMatch(word -> Letters.areAlike(Letters.composed(word), cell)
                            || (flag.isPresent() && flag.equals(flag(word))));
            if (!failed && flag.isEmpty() && word(cell).orElse(true) && others.size() < 10) {
                others.add(cell.isEmpty() ? "empty cells" : "'" + cell + "'");
            }
            return Optional.of(failed);
        }
        if (flag.isEmpty()) {
            return word(cell);
        }
        if (!name.matches(FAILURE_FLAGS + "|" + SUSPENSION_FLAGS)) {
            throw new BadInputException(
                    Code.AMBIGUOUS,
                    header,
                    element,
                    "does '" + cell
                            + "' mark a failure or a suspension? Tools differ, so say which value is a failure, with "
                            + spec.advice("failed", "1") + " or " + spec.advice("failed", "0"));
        }
        return Optional.of(flag.get() == name.matches(FAILURE_FLAGS));
    }

    void warn(Diagnostics diagnostics) {
        if (!others.isEmpty()) {
            diagnostics.warning(
                    Code.ASSUMPTION, header, element, "counted as suspensions: " + String.join(", ", others));
        }
    }
}
