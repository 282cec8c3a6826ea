package org.petrifmu.validation.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.export.CCompiler;

class SanitizedVehicleTest {
    @Test
    void staysFiniteAndCleanAtTheBoundsOfItsSettings(@TempDir Path folder) {
        Driver.requireSanitizers(folder);
        List<String> arguments = new ArrayList<>(Driver.SANITIZERS);
        arguments.add("-I" + Exported.MODULE.resolveSibling("scenarios/hybrid/vehicle/sources"));
        arguments.add("-I" + Exported.MODULE.resolveSibling("fmu-export/src/main/c"));
        arguments.add(Exported.source("vehicle_corners.c"));
        CCompiler.find().compile(folder, arguments, "corners");
        assertThat(Program.run("", List.of(folder.resolve("corners").toString())))
                .isEqualTo("the vehicle holds\n");
    }
}
