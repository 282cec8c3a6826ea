package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.engine.Version;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** {@code cosim --report}. The page is well-formed XML too, so the tests can parse it. */
class CosimReportTest {
    private static final String SYSTEM = """
            step: 0.5
            stop: 100
            components:
              ramp: {table: ramp.csv}
              pump: {net: pump.yaml}
            """;

    @TempDir
    Path folder;

    private Document page;

    @BeforeEach
    void writeComponents() throws IOException {
        Files.writeString(folder.resolve("ramp.csv"), "time,speed [m/s]\n0,0\n50,10\n100,5\n");
        Files.writeString(folder.resolve("pump.yaml"), """
                format: 1
                name: pump
                time_unit: s
                places: {Up: 1, Down: 0, Clock: 1}
                transitions:
                  fail: {in: Up, out: Down, rate: 0, injectable: true}
                  repair: {in: Down, out: Up, delay: deterministic(30)}
                  tick: {in: Clock, out: Clock, delay: deterministic(2)}
                outputs: {down: Down > 0}
                """);
    }

    private Run cosim(String more, Object... options) throws IOException {
        Path system = Files.writeString(folder.resolve("system.yaml"), SYSTEM + more);
        List<Object> arguments = new ArrayList<>(List.of("cosim", system, "--report", report()));
        arguments.addAll(List.of(options));
        return Run.of(arguments.toArray());
    }

    private Path report() {
        return folder.resolve("report.html");
    }

    private void render(String more, Object... options) throws Exception {
        Run run = cosim(more, options);
        assertThat(run.exitCode()).as(run.err()).isZero();
        page = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(Files.readString(report()))));
    }

    private List<String> texts(String path) throws Exception {
        NodeList nodes = (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, page, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent().strip())
                .toList();
    }

    @Test
    void anySystemGetsPanelsBandsEventsAndSettings() throws Exception {
        render("events: [{at: 20, set: {pump.inject.fail: true}, description: seal bursts}]", "--seed", 42);
        assertThat(texts("//h3")).containsExactly("ramp.speed m/s", "pump.down", "pump");
        assertThat(texts("//figure[@class='bands']//li")).containsExactly("false 70.5 %", "true 29.5 %");
        assertThat(texts("//section[h2='Events']//tbody/tr"))
                .containsExactly(
                        "20injectedpumpseal bursts (inject.fail = true)",
                        "20.5after injectionpumppump.down: true · fail fires",
                        "50simulatedpumppump.down: false · repair fires");
        assertThat(texts("//p")).contains("Changed too often to list: pump.fired.tick (in 50 steps, first at 2 s).");
        assertThat(texts("//section[h2='Settings']//td")).contains("42", "petrifmu " + Version.NUMBER, "0.5 s");
        assertThat(texts("//script | //link | //@src | //@href")).isEmpty();
    }

    @Test
    void theReportSectionChoosesTitlesAndUnits() throws Exception {
        render("""
                report:
                  title: Pump trial
                  figures: [{signal: ramp.speed, label: Top speed, value: max, unit: km/h}]
                  panels: [{title: Speed, unit: km/h, signals: [ramp.speed]}]
                  bands: [{signal: pump.down, title: Pump, labels: [running, broken]}]
                """);
        assertThat(texts("//h1 | //dt | //dd | //figure//h3 | //figure//li"))
                .containsExactly("Pump trial", "Top speed", "36 km/h", "Speed km/h", "Pump", "running 100 %");
        assertThat(texts("//span[@class='y']")).containsExactly("0", "10", "20", "30", "40");
    }

    @Test
    void textStaysText() throws Exception {
        String text = "</title></style><b x=\"1\">{} &amp; 'é'";
        render("""
                description: TEXT
                events: [{at: 20, set: {pump.inject.fail: true}, description: TEXT}]
                report:
                  title: TEXT
                  panels: [{title: TEXT, signals: [ramp.speed, {signal: ramp.speed, label: TEXT}]}]
                  bands: [{signal: pump.down, title: TEXT, labels: [TEXT, TEXT]}]
                """.replace("TEXT", "'" + text.replace("'", "''") + "'"));
        assertThat(texts("//b/@x")).isEmpty();
        assertThat(texts("//h1 | //head/title | //@aria-label | //p[@class='description']"))
                .hasSize(5)
                .containsOnly(text);
    }

    @Test
    void everyMistakeInTheSectionIsNamedAndNothingIsWritten() throws IOException {
        Run run = cosim("""
                report:
                  titel: x
                  panels:
                    - {signals: [ramp.sped]}
                    - {signals: [ramp.speed], unit: kW, min: 3, max: 1}
                  bands: [{signal: pump.down, colors: [gren]}]
                """);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err().lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("system.yaml:7", "'title'"),
                        line -> assertThat(line).contains("system.yaml:9", "did you mean 'ramp.speed'"),
                        line -> assertThat(line).contains("system.yaml:10", "cannot be shown in kW"),
                        line -> assertThat(line).contains("system.yaml:10", "greater than min"),
                        line -> assertThat(line).contains("system.yaml:11", "did you mean 'green'"));
        assertThat(report()).doesNotExist();
    }

    @Test
    void aWarningOfTheRunIsInTheReport() throws Exception {
        render("""
                events:
                  - {at: 20, set: {pump.inject.fail: true}}
                  - {at: 25, set: {pump.inject.fail: true}}
                """);
        assertThat(texts("//section[h2='Warnings']/p"))
                .singleElement()
                .asString()
                .contains("fired nothing");
    }

    @Test
    void theReportCannotTakeTheTracesPlace() throws IOException {
        Run run = cosim("", "-o", report());
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(report()).doesNotExist();
    }

    @Test
    void aLongRunMakesNoLongPage() throws Exception {
        render("", "--step", 0.001);
        assertThat(Files.size(report())).isLessThan(60_000);
    }
}
