package org.petrifmu.engine.markov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** All transient solvers face the same chains, and must meet every probability within the bound that they state. */
class TransientSolverTest {
    enum Solver {
        CHOSEN,
        STEPWISE,
        SQUARING;

        void run(Schedule schedule, double[] times, TransientSolver.Observer observer) {
            List<Integer> seen = new ArrayList<>();
            Stage first = schedule.stages().get(0);
            TransientSolver pass = new TransientSolver(
                    Chains.startingIn(0, first.size()), times, SolverMonitor.UNLIMITED, (index, chain, stage) -> {
                        seen.add(index);
                        observer.at(index, chain, stage);
                    });
            switch (this) {
                case CHOSEN -> pass.solve(schedule);
                case STEPWISE -> pass.stepwise(schedule);
                case SQUARING -> pass.bySquaring(schedule.repeats() ? schedule : TransientSolver.inShortPeriods(first));
            }
            assertThat(seen).hasSameSizeAs(times);
        }
    }

    /** With one reward: the time in the last state. */
    private static Stage stage(RateMatrix matrix) {
        return new Stage(
                matrix, new double[][] {Chains.startingIn(matrix.size() - 1, matrix.size())}, null, new double[0][]);
    }

    private static void check(double actual, double expected, Uniformization chain) {
        assertThat(chain.truncationError()).isLessThan(1e-32);
        Chains.assertWithinBound(actual, expected, chain.relativeError(), chain.truncationError());
    }

    private static void checkUnits(Solver solver, double[] failure, double[] repair, double... times) {
        solver.run(Schedule.of(stage(Chains.units(failure, repair))), times, (index, chain, stage) -> {
            for (int state = 0; state < stage.size(); state++) {
                check(chain.distribution()[state], Chains.unitsAt(times[index], failure, repair, state), chain);
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void independentUnitsAtManyTimes(Solver solver) {
        checkUnits(solver, new double[] {1e-9, 1e-6, 0.3, 1e-3}, new double[] {10, 0.01, 2, 0}, 0, 1e-6, 0.7, 33, 1000);
    }

    @ParameterizedTest
    @EnumSource
    void aStiffPairFailsAtItsSlowEigenvalue(Solver solver) {
        double failure = 1e-9;
        double repair = 1e3;
        double sum = 3 * failure + repair;
        double fast = (sum + Math.sqrt(sum * sum - 8 * failure * failure)) / 2;
        double slow = 2 * failure * failure / fast;
        RateMatrix pair = Chains.birthDeath(3, s -> (2 - s) * failure, s -> s == 1 ? repair : 0);
        solver.run(Schedule.of(stage(pair)), new double[] {1e4}, (index, chain, stage) -> {
            double delayed = 1e4 - 1 / fast;
            check(chain.distribution()[2], slow * delayed, chain);
            check(chain.earned(0), slow * delayed * delayed / 2, chain);
        });
    }

    @ParameterizedTest
    @EnumSource
    void survivalKeepsItsDigitsWhenItIsTiny(Solver solver) {
        RateMatrix wear = Chains.birthDeath(3, s -> s == 0 ? 0.01 : 500, s -> 0);
        solver.run(Schedule.of(stage(wear)), new double[] {5000}, (index, chain, stage) -> {
            check(chain.distribution()[0], Math.exp(-50), chain);
            check(chain.earned(0), 5000 - 100 - 0.002, chain);
        });
    }

    @ParameterizedTest
    @EnumSource
    void aRepeatingScheduleAddsUpItsHazard(Solver solver) {
        Schedule schedule = new Schedule(
                List.of(
                        stage(Chains.birthDeath(3, s -> 1e-12, s -> 0)),
                        stage(Chains.birthDeath(3, s -> 4e-12, s -> 0))),
                new double[] {0, 0.1},
                0.3);
        double[] hazards = {0.05e-12, 0.9e-12, 1000 * 0.9e-12 + 0.1e-12 + 0.4e-12};
        solver.run(schedule, new double[] {0.05, 0.3, 300.2}, (index, chain, stage) -> {
            double hazard = hazards[index];
            check(chain.distribution()[2], hazard * hazard / 2 * (1 - 2 * hazard / 3), chain);
        });
    }

    @Test
    void squaringHoldsOverTenToTheFourteenSteps() {
        checkUnits(Solver.CHOSEN, new double[] {1e-9, 1e-12, 1e3, 1e-11}, new double[] {1e3, 1e-11, 2e3, 0}, 1e4, 1e11);
    }

    @Test
    void aSlowDriftIsNotTakenForRest() {
        checkUnits(Solver.STEPWISE, new double[] {1, 1e-13}, new double[] {2, 1e-13}, 2e4);
    }
}
