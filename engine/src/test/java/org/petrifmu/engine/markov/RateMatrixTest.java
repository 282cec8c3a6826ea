package org.petrifmu.engine.markov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateMatrixTest {
    /** Enough for the builder to code the rates, in several chunks. */
    private static final int SIZE = 3_300_000;

    /** From the state given on, no two rates are alike: from the start, in a full chunk, in the last one, or never. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2_500_000, 3_200_000, SIZE})
    @Tag("slow")
    void aLargeMatrixKeepsEveryRateExactly(int variedFrom) {
        IntToDoubleFunction rate = state -> 1.0 / (1 + (state < variedFrom ? state % 40_000 : state));
        RateMatrix ring = Chains.of(SIZE, (state, row) -> row.add((state + 1) % SIZE, rate.applyAsDouble(state)));
        double[] flows = new double[SIZE];
        Arrays.setAll(flows, state -> -rate.applyAsDouble((state + SIZE - 1) % SIZE));
        IntStream.range(0, SIZE).forEach(state -> ring.addScaledRow(state, 1, flows));
        assertThat(IntStream.range(0, SIZE)
                        .filter(state -> flows[state] != 0 || ring.exitRate(state) != rate.applyAsDouble(state))
                        .findFirst())
                .isEmpty();
    }
}
