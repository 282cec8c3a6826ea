package org.petrifmu.validation.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.export.Program;

/** Uses the zip as a stranger would, with the README and the tutorial as they are written. */
@Tag("interop")
@EnabledOnOs(OS.LINUX)
class InstalledZipTest {
    private static InstalledZip zip;

    @BeforeAll
    static void install(@TempDir Path scratch) {
        zip = new InstalledZip(scratch);
    }

    @AfterAll
    static void remove() {
        if (zip != null) {
            zip.remove();
        }
    }

    @Test
    void theReadmesCommandsRun() {
        List<String> ran = follow("README.md", "cd \"$installed\"\n");
        for (String command : commands()) {
            if (!command.equals("completion")) {
                assertThat(ran).anyMatch(line -> line.contains("petrifmu " + command));
            }
        }
    }

    @Test
    void theTutorialGivesWhatItSays() throws IOException {
        String enter = "mkdir -p \"$installed/../Übung 1\"; cd \"$installed/../Übung 1\"\n";
        assertThat(follow("docs/tutorial.md", enter)).anyMatch(line -> line.startsWith("petrifmu cosim"));

        // Twice the half-width of a 95 % interval: correct code would miss it for one seed in 5000.
        JsonNode points = new ObjectMapper()
                .readTree(zip.run(enter + "petrifmu analyze fan.yaml --sweep temperature=40,70 --json"));
        for (int point = 0; point < 2; point++) {
            double exact = 1 - Math.exp(-0.016 - Math.pow((point == 0 ? 1 : 4) * 8000 / 30000.0, 2.5));
            assertThat(points.at("/points/" + point + "/measures/unreliability/value")
                            .asDouble())
                    .isCloseTo(exact, within(0.02 * exact));
        }

        List<List<String>> rows = zip.run(enter + "cat drive.csv")
                .lines()
                .map(row -> List.of(row.split(",")))
                .toList();
        int running = rows.get(0).indexOf("fan.running");
        int temperature = rows.get(0).indexOf("vehicle.temperature");
        assertThat(rows.get(2990).get(running)).isEqualTo("1");
        assertThat(rows.get(3010).get(running)).isEqualTo("0");
        assertThat(Double.parseDouble(rows.get(rows.size() - 1).get(temperature)))
                .isGreaterThan(Double.parseDouble(rows.get(3010).get(temperature)));
    }

    @Test
    void turkishChangesNeitherLettersNorDigits() {
        String commands = """
                petrifmu analyze two_of_three --method NUMERICAL -o out.csv >/dev/null; cat out.csv
                petrifmu export two_of_three -o OUT.fmu --fmi 3 --platform source; cksum OUT.fmu
                petrifmu convert kanban -o I.PNPRO; cksum I.PNPRO
                """;
        assertThat(zip.run("JAVA_OPTS='-Duser.language=tr -Duser.country=TR'\n" + commands))
                .isEqualTo(zip.run("JAVA_OPTS='-Duser.language=en -Duser.country=US'\n" + commands));
    }

    @Test
    void runningLeavesTheInstalledFolderAsItWas() {
        String list = "find \"$installed\" -type f -exec cksum {} + | sort\n";
        String before = zip.run(list);
        assertThat(zip.run(
                        "rm -rf ~/.cache; ln -sf \"$installed/petrifmu\" link; ./link --version; ls ~/.cache/petrifmu"))
                .contains(InstalledZip.NAME.replace('-', ' '), ".jsa");
        assertThat(zip.run(list)).isEqualTo(before);
    }

    @Test
    void completesCommandsValuesScenariosAndFiles() {
        assertThat(zip.run("""
                        mkdir completion; cd completion; touch hybris.yaml
                        source <(petrifmu completion); set +e
                        tab() {
                            COMP_WORDS=(petrifmu "$@") COMP_CWORD=$# COMP_LINE="petrifmu $*" COMPREPLY=()
                            _petrifmu_with_files 2>/dev/null
                            echo "${COMPREPLY[@]}"
                        }
                        tab ana; tab analyze --meth; tab analyze --method re; tab export --mode e; tab cosim hybr
                        tab check hybris
                        """).lines())
                .containsExactly("analyze", "--method", "restart", "expectation", "hybrid hybris.yaml", "hybris.yaml");
    }

    @Test
    void everyLibraryIsNamedWithItsLicence() throws IOException {
        try (ZipFile file = new ZipFile(InstalledZip.FILE.toFile())) {
            ZipEntry list = file.getEntry(InstalledZip.NAME + "/THIRD-PARTY.txt");
            List<String> notices = List.of(new String(file.getInputStream(list).readAllBytes(), UTF_8).split("\n\n"));
            List<String> libraries = file.stream()
                    .map(entry -> entry.getName().replaceAll(".*/", ""))
                    .filter(name -> name.endsWith(".jar") && !name.startsWith("petrifmu"))
                    .toList();
            assertThat(libraries).anyMatch(name -> name.startsWith("fmu-wrapper-"));
            assertThat(notices.subList(2, notices.size()))
                    .allMatch(notice -> notice.contains("Licence: ") && !notice.contains("Unknown"))
                    .map(notice -> notice.lines().findFirst().orElseThrow())
                    .containsExactlyInAnyOrderElementsOf(libraries);
        }
    }

    private static List<String> commands() {
        List<String> names = zip.run("petrifmu --help | sed -n '/^Commands:/,/^$/s/^  \\([a-z][a-z]*\\) .*/\\1/p'")
                .lines()
                .toList();
        assertThat(names).contains("demo");
        return names;
    }

    /**
     * Saves each YAML block under the name in its first line, runs each command but Maven, which is running this, and
     * looks for each text block in what the command before it printed. Returns the commands.
     */
    private static List<String> follow(String page, String enter) {
        Program.require("install a C compiler", "cc", "--version");
        List<String> ran = new ArrayList<>();
        String printed = "";
        for (Manual.Block block : Manual.blocks(page)) {
            switch (block.language()) {
                case "yaml" -> {
                    assertThat(block.text())
                            .as("a file of %s starts with its name", page)
                            .startsWith("# ");
                    String name = block.text().lines().findFirst().orElseThrow().substring(2);
                    zip.run(enter + "cat >'" + name + "' <<'END'\n" + block.text() + "END");
                }
                case "sh" -> {
                    for (String line : block.text()
                            .lines()
                            .filter(each -> !each.startsWith("mvn "))
                            .toList()) {
                        printed = zip.run(
                                enter + "exec 2>\"$scratch/stderr\"; trap 'cat \"$scratch/stderr\"' ERR\n" + line);
                        assertThat(zip.run("cat stderr"))
                                .as("standard error of %s", line)
                                .isEmpty();
                        ran.add(line);
                    }
                }
                case "text" -> assertThat(printed).contains(block.text().lines().toList());
                default -> throw new AssertionError(page + " has a block that this test cannot follow: " + block);
            }
        }
        return ran;
    }
}
