package org.petrifmu.application.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;

class OutcomeTest {
    /** The reference is 100 with a tolerance of 0.001, and the case asks for an error of 5 %. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            within the tolerance,            numerical,  0, 100.0009, 100.0009, 100.0009, true,  PASS
            an error bound is no excuse,     numerical,  0, 100.0011, 99,       101,      true,  MISS
            right but not converged,         numerical,  0, 100,      100,      100,      false, INCONCLUSIVE
            an infinite mean time,           numerical,  0, Infinity, Infinity, Infinity, true,  MISS
            no value,                        numerical,  0, NaN,      NaN,      NaN,      true,  INCONCLUSIVE
            covered,                         simulation, 0, 102.9,    99.9,     105.9,    true,  PASS
            not covered,                     simulation, 0, 103.1,    100.1,    106.1,    true,  MISS
            the long side points away,       simulation, 0, 102,      101,      106,      true,  MISS
            the long side points towards,    simulation, 0, 98,       97,       102,      true,  PASS
            covered by a wide interval,      simulation, 0, 100,      90,       110,      true,  INCONCLUSIVE
            covered by an unbounded one,     simulation, 0, 100,      99,       Infinity, true,  INCONCLUSIVE
            3 and 3.89 add up to 4.91,       fmu,        1, 104.9,    101.9,    107.9,    true,  PASS
            3 and 3.89 add up to no more,    fmu,        1, 104.95,   101.95,   107.95,   true,  MISS
            """)
    void theRule(
            String what,
            String method,
            double standardError,
            double value,
            double low,
            double high,
            boolean converged,
            Verdict verdict) {
        Case of = new Case(
                new Case.Model("net", Path.of("net.yaml"), Map.of(), null),
                Text.of("m"),
                new Case.Reference(100, 0.001, standardError, "", "", false),
                method,
                new Case.WorkCounter(0.05, 1, 1, 0),
                true,
                "",
                Location.NONE);
        assertThat(Outcome.judge(of, method, new Estimate(value, low, high, converged, ""))
                        .verdict())
                .as(what)
                .isEqualTo(verdict);
    }
}
