package org.petrifmu.cosim.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.formats.system.Overrides;

/** Archives that have sources and no binary, as other tools write them. */
class SourceFmusTest {
    /** Has no function that it has no use for, and includes no header of the standard. */
    private static final String BARE = """
        #include <stdlib.h>
        double rate(void);
        void *m_fmi2Instantiate(void) { return calloc(1, sizeof(double)); }
        void m_fmi2FreeInstance(void *self) { free(self); }
        int m_fmi2SetupExperiment(void) { return 0; }
        int m_fmi2EnterInitializationMode(void) { return 0; }
        int m_fmi2ExitInitializationMode(void) { return 0; }
        int m_fmi2Terminate(void) { return 0; }
        int m_fmi2DoStep(double *self, double t, double h) { (void)t; *self += rate() * h; return 0; }
        int m_fmi2GetReal(double *self, unsigned *r, size_t n, double *y) { (void)r; (void)n; *y = *self; return 0; }
        """;

    private static final String DESCRIPTION = """
        <fmiModelDescription fmiVersion='2.0' modelName='m' guid='m'>
        <CoSimulation modelIdentifier='m'>%s</CoSimulation>
        <ModelVariables><ScalarVariable name='y' valueReference='0' causality='output'><Real/></ScalarVariable></ModelVariables>
        </fmiModelDescription>
        """;

    @TempDir
    Path folder;

    /** The output after 2 s, in each of two runs. */
    private List<Double> run(Map<String, String> files) throws IOException {
        Map<String, byte[]> entries = new HashMap<>();
        files.forEach((name, text) -> entries.put(name, text.getBytes(StandardCharsets.UTF_8)));
        Probe.zip(folder.resolve("m.fmu"), entries);
        try (CoupledSystem system = new Workbench(folder)
                        .load("{step: 1, stop: 2, components: {a: {fmu: m.fmu}}}", Overrides.NONE);
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            return List.of(
                    Workbench.trace(system, run).get("a.y").get(2),
                    Workbench.trace(system, run).get("a.y").get(2));
        }
    }

    @Test
    void prefixedNamesOddPathsAndMissingFunctions() throws IOException {
        String listed =
                "<SourceFiles><File name='./m.c'/><File name='lib\\rate.c'/><File name='sources/m.c'/><File name='m.h'/></SourceFiles>";
        assertThat(run(Map.of(
                        "modelDescription.xml",
                        DESCRIPTION.formatted(listed),
                        "sources/m.c",
                        BARE,
                        "sources/m.h",
                        "#error not to be compiled\n",
                        "sources/lib/rate.c",
                        "double rate(void) { return 3; }\n")))
                .containsExactly(6.0, 6.0);
    }

    @Tag("slow")
    @Test
    void eachSetOfABuildDescriptionHasItsOwnOptions() throws IOException {
        String build = """
            <fmiBuildDescription fmiVersion='3.0'>
            <BuildConfiguration modelIdentifier='m' platform='aarch32-none'><SourceFileSet><SourceFile name='absent.c'/></SourceFileSet></BuildConfiguration>
            <BuildConfiguration modelIdentifier='m'>
              <SourceFileSet language='C99'>
                <SourceFile name='m.c'/><SourceFile name='rate.c'/>
                <PreprocessorDefinition name='K' value='2'/><PreprocessorDefinition name='BROKEN' optional='true'/>
              </SourceFileSet>
              <SourceFileSet language='C11'>
                <SourceFile name='./factor.c'/><PreprocessorDefinition name='K' value='5'/><IncludeDirectory name='./include/'/>
              </SourceFileSet>
              <Library name='m' external='true'/>
            </BuildConfiguration></fmiBuildDescription>
            """;
        assertThat(run(Map.of(
                        "modelDescription.xml",
                        DESCRIPTION.formatted(""),
                        "sources/buildDescription.xml",
                        build,
                        "sources/m.c",
                        BARE,
                        "sources/rate.c",
                        "#ifndef BROKEN\ndouble factor(void);\ndouble rate(void) { return K * factor(); }\n#endif\n",
                        "sources/factor.c",
                        "#include <seven.h>\n_Static_assert(K == 5, \"K\");\ndouble factor(void) { return K * SEVEN; }\n",
                        "sources/include/seven.h",
                        "#include \"fmi3Functions.h\"\nfmi3DoStepTYPE declared;\n#define SEVEN (6 + fmi3True)\n")))
                .containsExactly(140.0, 140.0);
    }

    @Tag("slow")
    @Test
    void sourcesThatDoNotCompileAreNamedWithTheMissingBinary() {
        assertThatThrownBy(() -> run(Map.of(
                        "modelDescription.xml",
                        DESCRIPTION.formatted(""),
                        "sources/all.c",
                        "#error needs Windows\n",
                        "binaries/win32/m.dll",
                        "")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("it has binaries for win32", "cannot be compiled", "needs Windows");
    }
}
