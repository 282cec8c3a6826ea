package org.petrifmu.validation.export;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.export.ExampleNets;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.Exported;
import org.petrifmu.export.Program;

/** An exported FMU in libcosim, which does not import FMI 3. */
@Tag("interop")
class LibcosimTest {
    @Test
    void simulatesToTheEnginesNumbers(@TempDir Path folder) throws JsonProcessingException {
        Program.require(
                "install libcosimpy, and name its Python with -Dpetrifmu.python=",
                Program.PYTHON,
                "-c",
                "import libcosimpy");
        new Experiment("libcosim_jobs.py", "simulate", 0, true, Map.of())
                .expectTheEnginesNumbers(Exported.of(ExampleNets.EVERY_FEATURE, ExportOptions.host(), folder));
    }
}
