package org.petrifmu.cosim.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedStreamTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''        | ''                 | 0
            stream: 0 | ''                 | 0
            stream: 3 | stream: 3, seed: 2 | 0
            stream: 3 | stream: 3, seed: 1 | 1
            """)
    void warnsOnlyIfBothSeedAndStreamAreShared(String a, String b, int warnings, @TempDir Path folder)
            throws IOException {
        Workbench bench = new Workbench(folder);
        bench.write("n.yaml", "{time_unit: s, places: {Up: 1}, transitions: {fail: {in: Up, rate: 1}}}");
        bench.run("{step: 1, stop: 1, components: {a: {net: n.yaml, set: {%s}}, b: {net: n.yaml, set: {%s}}}}"
                .formatted(a, b));
        assertThat(bench.warnings())
                .hasSize(warnings)
                .allMatch(text -> text.contains("shares seed 1 and stream 3 with 'a'"));
    }
}
