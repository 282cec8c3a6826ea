package org.petrifmu.validation.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files of a release mean what they meant. The values in values.txt are worked out there, not recorded. */
class ReleasedFilesTest {
    private static final String REPORT = "report has ";

    /** A fit averages over the mileages of a fleet by quadrature, so it cannot meet the closed form exactly. */
    private static final double TOLERANCE_PERCENT = 0.01;

    @ParameterizedTest
    @MethodSource(Release.ALL)
    @Tag("slow")
    void everyKeyHasItsEffect(Release release, @TempDir Path folder) throws IOException {
        release.copyFilesTo(folder);
        for (Release.Example example : release.examples("values.txt")) {
            Invocation run = Invocation.of(example.command(), folder);
            assertThat(run.output().exitCode())
                    .as("%s%n%s", example.command(), run.output().err())
                    .isZero();
            Map<String, String> values = values(run);
            for (String fact : example.facts()) {
                if (fact.startsWith(REPORT)) {
                    assertThat(run.fileAfter("--report")).content(UTF_8).contains(fact.substring(REPORT.length()));
                    continue;
                }
                String[] sides = fact.split(" = ", 2);
                String actual = values.get(sides[0]);
                String place = example.command() + ": " + sides[0];
                if (actual != null && sides[1].matches("[0-9.]+")) {
                    assertThat(Double.parseDouble(actual))
                            .as(place)
                            .isCloseTo(Double.parseDouble(sides[1]), withinPercentage(TOLERANCE_PERCENT));
                } else {
                    assertThat(actual).as(place).isEqualTo(sides[1]);
                }
            }
        }
    }

    /** The values of the JSON by path, and those of a trace as {@code SIGNAL at TIME}. */
    private static Map<String, String> values(Invocation run) throws IOException {
        Map<String, String> values = new HashMap<>();
        Invocation.nodes(run.output().out()).forEach((path, node) -> values.put(path, node.asText()));
        if (run.args().get(0).equals("cosim")) {
            List<String[]> rows = Files.readAllLines(run.fileAfter("-o")).stream()
                    .map(row -> row.split(",", -1))
                    .toList();
            values.put("rows", Integer.toString(rows.size() - 1));
            for (String[] row : rows.subList(1, rows.size())) {
                for (int i = 1; i < row.length; i++) {
                    values.put(rows.get(0)[i] + " at " + row[0], row[i]);
                }
            }
        }
        return values;
    }
}
