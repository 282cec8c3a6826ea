package org.petrifmu.formats.table;

import java.util.List;
import java.util.Optional;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.table.CsvFile;
import org.petrifmu.io.table.Heading;
import org.petrifmu.io.unit.Units;

/** Which column of a table is its time, and how many seconds one of its units has. */
public record TimeColumn(int index, double seconds) {
    private static final List<String> NAMES = List.of("time", "t", "seconds", "secs", "zeit");

    public static TimeColumn find(CsvFile csv, TableSpec spec) {
        int index = index(csv, spec);
        Heading heading = csv.headings().get(index);
        String unit =
                heading.unit().isEmpty() ? heading.implied().map(Heading::unit).orElse("") : heading.unit();
        String element = "column '" + heading.name() + "'";
        Text stated = spec.timeUnit();
        if (stated != null && unit.isEmpty()) {
            unit = stated.value();
        } else if (stated != null && !spec.swapped() && !seconds(unit).equals(seconds(stated.value()))) {
            throw new BadInputException(
                    Code.UNIT,
                    stated.location(),
                    "time_unit",
                    "is " + stated.value() + ", but the header says " + unit);
        }
        String found = unit.isEmpty() ? "s" : unit;
        return new TimeColumn(
                index,
                seconds(found)
                        .orElseThrow(() -> new BadInputException(
                                Code.UNIT,
                                csv.headerLocation(),
                                element,
                                "'" + found + "' is no unit of time; use s, ms, min, h or d")));
    }

    private static Optional<Double> seconds(String unit) {
        return Units.conversion(unit, "s").map(Units.Conversion::gain);
    }

    private static int index(CsvFile csv, TableSpec spec) {
        List<String> names = csv.headings().stream().map(Heading::name).toList();
        Text stated = spec.time();
        if (stated != null) {
            List<Integer> found = csv.columnsNamed(stated.value());
            if (found.size() == 1) {
                return found.get(0);
            }
            if (!spec.swapped()) {
                throw new BadInputException(
                        Code.UNKNOWN_NAME,
                        stated.location(),
                        "time",
                        spec.file() + " has no single column '" + stated.value() + "'"
                                + Suggestion.hint(stated.value(), names));
            }
        }
        for (String name : NAMES) {
            // A lone T in any place but the first is more likely a temperature.
            List<Integer> found = csv.columnsNamed(name).stream()
                    .filter(column -> name.length() > 1 || column == 0)
                    .toList();
            if (found.size() == 1) {
                return found.get(0);
            }
            if (found.size() > 1) {
                break;
            }
        }
        throw new BadInputException(
                Code.TIME_COLUMN,
                csv.headerLocation(),
                "",
                "cannot tell which of the columns " + String.join(", ", names) + " is the time; name it");
    }
}
