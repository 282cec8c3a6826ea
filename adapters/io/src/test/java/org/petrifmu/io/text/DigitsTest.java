package org.petrifmu.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.analysis.Estimate;

class DigitsTest {
    @ParameterizedTest
    @CsvSource({
        "0.766627, 0.764188, 0.769011, 0.7666, 0.7641 to 0.7691, 0.32 %",
        "1675321.7, 1658800, 1691900, 1.675e6, 1.658e6 to 1.692e6, 0.99 %",
        "2.992014976e-6, 2.992013e-6, 2.992017e-6, 2.9920150e-6, 2.9920130e-6 to 2.9920170e-6, 7e-7",
        "0.999999999998, 0.99999999999775, 0.99999999999825, 0.99999999999800, 0.99999999999775 to 0.99999999999825, 3e-13",
        "0, 0, 3.04e-7, 0, 0 to 3.1e-7, ''",
        "0.5, 0.5, 0.5, 0.5, exact, ''",
        "1234.5, 1000.2, Infinity, 1230, 1000 to infinity, ''",
        "Infinity, Infinity, Infinity, infinity, exact, ''",
        "NaN, -Infinity, Infinity, none, unknown, ''",
        "NaN, 2500.7, Infinity, none, 2500 to infinity, ''",
        "-0.0123, -2.5, 2.47, -0.012, -2.5 to 2.5, 21000 %"
    })
    void showsWhatTheIntervalSupports(
            double value, double low, double high, String shown, String interval, String error) {
        Estimate estimate = new Estimate(value, low, high, true, "");

        assertThat(Digits.value(estimate)).isEqualTo(shown);
        assertThat(Digits.interval(estimate)).isEqualTo(interval);
        assertThat(Digits.relativeError(estimate)).isEqualTo(error);
    }
}
