package org.petrifmu.engine.markov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** All stationary solvers face the same chains, and must meet every probability within the bound that they state. */
class StationaryDistributionTest {
    private static final SolverMonitor CRAMPED = new SolverMonitor() {
        @Override
        public long memory() {
            return 20_000;
        }
    };

    record Case(RateMatrix matrix, IntToDoubleFunction weight) {
        void check(StationaryDistribution solution) {
            double total = IntStream.range(0, matrix.size()).mapToDouble(weight).sum();
            for (int state = 0; state < matrix.size(); state++) {
                Chains.assertWithinBound(
                        solution.probabilities()[state], weight.applyAsDouble(state) / total, solution.error(), 1e-190);
            }
        }
    }

    static Stream<Arguments> solversAndCases() {
        List<Named<Function<RateMatrix, StationaryDistribution>>> solvers = List.of(
                Named.of("chosen", matrix -> StationaryDistribution.of(matrix, SolverMonitor.UNLIMITED)),
                Named.of(
                        "elimination",
                        matrix -> new GthElimination(
                                        matrix, EliminationOrdering.natural(matrix), SolverMonitor.UNLIMITED)
                                .solve()),
                Named.of(
                        "ordered elimination in little memory",
                        matrix -> new GthElimination(
                                        matrix,
                                        EliminationOrdering.best(matrix, EliminationOrdering.natural(matrix), CRAMPED),
                                        CRAMPED)
                                .solve()),
                Named.of("iteration", matrix -> new GaussSeidel(matrix, SolverMonitor.UNLIMITED).solve(1e8)));
        List<Named<Case>> cases = List.of(
                Named.of(
                        "a queue down to 1e-59",
                        new Case(Chains.birthDeath(60, s -> 1, s -> 10), s -> Math.pow(0.1, s))),
                Named.of(
                        "a ring against the order of the states",
                        new Case(Chains.of(7, (s, row) -> row.add((s + 6) % 7, s + 1)), s -> 1.0 / (s + 1))),
                Named.of("rare failures", units(new double[] {1e-9, 1e-6, 1e-3, 1e-7, 2e-5, 1e-4, 1e-8}, new double[] {
                    1e3, 1, 0.1, 5, 2, 0.5, 10
                })),
                Named.of(
                        "nearly decomposable",
                        units(new double[] {1e-13, 1, 2, 3e-9, 0.5, 4, 1}, new double[] {3e-13, 2, 1, 1e-9, 3, 1, 7})),
                Named.of(
                        "a count that is reset",
                        new Case(
                                Chains.of(200, (s, row) -> {
                                    row.add(s + 1, s < 199 ? 1 : 0);
                                    row.add(0, s > 0 ? 1 : 0);
                                }),
                                s -> Math.pow(0.5, Math.min(s, 198)))));
        return solvers.stream().flatMap(solver -> cases.stream().map(each -> Arguments.of(solver, each)));
    }

    private static Case units(double[] failure, double[] repair) {
        return new Case(
                Chains.units(failure, repair), s -> Chains.unitsAt(Double.POSITIVE_INFINITY, failure, repair, s));
    }

    @ParameterizedTest
    @MethodSource("solversAndCases")
    void meetsTheClosedForm(Function<RateMatrix, StationaryDistribution> solver, Case chain) {
        chain.check(solver.apply(chain.matrix()));
    }

    /** Two likely ends, the upper twice as likely, with a trough between them although no single rate is small. */
    private static Case twoEnds(int half) {
        return new Case(
                Chains.birthDeath(2 * half + 2, s -> s < half ? 1 : s == half ? 2 : 4, s -> s <= half ? 4 : 1),
                s -> s <= half ? Math.pow(0.25, s) : 2 * Math.pow(0.25, 2 * half + 1 - s));
    }

    @Test
    void aSlowIterationIsNotCalledConverged() {
        Case chain = twoEnds(30);
        StationaryDistribution iterated = new GaussSeidel(chain.matrix(), SolverMonitor.UNLIMITED).solve(1e7);
        assertThat(iterated.error()).isInfinite();
        chain.check(StationaryDistribution.of(chain.matrix(), SolverMonitor.UNLIMITED));
    }

    @Test
    void eliminationCrossesATroughBelowTheRangeOfDoubles() {
        Case chain = twoEnds(1000);
        chain.check(StationaryDistribution.of(chain.matrix(), SolverMonitor.UNLIMITED));
    }

    @Test
    void aShuffledBandIsFoundAgain() {
        int size = 2003;
        int[] state = IntStream.range(0, size).map(level -> level * 777 % size).toArray();
        int[] level = SymbolicElimination.positions(state);
        RateMatrix band = Chains.of(size, (s, row) -> {
            row.add(state[Math.min(level[s] + 3, size - 1)], level[s] < size - 1 ? 1 : 0);
            row.add(state[Math.max(level[s] - 2, 0)], level[s] > 0 ? 1 : 0);
        });
        assertThat(EliminationOrdering.natural(band).rows()).isGreaterThan(100);
        assertThat(EliminationOrdering.best(band, EliminationOrdering.natural(band), SolverMonitor.UNLIMITED)
                        .rows())
                .isLessThan(8);
    }

    @Test
    void aStoppedIterationReturnsADistributionWithoutABound() {
        SolverMonitor stopping = new SolverMonitor() {
            @Override
            public void spend(double work) {
                throw new StoppedException();
            }
        };
        StationaryDistribution stopped = new GaussSeidel(twoEnds(3).matrix(), stopping).solve(1e7);
        assertThat(stopped.error()).isInfinite();
        assertThat(Arrays.stream(stopped.probabilities()).sum()).isBetween(1 - 1e-12, 1 + 1e-12);
    }
}
