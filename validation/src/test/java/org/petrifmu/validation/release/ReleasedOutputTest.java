package org.petrifmu.validation.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** What a program reads from a release's output is still there. No sampled value is recorded. */
class ReleasedOutputTest {
    @TempDir
    Path folder;

    private interface Reader {
        List<String> facts(Invocation invocation) throws Exception;
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    @Tag("slow")
    void exitCodesAndJsonKeysStay(Release release) throws Exception {
        check(
                release,
                "json.txt",
                run -> Invocation.nodes(run.output().out()).entrySet().stream()
                        .map(node -> node.getKey().replaceAll("\\[\\d+]", "[]") + " "
                                + node.getValue().getNodeType().name().toLowerCase(Locale.ROOT))
                        .distinct()
                        .toList());
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void csvColumnsStay(Release release) throws Exception {
        check(release, "csv.txt", run -> {
            String[] names = Files.readAllLines(run.fileAfter("-o")).get(0).split(",", -1);
            return IntStream.range(0, names.length)
                    .mapToObj(i -> "column " + (i + 1) + " " + names[i])
                    .toList();
        });
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void fmuVariablesStay(Release release) throws Exception {
        check(release, "fmu.txt", run -> variables(run.fileAfter("-o")));
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void everyKeyOfANetIsReadAndWritten(Release release) throws Exception {
        check(
                release,
                "converted.txt",
                run -> Invocation.nodes(Files.readString(run.fileAfter("-o"))).entrySet().stream()
                        .filter(node -> node.getValue().isValueNode())
                        .map(node -> node.getKey() + " = " + node.getValue().asText())
                        .toList());
    }

    private void check(Release release, String file, Reader reader) throws Exception {
        release.copyFilesTo(folder);
        List<String> transcript = new ArrayList<>(List.of("# ./ is a copy of the folder \"files\"."));
        for (Release.Example example : release.examples(file)) {
            Invocation run = Invocation.of(example.command(), folder);
            String exit = "exit " + run.output().exitCode();
            if (release.isBeingRecorded()) {
                transcript.addAll(List.of("", "$ " + example.command(), exit));
                transcript.addAll(reader.facts(run));
                continue;
            }
            assertThat(example.facts())
                    .as("%s%n%s", example.command(), run.output().err())
                    .first()
                    .isEqualTo(exit);
            List<String> present = reader.facts(run);
            assertThat(example.facts().stream().skip(1).filter(fact -> !present.contains(fact)))
                    .as("what '%s' gave in %s, and is gone", example.command(), release)
                    .isEmpty();
        }
        if (release.isBeingRecorded()) {
            release.write(file, transcript);
        }
    }

    private static List<String> variables(Path fmu) throws Exception {
        Element list;
        try (ZipFile zip = new ZipFile(fmu.toFile())) {
            list = (Element) DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(zip.getInputStream(zip.getEntry("modelDescription.xml")))
                    .getElementsByTagName("ModelVariables")
                    .item(0);
        }
        List<String> variables = new ArrayList<>();
        NodeList children = list.getChildNodes();
        for (int i = 0; i < children.getLength(); i++) {
            if (children.item(i) instanceof Element variable) {
                // FMI 2 states the type in a child element, FMI 3 in the variable's own tag.
                String type = variable.getTagName().equals("ScalarVariable")
                        ? variable.getElementsByTagName("*").item(0).getNodeName()
                        : variable.getTagName();
                variables.add(String.join(
                        " ",
                        variable.getAttribute("name"),
                        type,
                        variable.getAttribute("causality"),
                        variable.getAttribute("variability"),
                        variable.getAttribute("valueReference")));
            }
        }
        return variables;
    }
}
