package org.petrifmu.cosim.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.system.Overrides;

/** Writes systems into a folder, and analyses their measures. */
record Studies(Path folder) {
    /** At 99.99 %, so that correct code leaves such an interval once in 10,000 seeds. */
    static Settings sure(double error) {
        return Settings.defaults().withError(error).withConfidence(0.9999).withThreads(1);
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With the check of the step. */
    Result checked(String system, String method, Settings settings) {
        return run(system, method, study -> study.checked(settings, settings.error(), Monitor.NONE));
    }

    /** Its measure {@code m}, at the system's own step. */
    Estimate estimate(String system, String method, Settings settings) {
        return m(run(system, method, study -> study.estimate(settings, Monitor.NONE)));
    }

    Result run(String system, String method, Function<SystemStudy, Result> analysis) {
        try (CoupledSystem loaded = load(system)) {
            return analysis.apply(of(loaded, method));
        }
    }

    CoupledSystem load(String system) {
        return SystemFile.load(write("system.yaml", system), Overrides.NONE, new Diagnostics());
    }

    static SystemStudy of(CoupledSystem system, String method) {
        return new SystemStudy(
                SystemMeasures.resolve(system, system.measures()),
                system.measures().size(),
                method,
                null);
    }

    static Estimate m(Result result) {
        return result.measures().get("m");
    }

    static void assertCovers(Estimate estimate, double exact, boolean converged) {
        assertThat(exact).as(estimate.toString()).isBetween(estimate.low(), estimate.high());
        assertThat(estimate.converged()).as(estimate.toString()).isEqualTo(converged);
    }
}
