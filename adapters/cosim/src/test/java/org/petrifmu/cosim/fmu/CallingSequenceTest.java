package org.petrifmu.cosim.fmu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.system.Workbench;

/** What other people's FMUs rely on in the order and the arguments of the calls. */
class CallingSequenceTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aTrueBooleanIsOne(int version) throws IOException {
        new Tiny("a", version)
                .output("y", 0)
                .output("z", 0)
                .input("on", 0)
                .type("on", "Boolean")
                .helper("double one(void) { return 1; }")
                .code(Tiny.Hook.PRELUDE, "double one(void);")
                .step("x.y = m->logging * one(); x.z = x.on;")
                .write(folder);
        Map<String, List<Double>> trace =
                new Workbench(folder).run("{step: 1, stop: 1, components: {a: {fmu: a.fmu, set: {on: true}}}}");
        assertThat(trace.get("a.y")).containsExactly(0.0, 1.0);
        assertThat(trace.get("a.z")).containsExactly(0.0, 1.0);
    }
}
