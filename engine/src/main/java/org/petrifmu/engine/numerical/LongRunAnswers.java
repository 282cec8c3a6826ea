package org.petrifmu.engine.numerical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.diagnostic.Numbers;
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
import org.petrifmu.engine.statespace.ReachabilityGraph;
import org.petrifmu.engine.statespace.RewardColumns;
import org.petrifmu.engine.statespace.StateSpace;
import org.petrifmu.engine.statespace.Successors;

/** Answers {@code steady} and {@code throughput}, or {@code mean_time_to} in a chain that ends at its condition. */
final class LongRunAnswers {
    /** Probabilities below this are not judged by the solvers. */
    private static final double UNDERFLOW = 1e-180;

    /** Writes what a state earns per time unit, for each of the {@link RewardColumns}. */
    private interface Earnings {
        void of(int state, double[] columns);
    }

    private final Watch watch;
    private final ReachabilityGraph space;
    private final Findings findings;
    private final SolverMonitor effort;

    /** What a trace has added to the errors, and the time that has passed in it before the condition. */
    private double priorError;

    private double lost;
    private double priorTime;

    LongRunAnswers(Watch watch, ReachabilityGraph space, Findings findings, SolverMonitor effort) {
        this.watch = watch;
        this.space = space;
        this.findings = findings;
        this.effort = effort;
    }

    /** Returns the names of the solvers used, as does {@link #ofProfile}. */
    Collection<String> ofConstant(StateSpace chain, Successors successors) {
        LimitingDistribution run = solve(chain.rates(), chain.components(), chain.initial());
        int[] state = new int[successors.slots()];
        if (watch.hasTarget()) {
            meanTime(run, index -> 1, 1);
        } else {
            double[] rates = new double[watch.rewards()];
            means(run, reward -> 0, (index, columns) -> {
                chain.get(index, state);
                successors.earnings(state, watch.timedRewards(), rates.length, rates);
                for (int r = watch.timedRewards(); r < rates.length; r++) {
                    double rate = watch.finite(r, rates[r]);
                    columns[RewardColumns.gains(r)] = rate > 0 ? rate : 0;
                    columns[RewardColumns.losses(r)] = rate < 0 ? -rate : 0;
                }
            });
        }
        return run.solvers();
    }

    Collection<String> ofProfile(Schedule schedule, Magnitudes magnitudes) {
        return schedule.repeats() ? ofPeriods(schedule, magnitudes) : ofLastRow(schedule, magnitudes);
    }

    /** The states at the starts of the periods form a chain of their own. */
    private Collection<String> ofPeriods(Schedule schedule, Magnitudes magnitudes) {
        if (!TransitionMatrix.fits(schedule.stages().get(0), effort)) {
            throw new NotApplicableException(
                    NumericalMethod.NAME,
                    List.of(
                            "steady, throughput and mean_time_to over a repeating trace need a dense matrix, and one of "
                                    + space.size() + " states does not fit in memory"));
        }
        double work = TransitionMatrix.work(schedule);
        effort.begin("following the trace through one period", work, work);
        TransitionMatrix period = TransitionMatrix.of(schedule, effort);
        RateMatrix rates = period.asRates();
        LimitingDistribution run = solve(rates, new StronglyConnectedComponents(rates), space.initial());
        priorError = 2.0 * space.size() * period.relativeError();
        lost = period.truncationError();
        if (watch.hasTarget()) {
            meanTime(run, state -> period.reward(RewardColumns.gains(0), state), schedule.period());
        } else {
            // What truncation misplaces in one period can stay misplaced until the slowest state is left.
            double slowest = 1;
            for (int state = 0; state < rates.size(); state++) {
                slowest = rates.exitRate(state) > 0 ? Math.min(slowest, rates.exitRate(state)) : slowest;
            }
            lost *= rates.size() / slowest;
            means(
                    run,
                    magnitudes::rate,
                    (state, columns) -> Arrays.setAll(columns, c -> period.reward(c, state) / schedule.period()));
        }
        List<String> solvers = new ArrayList<>(List.of("the transition matrix of one period"));
        solvers.addAll(run.solvers());
        return solvers;
    }

    private Collection<String> ofLastRow(Schedule schedule, Magnitudes magnitudes) {
        int last = schedule.stages().size() - 1;
        Stage stage = schedule.stages().get(last);
        List<Uniformization> reached = new ArrayList<>();
        new TransientSolver(
                        space.initial(),
                        new double[] {schedule.starts()[last]},
                        effort,
                        (index, chain, held) -> reached.add(chain))
                .solve(schedule);
        Uniformization chain = reached.get(0);
        priorError = chain.relativeError();
        lost = chain.truncationError();
        LimitingDistribution run =
                solve(stage.rates(), new StronglyConnectedComponents(stage.rates()), chain.distribution());
        if (watch.hasTarget()) {
            priorTime = chain.earned(RewardColumns.gains(0));
            meanTime(run, state -> 1, Double.POSITIVE_INFINITY);
        } else {
            means(
                    run,
                    magnitudes::rate,
                    (state, columns) -> Arrays.setAll(columns, c -> entry(stage.reward(c), state)));
        }
        return run.solvers();
    }

    private static double entry(double[] column, int state) {
        return column.length == 0 ? 0 : column[state];
    }

    private LimitingDistribution solve(RateMatrix rates, StronglyConnectedComponents components, double[] initial) {
        if (watch.hasTarget()) {
            return LimitingDistribution.untilAbsorbed(rates, components, initial, effort);
        }
        LimitingDistribution run = LimitingDistribution.of(rates, components, initial, effort);
        BitSet fates = new BitSet();
        for (int state = 0; state < initial.length; state++) {
            if (run.recurs(state)) {
                fates.set(components.of(state));
            }
        }
        if (fates.cardinality() > 1) {
            findings.warn(
                    "The net has " + fates.cardinality() + " long-run fates. Long-run values are the mean over them,"
                            + " each weighted by its probability; a single run shows only one.");
        }
        return run;
    }

    private void means(LimitingDistribution run, IntToDoubleFunction magnitude, Earnings earnings) {
        double[] columns = new double[2 * watch.rewards()];
        double[] means = new double[columns.length];
        double[] unweighted = new double[columns.length];
        for (int state = 0; state < space.size(); state++) {
            if (run.recurs(state)) {
                earnings.of(state, columns);
                double share = run.limit(state);
                for (int c = 0; c < columns.length; c++) {
                    means[c] += share * columns[c];
                    unweighted[c] += columns[c];
                }
            }
        }
        for (Watch.Item item : watch.untimed()) {
            int gains = RewardColumns.gains(item.reward());
            int losses = RewardColumns.losses(item.reward());
            double absolute = UNDERFLOW * (unweighted[gains] + unweighted[losses])
                    + lost * magnitude.applyAsDouble(item.reward());
            findings.answer(item.question(), Answer.of(means[gains], means[losses], error(run), absolute));
        }
    }

    /** {@code period} is the time in which probability may be {@link #lost} once. */
    private void meanTime(LimitingDistribution run, IntToDoubleFunction timePerSojourn, double period) {
        double time = priorTime;
        double never = 0;
        boolean escapes = false;
        for (int state = 0; state < space.size(); state++) {
            time += run.sojourn(state) * timePerSojourn.applyAsDouble(state);
            if (state != space.target() && run.recurs(state)) {
                escapes = true;
                never += run.limit(state);
            }
        }
        Answer answer = Answer.of(time, 0, error(run) + lost * (1 + time / period), 0);
        if (space.target() < 0) {
            answer = new Answer(Double.POSITIVE_INFINITY, 0, "the condition can never hold");
        } else if (escapes) {
            answer = new Answer(
                    Double.POSITIVE_INFINITY,
                    0,
                    "with probability " + Numbers.format(never, 4) + " the condition never holds"
                            + (lost > 0 && period < Double.POSITIVE_INFINITY ? ", or not in 1e40 periods" : ""));
        }
        for (Watch.Item item : watch.untimed()) {
            findings.answer(item.question(), answer);
        }
    }

    private double error(LimitingDistribution run) {
        return run.error() + priorError + Rounding.of(16.0 + space.size());
    }
}
