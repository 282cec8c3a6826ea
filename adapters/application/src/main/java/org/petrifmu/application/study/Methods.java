package org.petrifmu.application.study;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.automatic.AutomaticMethod;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.particles.MultiTrajectoryMethod;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.splitting.RestartMethod;

/** The methods, by their names in {@code --method}. A method's classes load only when it is asked for. */
public final class Methods {
    public static final String SIMULATION = "simulation";
    public static final String NUMERICAL = "numerical";
    public static final String RESTART = "restart";
    public static final String MULTI_TRAJECTORY = "multi-trajectory";
    public static final String CYCLE_JUMP = "cycle-jump";

    public static final List<String> NAMES =
            List.of(AutomaticMethod.NAME, SIMULATION, NUMERICAL, RESTART, MULTI_TRAJECTORY, CYCLE_JUMP);

    /** Past this size or this much work a simulation mostly answers sooner. A stated limit on states lifts both. */
    private static final long TRIAL_STATES = 1_000_000;

    private static final double TRIAL_SECONDS = 60;

    /** A net within these limits is solved as a whole, with no look at its parts. */
    private static final long QUICK_STATES = 50_000;

    private static final double QUICK_SECONDS = 3;

    private Methods() {}

    /** Refuses an option that the method would ignore. */
    static void checkTuning(ModelRequest request) {
        String method = checked(request.method());
        if (request.tuning().importance() != null && !method.equals(RESTART) && !method.equals(AutomaticMethod.NAME)) {
            throw new BadInputException(
                    Code.CONFLICT, Location.of("--importance"), "", "is for RESTART; drop it, or use --method restart");
        }
        if (request.tuning().particles() > 0 && !method.equals(MULTI_TRAJECTORY)) {
            throw new BadInputException(
                    Code.CONFLICT,
                    Location.of("--particles"),
                    "",
                    "is for multi-trajectory simulation; drop it, or use --method multi-trajectory");
        }
    }

    public static Method of(ModelRequest request, @Nullable Output importance) {
        return of(request, importance, UnaryOperator.identity());
    }

    /** With the method, or each that {@code auto} chooses from, passed through {@code wrapped}. */
    static Method of(ModelRequest request, @Nullable Output importance, UnaryOperator<Method> wrapped) {
        return switch (checked(request.method())) {
            case SIMULATION -> wrapped.apply(new SimulationMethod());
            case NUMERICAL -> wrapped.apply(new NumericalMethod());
            case RESTART -> wrapped.apply(new RestartMethod(importance, Plan.PATIENCE));
            case MULTI_TRAJECTORY ->
                wrapped.apply(new MultiTrajectoryMethod(request.tuning().particles()));
            case CYCLE_JUMP ->
                throw new NotApplicableException(
                        CYCLE_JUMP,
                        List.of(
                                "it is for a system, in which a net ages with a plant; a net alone can repeat a trace with --inputs and --repeat"));
            default ->
                new AutomaticMethod(
                        wrapped.apply(NumericalMethod.within(QUICK_STATES, QUICK_SECONDS)),
                        wrapped.apply(
                                request.settings().maxStates() > 0
                                        ? new NumericalMethod()
                                        : NumericalMethod.within(TRIAL_STATES, TRIAL_SECONDS)),
                        wrapped.apply(new SimulationMethod()),
                        wrapped.apply(RestartMethod.whereNeeded(importance)),
                        List.of(wrapped.apply(new MultiTrajectoryMethod())));
        };
    }

    /** The request's method, or the part of {@code auto} that samples under this name. */
    static Method sampling(String name, ModelRequest request, @Nullable Output importance) {
        return name.equals(RESTART) && request.method().equals(AutomaticMethod.NAME)
                ? RestartMethod.whereNeeded(importance)
                : of(request.withMethod(name), importance);
    }

    public static String checked(String name) {
        if (!NAMES.contains(name)) {
            throw new BadInputException(
                    Code.UNKNOWN_NAME,
                    Location.of("--method"),
                    "",
                    "there is no method '" + name + "'" + Suggestion.hint(name, NAMES));
        }
        return name;
    }
}
