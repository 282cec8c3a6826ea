package org.petrifmu.application.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.text.ValueList;

class FormulaTextTest {
    @Test
    void leavesWhatAQueryAsksAboutAlone() {
        assertThat(FormulaText.at("total(min(t, 9), t) / t + throughput(t) * `a t` + 1e3*tt", 2.5))
                .isEqualTo("total(min(2.5, 9), t) / 2.5 + throughput(t) * `a t` + 1e3*tt");
        assertThat(FormulaText.inline("2 / up + steady (up) + `up`", Map.of("up", "1 - x")))
                .isEqualTo("2 / (1 - x) + steady(up) + (1 - x)");
    }

    @Test
    void findsTimesPastCommasAndParenthesesInNames() {
        String text = "reach(max(a, b), `x),` > 0) + at(7, if(a, b, c))";

        assertThat(FormulaText.times(text)).containsExactly("max(a, b)", "7");
        assertThat(FormulaText.overTime(text)).isEqualTo("reach(t, `x),` > 0) + at(t, if(a, b, c))");
    }

    @Test
    void stepsMeetRoundNumbers() {
        assertThat(ValueList.parse(Text.of("-0.2:0.3:6"), ""))
                .containsExactly("-0.2", "-0.1", "0", "0.1", "0.2", "0.3");
        assertThat(ValueList.parse(Text.of("2e-6:2e-3:4:log"), "")).containsExactly("2e-6", "2e-5", "0.0002", "0.002");
    }
}
