package org.petrifmu.engine.analysis;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.net.Query;

/**
 * Solves a study numerically where that is possible and affordable, and else simulates it. The first note of the result
 * says which and why. Short of a time limit, the choice depends on the study alone and not on the machine's speed.
 */
public final class AutomaticMethod implements Method {
    public static final String NAME = "auto";

    private static final int MOST_REASONS = 3;

    private final Method numerical;
    private final Method plain;
    private final Method simulation;
    private final List<Method> reserves;

    /** The numerical method is expected to refuse what would cost too much. */
    public AutomaticMethod(Method numerical, Method simulation) {
        this(numerical, simulation, simulation, List.of());
    }

    /** With {@code plain} for a fixed number of replications, and a {@code simulation} that may turn to splitting. Where
     * splitting gives up, the {@code reserves} are tried. */
    public AutomaticMethod(Method numerical, Method plain, Method simulation, List<Method> reserves) {
        this.reserves = reserves;
        this.plain = plain;
        this.numerical = numerical;
        this.simulation = simulation;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Set<Query.Kind> answers() {
        return Stream.concat(numerical.answers().stream(), simulation.answers().stream())
                .collect(Collectors.toSet());
    }

    @Override
    public List<String> obstacles(Study study) {
        List<String> sampling = simulation.obstacles(study);
        List<String> solving = sampling.isEmpty() ? List.of() : numerical.obstacles(study);
        return solving.isEmpty() ? List.of() : both(solving, sampling);
    }

    @Override
    public Result run(Study study, Monitor monitor) {
        Settings settings = study.settings();
        if (settings.replications() > 0) {
            return plain.run(study, monitor).withFirstNote("Simulated, since a number of replications was given.");
        }
        long began = System.nanoTime();
        List<String> reasons = numerical.obstacles(study);
        if (reasons.isEmpty()) {
            try {
                Result solved = numerical.run(study.with(settings.withMaxSeconds(settings.maxSeconds() / 2)), monitor);
                if (solved.converged() || monitor.stopRequested() || !ranOut(began, settings)) {
                    return solved.withFirstNote("Solved numerically, since the net is Markovian"
                            + (solved.states().isPresent() ? " and its state space is small enough." : "."));
                }
                reasons = List.of("it did not finish in half of the time allowed");
            } catch (NotApplicableException refusal) {
                reasons = refusal.reasons();
            }
        }
        Settings rest = settings.withMaxSeconds(Math.max(settings.maxSeconds() / 4, left(began, settings)));
        try {
            Result sampled = simulation.run(study.with(rest), monitor);
            for (Method reserve : sampled.converged() || sampled.levels().isEmpty() ? List.<Method>of() : reserves) {
                Optional<Result> rescued =
                        attempt(reserve, study.with(settings.withMaxSeconds(left(began, settings))), monitor);
                if (rescued.isPresent()) {
                    return rescued.get()
                            .withFirstNote(
                                    "Estimated by " + reserve.name() + " simulation, since RESTART did not converge and"
                                            + " a numerical solution is ruled out: " + brief(reasons) + ".");
                }
            }
            String how = sampled.levels().isEmpty()
                    ? "Simulated, since"
                    : "Estimated by RESTART, since a pilot run saw too few events and";
            return sampled.withFirstNote(how + " a numerical solution is ruled out: " + brief(reasons) + ".");
        } catch (NotApplicableException refusal) {
            throw new NotApplicableException(NAME, both(reasons, refusal.reasons()));
        }
    }

    /** Empty unless the method applies, has time left and converges. */
    private static Optional<Result> attempt(Method method, Study study, Monitor monitor) {
        if (study.settings().maxSeconds() <= 0 || monitor.stopRequested()) {
            return Optional.empty();
        }
        try {
            return Optional.of(method.run(study, monitor)).filter(Result::converged);
        } catch (NotApplicableException refusal) {
            return Optional.empty();
        }
    }

    private static boolean ranOut(long began, Settings settings) {
        return Double.isFinite(settings.maxSeconds()) && left(began, settings) <= 0.55 * settings.maxSeconds();
    }

    private static double left(long began, Settings settings) {
        return settings.maxSeconds() - (System.nanoTime() - began) / 1e9;
    }

    private static String brief(List<String> reasons) {
        int more = reasons.size() - MOST_REASONS;
        return reasons.stream()
                        .limit(MOST_REASONS)
                        .map(reason -> reason.replaceFirst("\\.$", ""))
                        .collect(Collectors.joining("; "))
                + (more > 0 ? "; and " + more + " more" : "");
    }

    private List<String> both(List<String> solving, List<String> sampling) {
        return Stream.concat(
                        solving.stream().map(reason -> numerical.name() + ": " + reason),
                        sampling.stream().map(reason -> simulation.name() + ": " + reason))
                .toList();
    }
}
