package org.petrifmu.reports.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.text.ValueList;

/** A parameter, and the values that it takes in turn. */
public record Sweep(String name, List<String> values) {
    private static final Location SOURCE = Location.of("--sweep");

    public static Sweep parse(String name, Text values) {
        return new Sweep(name, ValueList.parse(values, "'" + name + "'"));
    }

    /** Every combination, the last sweep changing fastest. No sweeps give one point without values. */
    public static List<Map<String, String>> grid(List<Sweep> sweeps) {
        List<Map<String, String>> grid = List.of(Map.of());
        for (Sweep sweep : sweeps) {
            if ((long) grid.size() * sweep.values.size() > ValueList.MOST) {
                throw new BadInputException(
                        Code.LIMIT, SOURCE, "", "the grid has more than " + ValueList.MOST + " points; thin it out");
            }
            List<Map<String, String>> finer = new ArrayList<>();
            for (Map<String, String> point : grid) {
                for (String value : sweep.values) {
                    Map<String, String> longer = new LinkedHashMap<>(point);
                    longer.put(sweep.name, value);
                    finer.add(longer);
                }
            }
            grid = finer;
        }
        return grid;
    }

    public static Map<String, Text> merge(Map<String, Text> set, Map<String, String> point) {
        Map<String, Text> all = new LinkedHashMap<>(set);
        point.forEach((name, value) -> {
            if (all.put(name, new Text(value, SOURCE)) != null) {
                throw new BadInputException(
                        Code.CONFLICT, SOURCE, "", "'" + name + "' is both swept and set; remove one");
            }
        });
        return all;
    }
}
