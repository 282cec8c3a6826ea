package org.petrifmu.engine.numerical;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.quadrature.Draws;
import org.petrifmu.engine.quadrature.Integrand;
import org.petrifmu.engine.quadrature.Values;

/** The queries of a net as functions of its drawn parameters. Each point is one exact solution. */
final class SolutionAtDraws implements Integrand {
    /** What setting up the solvers costs, for the net and for each place and transition. */
    private static final double WORK_PER_NET = 5e4;

    private static final double WORK_PER_ELEMENT = 2e3;

    /** For the rounding of the draws and of the sums over them. */
    private static final double ROUNDING = 1e-13;

    private static final int MOST_NUMBERS_KEPT = 1 << 21;

    private final Study study;
    private final Net net;
    private final Draws draws;
    private final Function<Study, SolutionResults> solver;
    private final WorkBudget budget;

    /** The quantity after {@link #UNDEFINED} is the first of these. */
    private final List<QueryKey> keys = new ArrayList<>();

    private final BitSet decisive;
    private final Map<List<Double>, Values> known = new HashMap<>();
    private final Map<QueryKey, String> infinite = new HashMap<>();
    private final Set<QueryKey> unsolved = new HashSet<>();
    private final SolutionResults central;
    private @Nullable Diagnostic firstError;
    private long solutions = 1;

    /** Solves the net at the centre of its draws, so that what is wrong with it there is thrown. */
    SolutionAtDraws(Study study, Draws draws, Function<Study, SolutionResults> solver, WorkBudget budget) {
        this.study = study;
        net = study.net();
        this.draws = draws;
        this.solver = solver;
        this.budget = budget;
        decisive = net.measureSet().usedByFirst(study.decisive());
        try {
            central = solve(draws.centre());
        } catch (BadInputException e) {
            throw new BadInputException(at(draws.centre(), e));
        }
        BitSet subtracted = new BitSet();
        net.measures().forEach(measure -> QueryGroup.findComplements(measure.value(), subtracted));
        for (int query : net.measureSet().used()) {
            keys.add(new QueryKey(query, false));
            if (subtracted.get(query) && central.answer(new QueryKey(query, true)) != null) {
                keys.add(new QueryKey(query, true));
            }
        }
        known.put(draws.signature(draws.centre()), values(central, draws.centre()));
    }

    /** The solution at the centre, whose notes stand for all. */
    SolutionResults central() {
        return central;
    }

    long solutions() {
        return solutions;
    }

    /** The first error that a draw has caused. There is one if {@link #UNDEFINED} has been 1. */
    Diagnostic firstError() {
        return Objects.requireNonNull(firstError);
    }

    @Override
    public int size() {
        return keys.size() + 1;
    }

    @Override
    public boolean isProbability(int quantity) {
        return quantity == UNDEFINED
                || net.queries().get(keys.get(quantity - 1).query()).isProbability();
    }

    @Override
    public boolean isDecisive(int quantity) {
        return quantity != UNDEFINED
                && decisive.get(keys.get(quantity - 1).query())
                && !infinite.containsKey(keys.get(quantity - 1));
    }

    @Override
    public Values at(double[] point) {
        budget.spend(2000);
        List<Double> signature = draws.signature(point);
        Values values = known.get(signature);
        if (values == null) {
            solutions++;
            try {
                values = values(solve(point), point);
            } catch (BadInputException e) {
                firstError = firstError == null ? at(point, e) : firstError;
                values = Values.zeros(size());
                values.values()[UNDEFINED] = 1;
            }
            if (known.size() * (size() + signature.size() + 10L) > MOST_NUMBERS_KEPT) {
                known.clear();
            }
            known.put(signature, values);
        }
        return values;
    }

    private SolutionResults solve(double[] point) {
        budget.spend(WORK_PER_NET
                + WORK_PER_ELEMENT * (net.places().size() + net.transitions().size()));
        try {
            SolutionResults results = solver.apply(
                    new Study(draws.checkedNetAt(point), study.trace(), study.decisive(), study.settings()));
            if (budget.hasStopped()) {
                throw new SolverMonitor.StoppedException();
            }
            return results;
        } catch (NotApplicableException e) {
            throw new NotApplicableException(
                    e.method(),
                    e.reasons().stream().map(reason -> with(point) + reason).toList());
        }
    }

    private Diagnostic at(double[] point, BadInputException e) {
        return e.errors().get(0).between(with(point), "");
    }

    private String with(double[] point) {
        return draws.count() == 0 ? "" : "with the draw " + draws.describe(point) + ": ";
    }

    private Values values(SolutionResults results, double[] point) {
        Values values = Values.zeros(size());
        for (int quantity = 1; quantity < size(); quantity++) {
            QueryKey key = keys.get(quantity - 1);
            BoundedValue answer = Objects.requireNonNull(results.answer(key));
            boolean finite = Double.isFinite(answer.value());
            double error = finite && !Double.isNaN(answer.error())
                    ? answer.error() + ROUNDING * Math.abs(answer.value())
                    : Double.POSITIVE_INFINITY;
            if (answer.value() == Double.POSITIVE_INFINITY && answer.error() == 0) {
                infinite.putIfAbsent(key, with(point) + answer.remark());
            } else if (Double.isInfinite(answer.error()) && !isProbability(quantity)) {
                unsolved.add(key);
            }
            double value = finite ? answer.value() : 0;
            values.values()[quantity] = isProbability(quantity) ? Math.max(0, Math.min(1, value)) : value;
            values.errors()[quantity] = isProbability(quantity) ? Math.min(1, error) : error;
        }
        return values;
    }

    /** Enters the means over the draws at which the net is defined. */
    void answer(Values means, SolutionResults results) {
        double defined = 1 - means.values()[UNDEFINED];
        for (int quantity = 1; quantity < size(); quantity++) {
            QueryKey key = keys.get(quantity - 1);
            double error = means.errors()[quantity] / defined;
            BoundedValue answer = new BoundedValue(means.values()[quantity] / defined, error, "");
            if (infinite.containsKey(key)) {
                answer = new BoundedValue(Double.POSITIVE_INFINITY, 0, infinite.get(key));
            } else if (!Double.isFinite(error)) {
                answer = unsolved.contains(key)
                        ? new BoundedValue(
                                answer.value(),
                                Double.POSITIVE_INFINITY,
                                "the solver did not converge for some of the draws, so this value may be far off")
                        : new BoundedValue(
                                Double.NaN,
                                Double.POSITIVE_INFINITY,
                                "ever rarer draws add ever more to its mean, which is infinite or too far out in their tails to be found");
            }
            results.answer(key, answer);
        }
    }
}
