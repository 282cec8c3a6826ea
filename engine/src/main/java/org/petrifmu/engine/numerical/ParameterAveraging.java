package org.petrifmu.engine.numerical;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.quadrature.Draws;
import org.petrifmu.engine.quadrature.Integrand;
import org.petrifmu.engine.quadrature.NestedQuadrature;
import org.petrifmu.engine.quadrature.RandomizedQuasiMonteCarlo;
import org.petrifmu.engine.quadrature.Values;

/**
 * The means of a net's queries over its drawn parameters, by quadrature or randomised quasi-Monte Carlo around the exact
 * solution. Quadrature first aims at the error that was asked for, and then at the numerical method's own accuracy.
 */
final class ParameterAveraging {
    /** With more points in its first, loose pass, quadrature costs more than sampling. Three smooth draws stay below. */
    private static final double MOST_FIRST_POINTS = 5000;

    /** Sampling cannot vouch for a small value if jumps may hide from it, so quadrature may then cost more. */
    private static final double MOST_FIRST_POINTS_WITH_JUMPS = 50_000;

    /** The loosest pass. At this tolerance two rules hardly ever agree by chance. */
    private static final double FIRST_ERROR = 1e-3;

    /** A pass for the full accuracy takes about this many times the points for each draw. */
    private static final double GROWTH = 1.6;

    /** Work that goes into more digits than were asked for. */
    private static final double MOST_OPTIONAL_SECONDS = 20;

    /** A pass that takes more points is stuck at too many jumps, and sampling takes over. */
    private static final long MOST_POINTS_OF_A_PASS = 200_000;

    private static final long LEAST_SAMPLES = 512;
    private static final long TRIAL_SAMPLES = 1 << 14;
    private static final long MOST_SAMPLES = 1 << 20;

    /** Draws for which the net has an error are left out if they are this unlikely. Few simulations would meet one. */
    private static final double MOST_UNDEFINED = 1e-5;

    private static final int MOST_NAMED = 6;

    private final Study study;
    private final Function<Study, SolutionResults> solver;
    private final WorkBudget budget;
    private final SolutionResults results;
    private final Draws draws;
    private String how = "";
    private double undefined;

    /** The solver takes a study without draws, and spends from the same budget. */
    ParameterAveraging(
            Study study, Function<Study, SolutionResults> solver, WorkBudget budget, SolutionResults results) {
        this.study = study;
        this.solver = solver;
        this.budget = budget;
        this.results = results;
        draws = new Draws(study.net(), study.trace() != null);
    }

    /** The study at the centre of its draws, for finding obstacles. */
    static Study centre(Study study) {
        Draws draws = new Draws(study.net(), study.trace() != null);
        return new Study(draws.netAt(draws.centre()), study.trace(), study.decisive(), study.settings());
    }

    static List<String> obstacles(Study study) {
        Draws draws = new Draws(study.net(), study.trace() != null);
        MeasureSet measures = study.net().measureSet();
        List<String> reasons = new ArrayList<>();
        List<Integer> instants = measures.used().stream()
                .filter(query -> measures.query(query).kind() == Query.Kind.AT)
                .toList();
        if (!instants.isEmpty() && !draws.untracedTicks().isEmpty()) {
            reasons.add(
                    "measure '" + measures.asker(instants).name() + "' looks at one instant while the drawn "
                            + quoted(draws.untracedTicks())
                            + " moves ticks of several fixed delays, or very many, past it, so it may depend on ranges of draws too narrow to be found; simulation serves");
        }
        if (draws.count() > RandomizedQuasiMonteCarlo.MOST_DRAWS) {
            reasons.add(
                    "more than " + RandomizedQuasiMonteCarlo.MOST_DRAWS + " parameters are drawn; simulation serves");
        }
        return reasons;
    }

    /** Each pass replaces the answers of the one before, so the last are there if the budget stops it. */
    void solve(double accuracy) {
        SolutionAtDraws solution = new SolutionAtDraws(study, draws, solver, budget);
        double workPerPoint = budget.workInSeconds();
        results.count(solution.central().states());
        solution.central().warnings().forEach(results::warn);
        try {
            NestedQuadrature quadrature = new NestedQuadrature(draws, solution);
            double points = quadrature.points();
            budget.require("solving the net for each of its draws", Math.min(points, LEAST_SAMPLES) * workPerPoint);
            if (points > (draws.mayHideJumps() ? MOST_FIRST_POINTS_WITH_JUMPS : MOST_FIRST_POINTS)
                    || !integrate(quadrature, solution, accuracy)) {
                sample(solution);
            }
        } finally {
            if (!how.isEmpty() && draws.count() > 0) {
                results.note(
                        "Values are means over the drawn " + quoted(draws.names()) + ", from " + solution.solutions()
                                + " solutions by " + how + " The other notes are those of the median draw.");
            }
            solution.central().notes().forEach(results::note);
            if (undefined > 0 && undefined <= MOST_UNDEFINED) {
                results.warn("Draws with a probability of about " + Numbers.format(undefined, 2)
                        + " are left out, since the net has an error there, such as: " + solution.firstError() + ".");
            }
        }
    }

    /** False if the error that was asked for is out of reach, and sampling may reach it. */
    private boolean integrate(NestedQuadrature quadrature, SolutionAtDraws solution, double accuracy) {
        double asked = study.settings().error();
        double before = budget.workInSeconds();
        for (double error : new double[] {Math.min(FIRST_ERROR, asked / 10), accuracy / 10, accuracy / 1000}) {
            boolean optional = !how.isEmpty() && isSettled(asked);
            double cost = (budget.workInSeconds() - before) * Math.pow(GROWTH, draws.count());
            if (optional && draws.count() > 1 && cost > MOST_OPTIONAL_SECONDS) {
                break;
            }
            Optional<Values> means;
            try {
                means = quadrature.mean(error, MOST_POINTS_OF_A_PASS);
            } catch (NotApplicableException e) {
                if (optional) {
                    break;
                }
                throw e;
            }
            if (means.isEmpty()) {
                return optional;
            }
            enter(means.get(), solution, "quadrature.");
            if (isSettled(accuracy)) {
                break;
            }
        }
        // Sampling does not mind jumps, but is no help where the solutions themselves are too coarse or cancel.
        return isSettled(asked) || !draws.mayJump();
    }

    private void sample(SolutionAtDraws solution) {
        Settings settings = study.settings();
        RandomizedQuasiMonteCarlo sampler = new RandomizedQuasiMonteCarlo(
                draws, solution, settings.confidence(), new RandomStream(settings.seed(), 0));
        do {
            enter(
                    sampler.refine(),
                    solution,
                    "randomised quasi-Monte Carlo, so their bounds are " + Numbers.format(100 * settings.confidence())
                            + " % confidence intervals.");
        } while (!isSettled(settings.error()) && isWithinReach(sampler.samples()));
    }

    /** The error falls no faster than the samples grow. */
    private boolean isWithinReach(long samples) {
        return samples < TRIAL_SAMPLES
                || (samples < MOST_SAMPLES && isSettled(study.settings().error() * MOST_SAMPLES / (double) samples));
    }

    private void enter(Values means, SolutionAtDraws solution, String method) {
        undefined = means.values()[Integrand.UNDEFINED];
        if (undefined > MOST_UNDEFINED) {
            throw new BadInputException(solution.firstError()
                    .between(
                            "",
                            "; draws with a probability of about " + Numbers.format(undefined, 2)
                                    + " lead to an error"));
        }
        solution.answer(means, results);
        how = method;
    }

    /** Whether each decisive measure has this accuracy, or has a query that no further work would give a value. */
    private boolean isSettled(double accuracy) {
        ErrorPropagation propagation = new ErrorPropagation(study.net(), results, accuracy, accuracy);
        return study.net().measures().stream()
                .limit(study.decisive())
                .allMatch(measure -> propagation.estimate(measure.value()).converged()
                        || measure.value()
                                .indices(Operator.QUERY)
                                .mapToObj(query -> Objects.requireNonNull(results.answer(new QueryKey(query, false))))
                                .anyMatch(answer -> !Double.isFinite(answer.value() + answer.error())));
    }

    private static String quoted(List<String> names) {
        return names.stream().limit(MOST_NAMED).map(name -> "'" + name + "'").collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
