package org.petrifmu.validation.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.export.CCompiler;
import org.petrifmu.export.Driver;
import org.petrifmu.export.Exported;
import org.petrifmu.export.Program;

class SanitizedVehicleTest {
    private static final Path ROOT = Path.of(System.getProperty("petrifmu.root"));

    @Test
    void staysFiniteAndCleanAtTheBoundsOfItsSettings(@TempDir Path folder) {
        Driver.requireSanitizers(folder);
        List<String> arguments = new ArrayList<>(Driver.SANITIZERS);
        arguments.add("-I" + ROOT.resolve("scenarios/hybrid/vehicle/sources"));
        arguments.add("-I" + ROOT.resolve("fmu-export/src/main/c"));
        arguments.add("-I" + Exported.C_SOURCES);
        arguments.add(ROOT.resolve("validation/src/test/c/vehicle_corners.c").toString());
        CCompiler.find().compile(folder, arguments, "corners");
        assertThat(Program.run("", List.of(folder.resolve("corners").toString())))
                .isEqualTo("the vehicle holds\n");
    }
}
