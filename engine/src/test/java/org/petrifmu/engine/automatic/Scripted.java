package org.petrifmu.engine.automatic;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Levels;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.splitting.Restart;

/** A method that does as a test tells it. */
record Scripted(String name, BiFunction<Study, Monitor, Result> script) implements Method {
    static final Method REFUSING = new Scripted(NumericalMethod.NAME, (study, monitor) -> {
        throw new NotApplicableException(NumericalMethod.NAME, List.of("too many states"));
    });

    /** Gives every measure this estimate, and levels if it is RESTART. */
    static Method giving(String name, Estimate estimate) {
        return new Scripted(name, (study, monitor) -> result(name, study, estimate));
    }

    static Result result(String name, Study study, Estimate estimate) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        study.net().measures().forEach(measure -> estimates.put(measure.name(), estimate));
        List<Levels> levels = estimates.keySet().stream()
                .filter(each -> name.equals(Restart.NAME))
                .map(each -> new Levels(each, "", List.of()))
                .toList();
        return new Result(
                name, estimates, estimate.converged(), 0, 0, OptionalLong.empty(), List.of(), List.of(), levels);
    }

    @Override
    public Set<Query.Kind> answers() {
        return EnumSet.allOf(Query.Kind.class);
    }

    @Override
    public Result run(Study study, Monitor monitor) {
        return script.apply(study, monitor);
    }
}
