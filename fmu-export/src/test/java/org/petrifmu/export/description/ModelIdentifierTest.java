package org.petrifmu.export.description;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelIdentifierTest {
    @ParameterizedTest
    @CsvSource({
        "two_of_three, two_of_three",
        "Kühler (v2.1), Kuhler_v2_1",
        "2oo3, net_2oo3",
        "../-x, x",
        "AUX, net_AUX",
        "電池, net",
        "a_name_that_goes_on_for_rather_too_long_indeed, a_name_that_goes_on_for_rather_too_long"
    })
    void isAShortCNameAndASafeFileName(String name, String identifier) {
        assertThat(ModelIdentifier.of(name)).isEqualTo(identifier);
    }
}
