package org.petrifmu.cosim.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostic;

class BadSystemsTest {
    private static final String GOOD = """
            step: 1
            stop: 4
            components:
              t: {table: a.csv}
              a: {fmu: probe.fmu, set: {gear: low, on: true}}
              b: {fmu: probe.fmu, set: {gain: 2}}
            connections:
              - t.v -> a.u
              - a.y -> b.u
              - a.last_gear -> b.gear
              - a.was_on -> b.on
            events:
              - {at: 2, set: {a.gear: high}}
            """;

    private Workbench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        bench = new Workbench(folder);
        bench.write("a.csv", "time,v [km/h],share [%]\n0,0,0\n4,36,1\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            step: 1      | step: 0             | 1  | step: must be finite and positive
            step: 1      | step: 0,5           | 1  | with a decimal point
            step: 1      | step: 1e-20         | 1  | lost in the rounding
            stop: 4      | stopp: 4            | 2  | did you mean 'stop'?
            stop: 4      | stop: -1            | 2  | after the start
            a.csv        | b.csv               | 4  | there is no file
            a.csv        | a.csv, fmu: x       | 4  | exactly one of
            a.csv        | a.csv, after: hodl  | 4  | did you mean 'hold'?
            a.csv        | a.csv, mode: sample | 4  | only a net has this key
            gain: 2      | gian: 2             | 6  | did you mean 'gain'?
            gain: 2      | gain: 101           | 6  | at most 100
            gain: 2      | y: 2                | 6  | cannot be set
            gain: 2      | u: 2                | 9  | both connected and set
            gear: low    | gear: 2             | 5  | one of low, high
            , on: true   | ` `                 | 5  | the input 'on' is not connected
            t.v -> a.u   | t.w -> a.u          | 8  | 't' has no variable 'w'
            t.v -> a.u   | t.v -> a.uu         | 8  | did you mean 'u'?
            t.v -> a.u   | tt.v -> a.u         | 8  | unknown component 'tt'
            t.v -> a.u   | a.u -> t.v          | 8  | write 't.v -> a.u'
            t.v -> a.u   | t.share -> a.u      | 8  | cannot convert % (a ratio) to m/s (a speed)
            t.v -> a.u   | `{from: t.v, to: a.u, gain: 0.2778}` | 8 | would convert twice
            a.y -> b.u   | a.y -> b.u~  - t.v -> b.u | 10 | connected twice: line 9
            a.y -> b.u   | a.gain -> b.u       | 9  | is a parameter, not an output
            a.y -> b.u   | a.was_on -> b.u     | 9  | is boolean, but b.u is real
            a.last_gear  | a.y                 | 10 | is real, but b.gear is integer
            a.last_gear -> b.gear | `{from: a.last_gear, to: b.gear, offset: 1}` | 10 | 'low' arrives as 2
            a.was_on     | a.last_gear         | 11 | is integer, but b.on is boolean
            at: 2        | at: -2              | 13 | before the start
            a.gear: high | a.u: 1              | 13 | is connected, so an event cannot set it
            a.gear: high | a.fail_at: 1        | 13 | cannot change during a run
            high}}       | high}}~  - {at: 1.5, set: {a.gear: low}} | 14 | in the same step
            """)
    void oneMistakeGivesOneMessage(String text, String replacement, int line, String message) {
        List<Diagnostic> diagnostics = errorsOf(GOOD.replace(text, replacement.replace('~', '\n')));
        assertThat(diagnostics).singleElement().asString().contains("system.yaml:" + line + ": ", message);
    }

    @Test
    void allMistakesComeAtOnce() {
        String system = GOOD.replace("step: 1", "step: fast")
                .replace("gain: 2", "gian: 2")
                .replace("a.y -> b.u", "a.x -> b.u")
                .replace("a.gear: high", "a.gear: top");
        assertThat(errorsOf(system))
                .extracting(error -> error.location().line())
                .containsExactly(1, 6, 9, 13);
    }

    @Test
    void theSystemThatTheyAreMadeFromIsSound() throws IOException {
        assertThat(bench.run(GOOD).get("b.last_gear")).containsExactly(1.0, 1.0, 1.0, 1.0, 4.0);
        assertThat(bench.warnings()).isEmpty();
    }

    private List<Diagnostic> errorsOf(String system) {
        return catchThrowableOfType(BadInputException.class, () -> bench.run(system))
                .errors();
    }
}
