package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.cli.Bench.json;
import static org.petrifmu.cli.Bench.value;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeTraceTest {
    /** The reliability is exp(-H), where H sums load / 1 MW over the hours that it is on and driving. */
    private static final String PART = """
            name: part
            time_unit: h
            inputs:
              load: {start: 0, unit: W, min: 0, max: 50000}
              phase: {values: [parking, driving]}
              live: {start: true}
            places: {Ok: 1}
            transitions:
              fail: {in: Ok, rate: live * (phase == driving) * load / 1e6}
            measures:
              reliability: 1 - reach(30, Ok == 0)
            """;

    /** An hour at 10 kW, half an hour at 40 kW, then parked or off: H is 0.03 in each period of 3 h. */
    private static final String PROFILE =
            "time,load,phase,live/0,10000,1,1/3600,40000,1,1/5400,40000,0,1/7200,40000,1,0/10800,20000,1,1";

    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void setUp() {
        bench = new Bench(folder);
    }

    private Run analyze(String rows, String options, Object... more) {
        Path trace = bench.write("trace.csv", rows.replace('/', '\n'));
        List<Object> all = new ArrayList<>(List.of("--json", "--inputs", trace));
        all.addAll(List.of(more));
        return bench.analyze(PART, options, all.toArray());
    }

    private static void assertHazard(Run run, double hazard) {
        assertThat(value(json(run), "/measures/reliability")).isCloseTo(Math.exp(-hazard), within(1e-6));
    }

    @Test
    void repeatsWithTheLastTimeAsPeriod() {
        Run run = analyze(PROFILE, "--repeat");

        assertHazard(run, 0.3);
        assertThat(run.err()).isEmpty();
    }

    @Test
    void holdsTheLastRowOtherwiseAndSaysSo() {
        Run run = analyze(PROFILE, "");

        assertHazard(run, 0.03 + 27 * 0.02);
        assertThat(run.err()).contains("last row holds", "--repeat");
    }

    @Test
    void readsUnitsWordsJumpsAndDecimalCommas() {
        String rows = "Time [h];Load [kW];Phase;live/0;10;Driving;TRUE/1;10;driving;true/1;40,0;driving;true"
                + "/1,5;40;parking;true/2;40;driving;false/3;20;driving;true";

        assertHazard(analyze(rows, "--repeat"), 0.3);
    }

    @Test
    void mapsColumnsAndHoldsWhatIsSet() {
        String rows = "clock,P,phase/0,10,1/60,40,1/90,0,1/180,0,1";
        Run run = analyze(rows, "--repeat --set live=true", "--column", "load=P [kW]", "--column", "time=clock [min]");

        assertHazard(run, 0.3);
        assertThat(run.out()).contains("load from 'P' (converted from kW to W)", "live = true throughout");
    }

    @Test
    void takesATraceThatCosimWrote() {
        bench.write("part.yaml", PART);
        bench.write("profile.csv", PROFILE.replace('/', '\n'));
        Path system = bench.write("system.yaml", """
                step: 1800
                stop: 10800
                components: {road: {table: profile.csv, interpolation: hold}, unit: {net: part.yaml}}
                connections: [road.load -> unit.load, road.phase -> unit.phase, road.live -> unit.live]
                """);
        Path trace = folder.resolve("recorded.csv");
        assertThat(Run.of("cosim", system, "-o", trace).exitCode()).isZero();

        assertHazard(bench.analyze(PART, "--json --repeat --inputs", trace), 0.3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    time,lod,phase,live/0,1,1,1/9,1,1,1            | input 'load': has no column; choose one with --column load=COLUMN, or hold the input with --set load=VALUE; did you mean 'lod'?
                    time,a.load,b.load,phase,live/0,1,1,1,1/9,1,2,1,1 | 'a.load' (2), 'b.load' (3) all fit and differ
                    time,load [kW],phase,live/0,1,1,1/9,51,1,1     | trace.csv:3: column 'load': holds '51', which is 51000 in the input's unit
                    time,load [km],phase,live/0,1,1,1/9,1,1,1      | but the input 'load' is in W
                    time,load,phase,live/0,1,1,1/9,1,flying,1      | trace.csv:3: column 'phase': holds 'flying'; the input 'phase' takes one of parking, driving
                    time,load,phase,live/0,1,1,1/9,,1,1            | trace.csv:3: column 'load': is empty
                    time,load,phase,live/0,1,1,1/9,1,1,1/8,1,1,1   | trace.csv:4: column 'time': goes back from 9 to 8
                    time,load,phase,live/1700000000,1,1,1/1700000009,1,1,1 | subtract the first time
                    time,load,phase,live/0,1,1,1                   | no period to repeat
                    time,load,phase,live/n.a.,1,driving,true/9,1,driving,true/10,1,driving,true | trace.csv:2: this row is neither a header nor a full row
                    when,load,phase,live/0,1,1,1/9,1,1,1           | --column time=NAME
                    time;load;phase;live/0;1.500;1;1/9;2.500;1;1   | '--decimal point'
                    """)
    void refusesWhatItCannotBeSureOf(String rows, String message) {
        Run run = analyze(rows, "--repeat");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
