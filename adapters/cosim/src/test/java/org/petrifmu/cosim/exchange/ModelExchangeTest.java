package org.petrifmu.cosim.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.cosim.fmu.Tiny;
import org.petrifmu.cosim.system.Workbench;

/** Model Exchange FMUs of both versions against closed forms. */
class ModelExchangeTest {
    @TempDir
    Path folder;

    /** Dropped from 1 m. It keeps the share e of its speed, and never comes to rest. */
    private static Tiny ball(int version) {
        return new Tiny("a", version)
                .output("height", 1)
                .output("speed", 0)
                .variable("dh", Tiny.Kind.DERIVATIVE, 0, "")
                .variable("dv", Tiny.Kind.DERIVATIVE, 0, "")
                .parameter("e", 0.7)
                .output("bounces", 0)
                .code(Tiny.Hook.DERIVE, "x.dh = x.speed; x.dv = -9.81;")
                .code(Tiny.Hook.INDICATOR, "x.height")
                .code(Tiny.Hook.EVENT, "if (x.height <= 0 && x.speed < 0) { x.speed *= -x.e; x.bounces++; }");
    }

    private static double heightOfBall(double time, double e) {
        double fall = Math.sqrt(2 / 9.81);
        double left = time + fall;
        double flight = 2 * fall;
        while (left > flight) {
            left -= flight;
            flight *= e;
        }
        return 9.81 / 2 * left * (flight - left);
    }

    private Map<String, List<Double>> run(double step, double stop, String keys) throws IOException {
        return new Workbench(folder)
                .run("{step: " + step + ", stop: " + stop + ", components: {a: {fmu: a.fmu, " + keys + "}}}");
    }

    @ParameterizedTest
    @CsvSource({"2, 0.01", "3, 0.01", "2, 2.5", "3, 0.5"})
    void aBallBouncesWhereItShouldAtAnyStep(int version, double step) throws IOException {
        ball(version).write(folder);
        Map<String, List<Double>> trace = run(step, 2.5, "");
        for (int row = 0; row < trace.get("time").size(); row++) {
            assertThat(trace.get("a.height").get(row))
                    .isCloseTo(heightOfBall(trace.get("time").get(row), 0.7), within(1e-11));
        }
        assertThat(heightOfBall(1, 0.7)).isCloseTo(0.225060, within(1e-6));
    }
}
