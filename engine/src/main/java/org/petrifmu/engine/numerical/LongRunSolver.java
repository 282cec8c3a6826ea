package org.petrifmu.engine.numerical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.markov.EquivalentChain;
import org.petrifmu.engine.markov.LimitingDistribution;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.Rounding;
import org.petrifmu.engine.markov.Schedule;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.Stage;
import org.petrifmu.engine.markov.StronglyConnectedComponents;
import org.petrifmu.engine.markov.TransientSolver;
import org.petrifmu.engine.markov.TransitionMatrix;
import org.petrifmu.engine.markov.Uniformization;
import org.petrifmu.engine.statespace.RewardColumns;
import org.petrifmu.engine.statespace.StateSpace;
import org.petrifmu.engine.statespace.Successors;

/**
 * Steady-state rewards, the sum over the states of p(i) r(i), for {@code steady} and {@code throughput}; and the mean
 * time to absorption, the sum of the sojourn times, for {@code mean_time_to}. Under a periodic trace it solves the
 * chain embedded at the starts of the periods, whose matrix is dense and has to fit in memory.
 */
final class LongRunSolver {
    /** Probabilities below this are not checked by the solvers. */
    private static final double UNDERFLOW = 1e-180;

    /** Writes what a state earns per time unit, for each of the {@link RewardColumns}. */
    private interface Earnings {
        void of(int state, double[] columns);
    }

    private final QueryGroup group;
    private final int size;
    private final int target;
    private final SolutionResults results;
    private final SolverMonitor monitor;

    /** What a trace has added to the errors, and the time that has passed in it before the condition. */
    private double priorError;

    private double truncationError;
    private double priorTime;

    /** For a chain of this size; its target is -1 if there is none, or it cannot be reached. */
    LongRunSolver(QueryGroup group, int size, int target, SolutionResults results, SolverMonitor monitor) {
        this.group = group;
        this.size = size;
        this.target = target;
        this.results = results;
        this.monitor = monitor;
    }

    /** Returns the names of the solvers used, as does {@link #ofProfile}. */
    Collection<String> ofConstant(StateSpace chain, Successors successors) {
        LimitingDistribution run = solve(chain.rates(), chain.components(), chain.initial());
        int[] state = new int[successors.slots()];
        if (group.hasTarget()) {
            meanTime(run, index -> 1, 1);
        } else {
            double[] rates = new double[group.rewards()];
            means(run, reward -> 0, (index, columns) -> {
                chain.get(index, state);
                successors.earnings(state, group.timedRewards(), rates.length, rates);
                for (int r = group.timedRewards(); r < rates.length; r++) {
                    double rate = group.finite(r, rates[r]);
                    columns[RewardColumns.gains(r)] = rate > 0 ? rate : 0;
                    columns[RewardColumns.losses(r)] = rate < 0 ? -rate : 0;
                }
            });
        }
        return run.solvers();
    }

    Collection<String> ofProfile(Schedule schedule, double[] initial, RewardBounds rewardBounds) {
        return schedule.repeats()
                ? ofPeriods(schedule, initial, rewardBounds)
                : ofLastRow(schedule, initial, rewardBounds);
    }

    /** {@code magnitude} bounds each reward's rate. */
    Collection<String> ofEquivalent(EquivalentChain chain, IntToDoubleFunction magnitude) {
        RateMatrix rates = chain.rates();
        LimitingDistribution run = solve(
                rates, new StronglyConnectedComponents(rates), chain.initial().probabilities());
        results.absorption(new SolutionResults.Absorption(
                IntStream.range(0, size).mapToDouble(run::sojourn).sum(),
                group.hasTarget()
                        ? IntStream.range(0, size)
                                .filter(state -> state != target)
                                .mapToDouble(run::limit)
                                .sum()
                        : 0));
        priorError = 2.0 * size * chain.relativeError() + chain.initial().relativeError();
        if (group.hasTarget()) {
            priorTime = chain.initial().earned()[RewardColumns.gains(0)];
            truncationError = chain.truncationRate();
            meanTime(run, state -> chain.rewards()[RewardColumns.gains(0)][state], 1);
        } else {
            double slowest = IntStream.range(0, size)
                    .mapToDouble(rates::exitRate)
                    .filter(rate -> rate > 0)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            truncationError = chain.initial().truncationError() + chain.truncationRate() * size / slowest;
            means(run, magnitude, (state, columns) -> Arrays.setAll(columns, c -> chain.rewards()[c][state]));
        }
        return run.solvers();
    }

    /** The states at the starts of the periods form a chain of their own. */
    private Collection<String> ofPeriods(Schedule schedule, double[] initial, RewardBounds rewardBounds) {
        if (!TransitionMatrix.fits(schedule.stages().get(0), monitor)) {
            throw new NotApplicableException(
                    NumericalMethod.NAME,
                    List.of(
                            "steady, throughput and mean_time_to over a repeating trace need a dense matrix, and one of "
                                    + size + " states does not fit in memory"));
        }
        double work = TransitionMatrix.work(schedule);
        monitor.begin("following the trace through one period", work, work);
        TransitionMatrix period = TransitionMatrix.of(schedule, monitor);
        RateMatrix rates = period.asRates();
        LimitingDistribution run = solve(rates, new StronglyConnectedComponents(rates), initial);
        priorError = 2.0 * size * period.relativeError();
        truncationError = period.truncationError();
        if (group.hasTarget()) {
            meanTime(run, state -> period.reward(RewardColumns.gains(0), state), schedule.period());
        } else {
            // What truncation misplaces in one period can stay misplaced until the slowest state is left.
            double slowest = 1;
            for (int state = 0; state < rates.size(); state++) {
                slowest = rates.exitRate(state) > 0 ? Math.min(slowest, rates.exitRate(state)) : slowest;
            }
            truncationError *= rates.size() / slowest;
            means(
                    run,
                    rewardBounds::rate,
                    (state, columns) -> Arrays.setAll(columns, c -> period.reward(c, state) / schedule.period()));
        }
        List<String> solvers = new ArrayList<>(List.of("the transition matrix of one period"));
        solvers.addAll(run.solvers());
        return solvers;
    }

    private Collection<String> ofLastRow(Schedule schedule, double[] initial, RewardBounds rewardBounds) {
        int last = schedule.stages().size() - 1;
        Stage stage = schedule.stages().get(last);
        List<Uniformization> reached = new ArrayList<>();
        new TransientSolver(
                        initial,
                        new double[] {schedule.starts()[last]},
                        monitor,
                        (index, chain, held) -> reached.add(chain))
                .solve(schedule);
        Uniformization chain = reached.get(0);
        priorError = chain.relativeError();
        truncationError = chain.truncationError();
        LimitingDistribution run =
                solve(stage.rates(), new StronglyConnectedComponents(stage.rates()), chain.distribution());
        if (group.hasTarget()) {
            priorTime = chain.earned(RewardColumns.gains(0));
            meanTime(run, state -> 1, Double.POSITIVE_INFINITY);
        } else {
            means(
                    run,
                    rewardBounds::rate,
                    (state, columns) -> Arrays.setAll(columns, c -> entry(stage.reward(c), state)));
        }
        return run.solvers();
    }

    private static double entry(double[] column, int state) {
        return column.length == 0 ? 0 : column[state];
    }

    private LimitingDistribution solve(RateMatrix rates, StronglyConnectedComponents components, double[] initial) {
        if (group.hasTarget()) {
            return LimitingDistribution.untilAbsorbed(rates, components, initial, monitor);
        }
        LimitingDistribution run = LimitingDistribution.of(rates, components, initial, monitor);
        BitSet recurrentClasses = new BitSet();
        for (int state = 0; state < initial.length; state++) {
            if (run.recurs(state)) {
                recurrentClasses.set(components.of(state));
            }
        }
        if (recurrentClasses.cardinality() > 1) {
            results.warn("The net has " + recurrentClasses.cardinality()
                    + " long-run fates. Long-run values are the mean over them,"
                    + " each weighted by its probability; a single run shows only one.");
        }
        return run;
    }

    private void means(LimitingDistribution run, IntToDoubleFunction magnitude, Earnings earnings) {
        double[] columns = new double[2 * group.rewards()];
        double[] means = new double[columns.length];
        double[] unweighted = new double[columns.length];
        for (int state = 0; state < size; state++) {
            if (run.recurs(state)) {
                earnings.of(state, columns);
                double share = run.limit(state);
                for (int c = 0; c < columns.length; c++) {
                    means[c] += share * columns[c];
                    unweighted[c] += columns[c];
                }
            }
        }
        for (QueryGroup.Item item : group.untimed()) {
            int gains = RewardColumns.gains(item.reward());
            int losses = RewardColumns.losses(item.reward());
            double absolute = UNDERFLOW * (unweighted[gains] + unweighted[losses])
                    + truncationError * magnitude.applyAsDouble(item.reward());
            results.answer(item.key(), BoundedValue.of(means[gains], means[losses], error(run), absolute));
        }
    }

    /** {@code period} is the time in which probability may be {@link #truncationError} once. */
    private void meanTime(LimitingDistribution run, IntToDoubleFunction timePerSojourn, double period) {
        double time = priorTime;
        double never = 0;
        boolean escapes = false;
        for (int state = 0; state < size; state++) {
            time += run.sojourn(state) * timePerSojourn.applyAsDouble(state);
            if (state != target && run.recurs(state)) {
                escapes = true;
                never += run.limit(state);
            }
        }
        BoundedValue answer = BoundedValue.of(time, 0, error(run) + truncationError * (1 + time / period), 0);
        if (target < 0) {
            answer = new BoundedValue(Double.POSITIVE_INFINITY, 0, "the condition can never hold");
        } else if (escapes) {
            answer = new BoundedValue(
                    Double.POSITIVE_INFINITY,
                    0,
                    "with probability " + Numbers.format(never, 4) + " the condition never holds"
                            + (truncationError > 0 && period < Double.POSITIVE_INFINITY
                                    ? ", or not in 1e40 periods"
                                    : ""));
        }
        for (QueryGroup.Item item : group.untimed()) {
            results.answer(item.key(), answer);
        }
    }

    private double error(LimitingDistribution run) {
        return run.error() + priorError + Rounding.of(16.0 + size);
    }
}
