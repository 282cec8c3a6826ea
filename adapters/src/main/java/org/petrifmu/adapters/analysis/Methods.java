package org.petrifmu.adapters.analysis;

import java.util.List;
import org.petrifmu.engine.analysis.AutomaticMethod;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.sampling.SimulationMethod;

/** The methods for nets, by their names in {@code --method}. A method's classes load only when it is asked for. */
public final class Methods {
    public static final String SIMULATION = "simulation";
    public static final String NUMERICAL = "numerical";
    public static final List<String> NAMES = List.of(AutomaticMethod.NAME, SIMULATION, NUMERICAL);

    /** Past this size or this much work a simulation mostly answers sooner. A stated limit on states lifts both. */
    private static final long TRIAL_STATES = 1_000_000;

    private static final double TRIAL_SECONDS = 60;

    private Methods() {}

    public static Method of(Request request) {
        return switch (checked(request.method())) {
            case SIMULATION -> new SimulationMethod();
            case NUMERICAL -> new NumericalMethod();
            default ->
                new AutomaticMethod(
                        request.settings().maxStates() > 0
                                ? new NumericalMethod()
                                : NumericalMethod.within(TRIAL_STATES, TRIAL_SECONDS),
                        new SimulationMethod());
        };
    }

    public static String checked(String name) {
        if (!NAMES.contains(name)) {
            throw new BadInputException(
                    Location.of("--method"), "", "there is no method '" + name + "'" + Suggestion.hint(name, NAMES));
        }
        return name;
    }
}
