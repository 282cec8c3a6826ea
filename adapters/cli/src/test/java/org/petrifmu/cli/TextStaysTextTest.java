package org.petrifmu.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.io.xml.XmlElement;

/** One net whose every text would mean something in some output, taken through all of them. */
class TextStaysTextTest {
    private static final String NAME =
            "=1+1;@a,-o \"'\\ ??/ */ </script><x-y> ]]> --> &amp; %n%s #r1# ${tables}${java:os} {} $1 (front)";
    private static final String PROSE = NAME + "\nerror: forged\t\u001b[2J\0\u009b\u202e\u2028\ud800.\uffff";
    private static final String UNSAFE = "[\\p{Cc}\\x{2028}-\\x{202E}&&[^\\r\\n\\t]]|(?m)^error: forged";
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    static Path folder;

    @BeforeAll
    static void exportTheNet() throws IOException {
        String place = "P" + NAME;
        save(
                "net.json",
                Map.of(
                        "name", PROSE,
                        "description", PROSE,
                        "time_unit", "s",
                        "inputs", Map.of(NAME, Map.of("start", 1, "description", PROSE)),
                        "places", Map.of(place, Map.of("tokens", 1, "description", PROSE)),
                        "transitions",
                                Map.of("T" + NAME, Map.of("in", place, "rate", "`" + NAME + "`", "description", PROSE)),
                        "outputs", Map.of("o" + NAME, Map.of("value", "0.5 * `" + place + "`", "unit", PROSE)),
                        "measures", Map.of(NAME, "at(1, `" + place + "`)")));
        save(
                "system.json",
                Map.of(
                        "name",
                        PROSE,
                        "description",
                        PROSE,
                        "step",
                        10,
                        "stop",
                        20,
                        "components",
                        Map.of("c", Map.of("fmu", "net.fmu", "set", Map.of(NAME, 2)))));
        save(
                "cases.json",
                Map.of(
                        "model",
                        "net.json",
                        "source",
                        PROSE,
                        "methods",
                        List.of("numerical"),
                        "cases",
                        List.of(Map.of("measure", NAME, "expected", Math.exp(-1)))));
        Files.writeString(folder.resolve("data.csv"), "time [</script><x-y>\u202e]\n1\n2\n4\n");
        run("export net.json -o net.fmu");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            check net.json                                             |
            check net.json --json                                      |
            validate cases.json                                        |
            validate cases.json --json                                 |
            fit data.csv --distribution exponential --report f.html    | f.html
            analyze net.json --json -o a.csv                           | a.csv
            analyze net.json --report a.html                           | a.html
            view net.json -o v.html                                    | v.html
            cosim system.json --json -o c.csv                          | c.csv
            cosim system.json --report c.html                          | c.html
            convert net.json -o n.pnpro                                | n.pnpro
            convert net.json -o n.pnml                                 | n.pnml
            export net.json --fmi 3 --platform source -o 3.fmu         | 3.fmu
            export net.json --mode expectation --platform source -o e.fmu | e.fmu
            export net.json --platform source -o 2.fmu                 | 2.fmu
            """)
    void nothingBreaksOut(String command, String output) throws IOException {
        String printed = run(command);
        if (command.contains("--json")) {
            assertThat(JSON.readTree(printed).toString()).contains("</script>");
        }
        if (output != null && output.endsWith(".fmu")) {
            try (ZipFile zip = new ZipFile(folder.resolve(output).toFile())) {
                for (var entry : zip.stream().toList()) {
                    assertThat(entry.getName()).matches("\\w[\\w./]*");
                    check(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
                }
            }
        } else if (output != null) {
            check(output, Files.readString(folder.resolve(output)));
        }
    }

    @ParameterizedTest
    @CsvSource({"back.yaml", "back.json"})
    void aConvertedNetKeepsItsTexts(String name) throws IOException {
        run("convert net.json -o " + name);
        assertSameTexts(name);
    }

    private static void assertSameTexts(String name) throws IOException {
        JsonNode original = JSON.readTree(run("check net.json --json"));
        JsonNode converted = JSON.readTree(run("check " + name + " --json"));
        assertThat(converted.get("variables")).isEqualTo(original.get("variables"));
        assertThat(converted.get("name")).isEqualTo(original.get("name"));
    }

    @Test
    void namesComeBackFromTheCompiledFmuAnSspAndATrace() throws IOException {
        run("convert system.json -o system.ssp");
        run("cosim system.ssp -o trace.csv");
        JsonNode result = JSON.readTree(run("analyze net.json --inputs trace.csv --json"));
        assertThat(result.get("measures").get(NAME).get("value").asDouble()).isCloseTo(Math.exp(-2), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name: !!javax.script.ScriptEngineManager []          | as a tag
            measures: {m: "java.lang.System.exit(3)"}            | unknown function
            measures: {m: "1); abort(); (1"}                     | unexpected
            components: {c: {fmu: net.fmu}}                      | it is a system, and a net is needed
            """)
    void aNetCannotRunCode(String text, String message) throws IOException {
        Run run = Run.of(
                "export", Files.writeString(folder.resolve("code.yaml"), text), "-o", folder.resolve("code.fmu"));
        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains(message);
    }

    private static void check(String file, String text) throws IOException {
        switch (file.substring(file.lastIndexOf('.') + 1)) {
            case "html" ->
                assertThat(text)
                        .as(file)
                        .contains("&lt;x-y&gt;")
                        .doesNotContain("<x-y>")
                        .doesNotContainPattern("[\\x00\\e\\x{202E}]");
            case "csv" ->
                assertThat(text)
                        .as(file)
                        .contains("1+1")
                        .doesNotContainPattern("(?m)(^|;)\"?[=@]|,\"?=")
                        .doesNotContainPattern(UNSAFE);
            case "xml", "pnpro", "pnml" ->
                assertThat(tags(XmlElement.parse(text, file))).as(file).doesNotContain("x-y");
            case "yaml" -> {
                Files.writeString(folder.resolve("carried.yaml"), text);
                assertSameTexts("carried.yaml");
            }
            // What is left without the string literals is ours alone.
            case "c", "h" ->
                assertThat(text.replaceAll("\"[^\"\\n]*\"", "")).as(file).doesNotContain("x-y>", "??/");
            default -> assertThat(text).as(file).doesNotContain("<x-y>");
        }
    }

    private static List<String> tags(XmlElement element) {
        List<String> tags = new ArrayList<>(List.of(element.tag()));
        element.children().forEach(child -> tags.addAll(tags(child)));
        return tags;
    }

    private static void save(String name, Map<String, ?> content) throws IOException {
        Files.writeString(
                folder.resolve(name),
                JSON.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(content));
    }

    /** A word with a point is a file. */
    private static String run(String command) {
        Run run = Run.of(Arrays.stream(command.split(" "))
                .map(word -> word.contains(".") ? folder.resolve(word) : word)
                .toArray());
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out() + run.err()).doesNotContainPattern(UNSAFE);
        return run.out();
    }
}
