package org.petrifmu.validation.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.validation.master.Systems.PYTHON;
import static org.petrifmu.validation.master.Systems.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.export.Program;

/** The archives that {@code convert} writes, in other people's tools. */
@Tag("interop")
class SspInteropTest {
    /** FMPy carries the schemas of SSP 1.0 and of FMI. */
    private static final String VALIDATE = """
            import os, sys, zipfile, fmpy.ssp, fmpy.validation
            from lxml import etree
            def schema(name):
                return etree.XMLSchema(file=os.path.join(fmpy.ssp.__path__[0], 'schema', 'SystemStructure' + name + '.xsd'))
            archive = zipfile.ZipFile(sys.argv[1])
            ssd = etree.fromstring(archive.read('SystemStructure.ssd'))
            schema('Description').assertValid(ssd)
            for values in ssd.iter('{*}ParameterSet'):
                schema('ParameterValues').assertValid(values)
                print('values', end=' ')
            for component in ssd.iter('{*}Component'):
                print(fmpy.validation.validate_fmu(archive.extract(component.get('source'), sys.argv[2])), end=' ')
            """;

    @TempDir
    Path folder;

    @Test
    void theHybridBenchIsValidAndRunsInLibcosimWithOurResult() throws IOException {
        Program.require("install fmpy and libcosimpy", PYTHON, "-c", "import fmpy, libcosimpy");
        Map<String, double[]> ours = Systems.cosim(folder, Systems.hybridBench());
        assertThat(ours.get("health.power_limit")).startsWith(124_000).endsWith(12_000);
        List<String> outputs = ours.keySet().stream()
                .filter(
                        name -> name.matches(
                                "health\\.(mode|power_limit|cooling|reward.*|fired.*)|vehicle\\.(speed|soc|load|phase|temperature|distance)"))
                .toList();
        assertSameInLibcosim(ours, outputs, 50);
        assertThat(Program.run(
                        "",
                        List.of(
                                PYTHON,
                                "-c",
                                VALIDATE,
                                folder.resolve("system.ssp").toString(),
                                folder.toString())))
                .isEqualTo("values [] [] [] [] ");
    }

    @Test
    void theQuarterTruckRunsAsInItsOwnMaster() throws IOException {
        Program.require("install libcosimpy", PYTHON, "-c", "import libcosimpy");
        Systems.thirdParty("quarter_truck/Chassis.fmu", folder);
        Systems.thirdParty("quarter_truck/Wheel.fmu", folder);
        Map<String, double[]> ours = Systems.cosim(folder, ThirdPartyFmusTest.QUARTER_TRUCK);
        assertSameInLibcosim(ours, List.of("chassis.position", "wheel.position", "wheel.out_tire_f"), 40);
    }

    private void assertSameInLibcosim(Map<String, double[]> ours, List<String> outputs, int stride) throws IOException {
        Path archive = folder.resolve("system.ssp");
        Systems.petrifmu("convert", folder.resolve("system.yaml"), "-o", archive);
        int rows = (ours.get("time").length - 1) / stride;
        String script =
                ROOT.resolve("validation/src/test/python/libcosim_ssp.py").toString();
        Path trace = folder.resolve("libcosim.csv");
        List<String> command =
                new ArrayList<>(List.of(PYTHON, script, archive.toString(), trace.toString(), "" + rows, "" + stride));
        command.addAll(outputs);
        Program.run("", command);
        Map<String, double[]> theirs = Systems.columns(Files.readString(trace));
        for (String name : outputs) {
            for (int row = 0; row < rows; row++) {
                // The masters round their times differently: libcosim counts nanoseconds.
                double expected = ours.get(name)[(row + 1) * stride];
                assertThat(theirs.get(name)[row])
                        .as("%s in row %d", name, row)
                        .isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
            }
        }
    }
}
