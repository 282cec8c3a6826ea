package org.petrifmu.reports.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartTest {
    private static final Axis ZERO_TO_TEN = Axis.linear("x", 0, 10);

    @Test
    void longLabelsAreThinnedOut() {
        assertThat(Axis.around("", 0.9999991, 0.9999997).thinned(48).ticks())
                .extracting(Axis.Tick::label)
                .containsExactly("0.9999991", "0.9999993", "0.9999995", "0.9999997");
        assertThat(ZERO_TO_TEN.thinned(48).ticks()).isEqualTo(ZERO_TO_TEN.ticks());
    }

    @Test
    void ticksAreRoundNumbers() {
        assertThat(Axis.around("", 0.13, 0.68).ticks())
                .extracting(Axis.Tick::label)
                .containsExactly("0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7");
        assertThat(Axis.around("", 0, 1.9e6).ticks())
                .extracting(Axis.Tick::label)
                .containsExactly("0", "0.5e6", "1e6", "1.5e6", "2e6");
    }

    @ParameterizedTest
    @CsvSource({"0,0", "5,5", "-5,-5", "1e-13,3e-13", "1e9,1.00000001e9", "1,1.0000000000000002", "-1e299,1e299"})
    void anyRangeFitsOnAFewDistinctTicks(double low, double high) {
        Axis axis = Axis.around("", low, high);
        assertThat(axis.fraction(low)).isBetween(-1e-6, 1.0);
        assertThat(axis.fraction(high)).isBetween(0.0, 1 + 1e-6);
        assertThat(axis.ticks())
                .hasSizeBetween(2, 9)
                .extracting(Axis.Tick::label)
                .doesNotHaveDuplicates();
    }

    @Test
    void aLogarithmicAxisSpacesDecadesEvenly() {
        Axis axis = Axis.logarithmic("", 2e-9, 3e-6);
        assertThat(axis.ticks()).extracting(Axis.Tick::label).containsExactly("1e-9", "1e-8", "1e-7", "1e-6", "1e-5");
        assertThat(axis.fraction(1e-8)).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void aLineBreaksWhereAValueIsMissing() {
        Chart chart = new Chart("t", ZERO_TO_TEN, ZERO_TO_TEN)
                .line("a", Colour.BLUE, new double[] {0, 2, 5, 10}, new double[] {0, 4, Double.NaN, 10});
        assertThat(chart.render().toString()).contains("d=\"M0 10000h0L2000 6000M10000 0h0\"");
    }

    @Test
    void aBoundOfZeroReachesTheFootOfALogarithmicAxis() {
        Chart chart = new Chart("t", ZERO_TO_TEN, Axis.logarithmic("", 1, 100))
                .range("a", Colour.BLUE, new double[] {0, 10}, new double[] {0, 10}, new double[] {10, 100});
        assertThat(chart.render().toString()).contains("d=\"M0 5000L10000 0L10000 5000L0 10000\"");
    }
}
