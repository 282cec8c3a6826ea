package org.petrifmu.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.netfile.NetFile;

/** Another tool's file stands wherever a net does. */
class ImportCommandsTest {
    /** On the page 'B side', K tokens leave one by one, each after 1/2 on average. */
    private static final String PAGES = """
            <project><gspn name='A'><nodes><place name='Q'/></nodes></gspn>
            <gspn name='B side'><nodes><template name='K' type='INTEGER'/><place name='P' marking='K'/>
            <transition name='T' type='EXP' delay='2' nservers='1'/></nodes>
            <edges><arc tail='P' head='T' kind='INPUT'/></edges></gspn></project>
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static String petrifmu(int code, Object... arguments) {
        StringWriter printed = new StringWriter();
        PrintWriter out = new PrintWriter(printed);
        int actual = Main.run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new), out, out);
        assertThat(actual).as(printed.toString()).isEqualTo(code);
        return printed.toString();
    }

    private static Map<String, String> lastRow(Path trace) throws IOException {
        List<String> lines = Files.readAllLines(trace);
        String[] names = lines.get(0).replace("\"", "").split(",");
        String[] values = lines.get(lines.size() - 1).split(",");
        return IntStream.range(0, names.length).boxed().collect(Collectors.toMap(i -> names[i], i -> values[i]));
    }

    @Test
    void aPageATemplateAndAUnitAreChosenOnTheCommandLine() throws IOException {
        String page = write("net.txt", PAGES) + "#B side";
        assertThat(petrifmu(2, "check", page)).contains("--set K=");
        assertThat(petrifmu(0, "check", page, "--set", "K=3")).contains("in seconds", "--set time_unit=");
        assertThat(petrifmu(0, "check", page, "--set", "K=3", "--set", "time_unit=h", "--json"))
                .containsPattern("\"time_unit\" ?: \"h\"")
                .doesNotContain("seconds");
        assertThat(petrifmu(2, "check", page, "--set", "K=3", "--set", "time_unit=week"))
                .contains("'week' is not");
        assertThat(petrifmu(0, "analyze", page, "--sweep", "K=3,7", "--measure", "t=mean_time_to(P == 0)"))
                .contains("1.5", "3.5");
    }

    @ParameterizedTest
    @CsvSource({"K=3, s, true", "time_unit=h, h, false", "time_unit=s, s, false"})
    void anFmuSaysWhenItsTimeUnitIsOnlyAssumed(String setting, String unit, boolean assumed) throws IOException {
        String net = write("net.PNPRO", PAGES.replace("'INTEGER'", "'INTEGER' last-binding='1'")) + "#2";
        Path fmu = folder.resolve("net.fmu");
        assertThat(petrifmu(0, "export", net, "--set", setting, "--platform", "source", "-o", fmu))
                .contains("time unit is " + unit + ".");
        try (FileSystem archive = FileSystems.newFileSystem(fmu)) {
            for (String entry : List.of("modelDescription.xml", "documentation/index.html")) {
                assertThat(Files.readString(archive.getPath(entry)).contains("NO TIME UNIT WAS STATED"))
                        .as(entry)
                        .isEqualTo(assumed);
            }
        }
    }

    @Test
    void casesSubnetsAndSystemsTakeAPage() throws IOException {
        write("net.PNPRO", PAGES);
        Path cases = write("cases.yaml", """
                cases:
                  - {model: "net.PNPRO#B side", set: {K: 3}, measure: mean_time_to(P == 0), expected: 1.5, source: closed form, methods: [numerical]}
                """);
        petrifmu(0, "validate", cases);
        Path top =
                write("top.yaml", "time_unit: h\nsubnets: {s: {net: net.PNPRO#2, copies: 2, parameters: {K: index}}}");
        assertThat(NetFile.load(top, Map.of(), new Diagnostics()).places()).hasSize(2);
        Path system = write(
                "system.yaml",
                "step: 100\nstop: 100\ncomponents: {n: {net: net.PNPRO#2, set: {K: 1000, time_unit: d}}}");
        Path trace = folder.resolve("trace.csv");
        petrifmu(0, "cosim", system, "-o", trace);
        // Read in seconds, some 200 tokens would leave; read in days, one does with the chance 0.002.
        assertThat(lastRow(trace).get("n.marking.P")).isIn("1000", "999");
    }

    @Tag("slow")
    @Test
    void awkwardNamesReachACompiledFmu() throws IOException {
        StringBuilder net = new StringBuilder("<pnml><net type='P/T net'><definition id='time' expression='1e6'/>"
                + "<definition id='int' expression='1'/>");
        List<String> names = List.of("int", "and", "a */ \"b\" \\ ??/", "x`y", "1.5 &lt; ü", "infinite", "if");
        for (int i = 0; i < names.size(); i++) {
            net.append("""
                    <place id='%1$s'><initialMarking><value>1</value></initialMarking></place>
                    <transition id='t%2$d'><name><value>%1$s</value></name><timed><value>true</value></timed>
                    <rate><value>#(%1$s) * time * int</value></rate></transition><arc source='%1$s' target='t%2$d'/>
                    """.formatted(names.get(i), i));
        }
        Path file = write("names.xml", net + "</net></pnml>");
        assertThat(petrifmu(0, "export", file, "-o", folder.resolve("names.fmu")))
                .contains("called 'time_2'", "called 'int_2'", "called 'x'y'");
        Path system = write("system.yaml", "step: 1\nstop: 1\ncomponents: {n: {fmu: names.fmu}}");
        Path trace = folder.resolve("trace.csv");
        petrifmu(0, "cosim", system, "-o", trace);
        assertThat(lastRow(trace))
                .containsEntry("n.fired.and", "1")
                .containsEntry("n.marking.int", "0")
                .containsEntry("n.fired.1.5 < ü", "1");
    }

    @Test
    void encodingsAreRecognised() throws IOException {
        String text = Files.readString(Path.of(
                System.getProperty("petrifmu.root"),
                "adapters/formats/src/test/resources/org/petrifmu/formats/foreign/pumps-iso.pnml"));
        for (byte[] bytes : List.of(
                text.replace("UTF-8", "ISO-8859-1").getBytes(ISO_8859_1),
                ("\uFEFF" + text.replace("UTF-8", "ISO-8859-1")).getBytes(UTF_8),
                ("\n" + text).replace("\n", "\r\n").getBytes(UTF_8),
                text.getBytes(UTF_16))) {
            Diagnostics diagnostics = new Diagnostics();
            Path file = Files.write(folder.resolve("net.pnml"), bytes);
            assertThat(NetFile.read(file, diagnostics).name().value()).isEqualTo("Kühlung");
            assertThat(diagnostics.warnings())
                    .noneMatch(warning -> warning.message().contains("UTF-8"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
                    ""                                     @ the file is empty
                    <pnml><net><place id='p'/>             @ is cut off
                    <html><body/></html>                   @ the root <html>
                    <project><modelVersion/></project>     @ holds no net
                    <net/>                                 @ not a TimeNET net
                    <net netclass='eDSPN'/>                @ the net is empty
                    <?xml version='1.0' encoding='X'?><a/> @ unknown encoding X
                    """)
    void whatIsNoNetIsAnError(String text, String cause) throws IOException {
        assertThat(petrifmu(2, "check", write("net.pnml", text))).contains("net.pnml", cause);
    }

    @Test
    void noEntityIsLoaded() throws IOException {
        Path other = write("other.txt", "Elsewhere");
        Path file = write(
                "net.pnml",
                "<!DOCTYPE pnml [<!ENTITY e SYSTEM '" + other.toUri()
                        + "'>]><pnml><net><name><text>&e;</text></name><place id='p'/></net></pnml>");
        assertThat(petrifmu(2, "check", file)).contains("has a DOCTYPE").doesNotContain("Elsewhere");
    }
}
