package org.petrifmu.cosim.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.cosim.fmu.Tiny;
import org.petrifmu.cosim.fmu.Tiny.Kind;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.ssp.SspWriter;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.system.Overrides;

/** The expected values follow from the definitions in {@link #UNITS}. */
class DefinedUnitsTest {
    private static final String UNITS = """
            <Unit name='1/min'><BaseUnit rad='1' s='-1' factor='0.10471975511965977'/></Unit>
            <Unit name='1/s'><BaseUnit rad='1' s='-1'/></Unit>
            <Unit name='kg/h'><BaseUnit kg='1' s='-1' factor='0.0002777777777777778'/></Unit>
            <Unit name='kg/s'><BaseUnit kg='1' s='-1'/></Unit>
            <Unit name='degRe'><BaseUnit K='1' factor='1.25' offset='273.15'/></Unit>
            <Unit name='shift'><BaseUnit s='1' factor='28800'/></Unit>
            <Unit name='mi'><BaseUnit m='1' factor='1852'/></Unit>
            """;
    private static final String PAIR = """
            step: 1
            stop: 2
            components: {a: {fmu: a.fmu, set: {u: 60}}, b: {fmu: b.fmu}}
            connections: [a.y -> b.u]
            """;

    @TempDir
    Path folder;

    private Workbench bench;

    @BeforeEach
    void makeBench() throws IOException {
        bench = new Workbench(folder);
    }

    private static Tiny relay(String name, int version, String unit) {
        return new Tiny(name, version)
                .variable("y", Kind.OUTPUT, 60, unit)
                .variable("u", Kind.INPUT, 0, unit)
                .units(UNITS)
                .step("x.y = x.u;");
    }

    private double last(String system) throws IOException {
        return bench.run(system).get("b.y").get(2);
    }

    @ParameterizedTest
    @CsvSource({
        "1/min, 1/s, 6.283185307179586",
        "kg/h, kg/s, 0.016666666666666666",
        "degRe, degC, 75",
        "1/min, rpm, 60",
        "shift, d, 20"
    })
    void aConnectionConvertsByTheDefinitions(String from, String to, double expected) throws IOException {
        relay("a", 2, from).write(folder);
        relay("b", 3, to).write(folder);
        assertThat(last(PAIR)).isCloseTo(expected, withinPercentage(1e-11));
        assertThat(bench.warnings()).isEmpty();
    }

    @Test
    void aDeclaredTypeGivesTheUnitAndSaysThatItIsADifference() throws IOException {
        relay("a", 2, "degRe")
                .replace("unit='degRe'", "declaredType='Rise'")
                .replace(
                        "</UnitDefinitions>",
                        "</UnitDefinitions><TypeDefinitions><SimpleType name='Rise'><Real unit=\"degRe\" relativeQuantity='true'/></SimpleType></TypeDefinitions>")
                .write(folder);
        relay("b", 3, "K").write(folder);
        assertThat(last(PAIR)).isEqualTo(75);
    }

    @Test
    void aKnownUnitOfAnUnusualSizeIsFollowedWithAWarning() throws IOException {
        relay("a", 2, "mi").write(folder);
        relay("b", 2, "m").write(folder);
        assertThat(last(PAIR)).isEqualTo(60 * 1852);
        assertThat(bench.warnings()).singleElement().asString().contains("a.y", "mi (defined as 1852 m)");
    }

    @ParameterizedTest
    @CsvSource({
        "kg/s, 90 kg/h, 0.025",
        "1/s, 60 rpm, 6.283185307179586",
        "1/min, 5 1/min, 5",
        "shift, 2 days, 6",
        "degRe, 100 degC, 80",
        "km/h, 10 m/s, 36"
    })
    void aStartValueIsConverted(String unit, String value, double expected) throws IOException {
        relay("b", 2, unit).write(folder);
        assertThat(last("{step: 1, stop: 2, components: {b: {fmu: b.fmu, set: {u: " + value + "}}}}"))
                .isCloseTo(expected, withinPercentage(1e-11));
    }

    @ParameterizedTest
    @CsvSource({"1/min, 50 Hz", "1/s, 2 per day", "kg/s, 3 kg"})
    void aStartValueOfAnotherQuantityIsRefused(String unit, String value) throws IOException {
        relay("b", 2, unit).write(folder);
        assertThatThrownBy(() -> last("{step: 1, stop: 2, components: {b: {fmu: b.fmu, set: {u: " + value + "}}}}"))
                .hasMessageContainingAll("cannot convert '" + value, "defined as");
    }

    @Test
    void aParametersLabelIsHeldToTheDefinedUnit() throws IOException {
        relay("b", 2, "kg/s").write(folder);
        assertThatThrownBy(
                        () -> last(
                                "{step: 1, stop: 2, parameters: {flow: {value: 90, unit: kg/h}}, components: {b: {fmu: b.fmu, set: {u: flow}}}}"))
                .hasMessageContaining("is in kg/s, but the parameter's unit says kg/h");
    }

    @Test
    void sspGetsEachMeaningOfAName() throws IOException {
        relay("a", 2, "mi").write(folder);
        relay("b", 2, "mi")
                .units("<Unit name='mi'><BaseUnit m='1' factor='1609.344'/></Unit>")
                .write(folder);
        Path archive = folder.resolve("out.ssp");
        try (CoupledSystem system = bench.load(PAIR, Overrides.NONE)) {
            SspWriter.write(system, archive, net -> () -> "", new Diagnostics());
        }
        try (FileSystem zip = FileSystems.newFileSystem(archive)) {
            assertThat(Files.readString(zip.getPath("SystemStructure.ssd")))
                    .containsIgnoringWhitespaces(
                            "<ssc:Unit name=\"mi\"><ssc:BaseUnit m=\"1\" factor=\"1852\"/>",
                            "<ssc:Unit name=\"mi (2)\"><ssc:BaseUnit m=\"1\" factor=\"1609.344\"/>");
        }
        try (CoupledSystem system = SystemFile.load(archive, Overrides.NONE, new Diagnostics());
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            assertThat(Workbench.trace(system, run).get("b.y").get(2))
                    .isCloseTo(60 * 1852 / 1609.344, withinPercentage(1e-11));
        }
    }
}
