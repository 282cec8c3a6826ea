package org.petrifmu.engine.automatic;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.petrifmu.engine.analysis.Levels;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.splitting.Restart;

/** Tells, in a result of RESTART, the measures that were split from those that were simulated plainly. */
public final class Attribution {
    private Attribution() {}

    /** A measure was split if it has levels, or shares a query, at whatever time, with one that has. */
    public static Result of(Result result, MeasureSet measures) {
        if (!result.method().equals(Restart.NAME) || !result.methods().isEmpty()) {
            return result;
        }
        Set<String> named = result.levels().stream().map(Levels::measure).collect(Collectors.toSet());
        Set<Query> split = measures.all().stream()
                .filter(measure -> named.contains(measure.name()))
                .flatMap(measure -> MeasureGroups.events(measures, measure).stream())
                .collect(Collectors.toSet());
        Map<String, String> methods = new HashMap<>();
        for (Measure measure : measures.all()) {
            methods.put(
                    measure.name(),
                    Collections.disjoint(split, MeasureGroups.events(measures, measure))
                            ? SimulationMethod.NAME
                            : Restart.NAME);
        }
        return result.withMethods(methods);
    }
}
