package org.petrifmu.formats.fielddata;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.petrifmu.formats.fielddata.Columns.Role;
import org.petrifmu.io.table.CsvFile;

/** Finds the columns whose other reading is so likely, and would change a fit so much, that the user must be asked. */
final class ColumnDoubts {
    private static final String ENDS =
            ".*(end|until|stop|upper|max)(time|age|km|mileage)?|(time|age|km|mileage)(to|2)|bis|t2";
    private static final String SURVIVORS = ".*(susp|surviv|censor|atrisk).*";

    private final CsvFile csv;
    private final FitSpec spec;
    private final Columns columns;

    ColumnDoubts(CsvFile csv, FitSpec spec, Columns columns) {
        this.csv = csv;
        this.spec = spec;
        this.columns = columns;
    }

    Optional<String> question() {
        return unusedEnd()
                .or(this::unusedSurvivors)
                .or(this::numbering)
                .or(() -> flag(Role.FAILURES, Role.SUSPENSIONS, "1"))
                .or(() -> flag(Role.SUSPENSIONS, Role.FAILURES, "0"))
                .or(this::runningSurvivors);
    }

    /** Not taken for the end of a cluster, since 'start' and 'end' may also be the ages between which a unit was watched. */
    private Optional<String> unusedEnd() {
        return unused(Role.TIME_END, ENDS)
                .map(column -> "does " + columns.element(column) + " end a cluster of ages? If so, use "
                        + advice(Role.TIME_END, column) + "; if not, " + none(Role.TIME_END));
    }

    private Optional<String> unusedSurvivors() {
        if (columns.of(Role.STATE) != Columns.NONE || spec.columns().containsKey(Role.STATE.key())) {
            return Optional.empty();
        }
        return unused(Role.SUSPENSIONS, SURVIVORS)
                .map(column -> columns.element(column) + " seems to hold units that did not fail, and a fit without"
                        + " them is wrong; give them as rows whose state is 'suspended', or leave them out with "
                        + none(Role.STATE));
    }

    private Optional<Integer> unused(Role role, String names) {
        if (columns.of(role) != Columns.NONE || spec.columns().containsKey(role.key())) {
            return Optional.empty();
        }
        return columns.named(names).stream()
                .filter(column -> DoubleStream.of(values(column)).anyMatch(Double::isFinite))
                .findFirst();
    }

    private Optional<String> numbering() {
        return guessed(Role.COUNT, "n|number|units")
                .filter(column -> {
                    double[] values = values(column);
                    return values.length > 2
                            && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
                })
                .map(column -> "does " + columns.element(column) + " count units or number them? For counts, use "
                        + advice(Role.COUNT, column) + "; else " + none(Role.COUNT));
    }

    /** As a count, a 0 drops its row; as a flag, it is a unit in the other state. */
    private Optional<String> flag(Role role, Role other, String failed) {
        return guessed(role, "failures|suspensions|survivors")
                .filter(column -> columns.of(other) == Columns.NONE)
                .filter(column -> {
                    double[] values = values(column);
                    return DoubleStream.of(values).allMatch(value -> value == 0 || value == 1)
                            && DoubleStream.of(values).anyMatch(value -> value == 0);
                })
                .map(column -> "is " + columns.element(column) + " a flag for each unit, or a count? For a flag, use "
                        + advice(Role.STATE, column) + " with " + spec.advice("failed", failed) + "; for a count, "
                        + advice(role, column));
    }

    /** A life table lists the same survivors again in every row. */
    private Optional<String> runningSurvivors() {
        int failures = columns.of(Role.FAILURES);
        return guessed(Role.SUSPENSIONS, "surviv.*")
                .filter(column -> failures != Columns.NONE)
                .filter(column -> {
                    double[] left = values(column);
                    double[] failed = values(failures);
                    return left.length > 1
                            && IntStream.range(1, left.length).allMatch(i -> left[i] <= left[i - 1] - failed[i]);
                })
                .map(column -> "does " + columns.element(column) + " count the same units again in each row? List each"
                        + " unit once, at the age at which it was last seen; if that is so already, use "
                        + advice(Role.SUSPENSIONS, column));
    }

    /** The column that has this role by one of these names, and not by the user's word. */
    private Optional<Integer> guessed(Role role, String names) {
        return Optional.of(columns.of(role))
                .filter(column -> column != Columns.NONE
                        && !spec.columns().containsKey(role.key())
                        && columns.plainName(column).matches(names));
    }

    private double[] values(int column) {
        DoubleStream.Builder values = DoubleStream.builder();
        csv.forEachRow(row -> values.add(csv.number(row.cell(column))));
        return values.build().toArray();
    }

    private String advice(Role role, int column) {
        return spec.columnAdvice(role.key(), Integer.toString(column + 1));
    }

    private String none(Role role) {
        return spec.columnAdvice(role.key(), "none");
    }
}
