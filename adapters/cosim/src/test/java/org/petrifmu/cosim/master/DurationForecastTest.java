package org.petrifmu.cosim.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.analysis.SystemStudy;
import org.petrifmu.cosim.analysis.TrialTiming;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.formats.system.Overrides;

/** The clock is one that moves by a fixed amount at each reading, so every step seems to take that long. */
class DurationForecastTest {
    private static final long MILLISECOND = 1_000_000;

    private final List<Diagnostic> warnings = new ArrayList<>();
    private final Monitor monitor = new Monitor() {
        @Override
        public void warn(Diagnostic advice) {
            warnings.add(advice);
        }
    };
    private Workbench bench;
    private long now;

    @BeforeEach
    void writeParts(@TempDir Path folder) throws IOException {
        bench = new Workbench(folder);
        bench.write("load.csv", "time,x\n0,0\n4,4\n");
        bench.write(
                "part.yaml", "{time_unit: h, inputs: {x: 0}, places: {Up: 1}, transitions: {fail: {in: Up, rate: x}}}");
    }

    private CoupledSystem system(long steps, String table, String more) throws IOException {
        return bench.load("""
    step: 1
    stop: %d
    components: {load: {table: load.csv%s}, part: {net: part.yaml}}
    connections: [load.x -> part.x]
    measures: {up: "at(%d, part.marking.Up)"}
    %s
    """.formatted(steps, table, steps, more), Overrides.NONE);
    }

    /** Steps of the warm-up take five times as long. Returns the rows that the forecast has needed. */
    private int watch(CoupledSystem loaded) {
        try (CoupledSystem system = loaded) {
            now = 0;
            DurationForecast forecast = new DurationForecast(
                    system,
                    new DurationForecast.Work(system.grid().stop(), 1, 1),
                    () -> now += (now < 1500 * MILLISECOND ? 50 : 10) * MILLISECOND,
                    warnings::add);
            int rows = 0;
            while (!forecast.isDecided()) {
                forecast.row(rows++, new double[0]);
            }
            forecast.row(rows, new double[0]);
            return rows;
        }
    }

    @Test
    void aLongRunIsAnnouncedOnceWithinSecondsAtItsSpeedAfterTheWarmUp() throws IOException {
        watch(system(1_800_000, "", ""));
        assertThat(now).isLessThan(3200 * MILLISECOND);
        assertThat(warnings).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(Code.LONG_RUN);
            assertThat(warning.message()).contains("1,800,000 steps", "5.0 h").doesNotContain("cycle-jump");
        });
    }

    @Test
    void aRunThatIsSlowOnlyAtFirstOrShortIsNot() throws IOException {
        watch(system(300_000, "", ""));
        assertThat(watch(system(1000, "", ""))).isLessThanOrEqualTo(10);
        assertThat(warnings).isEmpty();
    }

    @Test
    void cycleJumpingIsNamedWhereTheTablesRepeat() throws IOException {
        watch(system(1_800_000, ", after: repeat", ""));
        watch(system(1_800_000, "", "period: 10 min"));
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.message().contains("--method cycle-jump"));
    }

    @Test
    void anAnalysisCountsTheRunsThatItNeedsAtLeast() throws IOException {
        try (CoupledSystem system = system(90_000, "", "")) {
            SystemStudy study =
                    new SystemStudy(SystemMeasures.resolve(system, system.measures()), 1, "simulation", null);
            Settings settings = Settings.defaults().withThreads(2);
            LongSupplier clock = () -> now += 10 * MILLISECOND;
            TrialTiming.warnIfLong(study, settings.withReplications(4), monitor, clock);
            TrialTiming.warnIfLong(study, settings.withMaxSeconds(60), monitor, clock);
            assertThat(warnings).isEmpty();
            TrialTiming.warnIfLong(study, settings, monitor, clock);
            assertThat(warnings)
                    .singleElement()
                    .extracting(Diagnostic::message)
                    .asString()
                    .contains("15 min", "32 runs", "4.0 h", "2 threads");
        }
    }

    @Test
    void aPeriodIsAPositiveTime() throws IOException {
        try (CoupledSystem stated = system(10, "", "period: 10 min");
                CoupledSystem open = system(10, "", "")) {
            assertThat(stated.period()).hasValue(600);
            assertThat(open.period()).isEmpty();
        }
        assertThatThrownBy(() -> system(10, "", "period: 0"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("period");
    }
}
