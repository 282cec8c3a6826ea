package org.petrifmu.io.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.io.xml.XmlElement;

class DeclaredUnitTest {
    /** Without attributes, the file does not define the unit. */
    private static DeclaredUnit unit(String name, @Nullable String attributes) {
        String base = attributes == null ? "" : "<BaseUnit " + attributes + "/>";
        return UnitDefinitions.read(List.of(XmlElement.parse("<Unit name='" + name + "'>" + base + "</Unit>", "a.xml")))
                .unit(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [m]   |                                 | mm    |                | 1000
            km/h  | m='1' s='-1' factor='0.277778'  | m/s   |                | 0.2777777777777778
            km/h  | ` `                             | m/s   | ` `            | 0.2777777777777778
            1/min |                                 | 1/min | rad='1' s='-1' factor='0.1047' | 1
            rad/s | s='-1'                          | rad/s | rad='1' s='-1' | 1
            rpm   |                                 | rad/s | s='-1'         | 0.10471975511965977
            rpm   | s='-1' factor='0.0166666666667' | rad/s | s='-1'         | 0.10471975511965977
            gal   | m='3' factor='0.004'            | gal   | m='3' factor='0.005' | 0.8
            ppm   | factor='1e-6'                   | %     |                | 1e-4
            g/s   | kg='1' s='-1' factor='0,001'    | g/s   |                | 1
            """)
    void converts(String from, @Nullable String source, String to, @Nullable String target, double gain) {
        assertThat(unit(from, source).to(unit(to, target)).orElseThrow().gain())
                .isCloseTo(gain, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Hz    | s='-1'               | rad/s | rad='1' s='-1'
            1/s   |                      | 1/min | rad='1' s='-1' factor='0.1047'
            apple | ` `                  | pear  | ` `
            km    | m='1' factor='1,000' | m     |
            km    | m='1' factor='0'     | m     |
            m     |                      | km    | m='0.5'
            """)
    void refuses(String from, @Nullable String source, String to, @Nullable String target) {
        assertThat(unit(from, source).to(unit(to, target))).isEmpty();
    }
}
