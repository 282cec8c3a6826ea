package org.petrifmu.engine.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "0,0",
        "-0.0,0",
        "1180,1180",
        "0.30000000000000004,0.3",
        "2.5e-6,2.5e-6",
        "1e12,1e12",
        "-1.5e300,-1.5e300",
        "NaN,NaN"
    })
    void writesWhatAPersonWould(double value, String text) {
        assertThat(Numbers.format(value)).isEqualTo(text);
    }
}
