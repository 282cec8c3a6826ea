package org.petrifmu.io.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
    /** From the units' definitions. */
    @ParameterizedTest
    @CsvSource({
        "36, km/h, 10, m/s", "100, mph, 160.9344, km/h", "40, %, 0.4, 1", "25, degC, 298.15, K",
        "212, degF, 100, °C", "-40, degC, -40, degF", "53, kW, 53000, W", "1, kWh, 3.6e6, J",
        "60, rpm, 6.283185307179586, rad/s", "1, FIT, 1e-9, 1/h", "1, MW, 1e9, mW", "2, bar, 200, kPa"
    })
    void convertsBothWays(double value, String from, double converted, String to) {
        Units.Conversion there = Units.conversion(from, to).orElseThrow();
        Units.Conversion back = Units.conversion(to, from).orElseThrow();
        assertThat(there.gain() * value + there.offset()).isCloseTo(converted, withinPercentage(1e-12));
        assertThat(back.gain() * converted + back.offset()).isCloseTo(value, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"W, Wh", "N.m, J", "rpm, Hz", "ms, m/s", "furlong, m", "mw, W"})
    void refusesOtherQuantitiesAndUnknownUnits(String from, String to) {
        assertThat(Units.conversion(from, to)).isEmpty();
    }
}
