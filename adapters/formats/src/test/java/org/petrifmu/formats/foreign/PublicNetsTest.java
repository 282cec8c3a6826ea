package org.petrifmu.formats.foreign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.expression.Parser;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.netfile.NetPath;

/** Real files of each tool. Figures are from the Quantitative Verification Benchmark Set or validation/reference. */
class PublicNetsTest {
    private static Imported shared(String name) {
        return read("petrifmu.shared", "public/nets/" + name);
    }

    private static Imported read(String property, String name) {
        String folder = System.getProperty(property, "");
        Path file = Path.of(folder, name);
        assumeTrue(!folder.isEmpty() && NetPath.of(file).isFile(), "-D" + property + " names no folder with " + name);
        Diagnostics diagnostics = new Diagnostics();
        return new Imported(NetFile.read(file, diagnostics), Map.of(), diagnostics);
    }

    private static String deadlock(Imported net) {
        return net.spec().transitions().stream()
                .map(transition -> transition.in().stream()
                        .map(arc -> Parser.quote(arc.name().value()) + " < "
                                + arc.value().value())
                        .collect(Collectors.joining(" or ", "(", ")")))
                .collect(Collectors.joining(" and "));
    }

    @ParameterizedTest
    @CsvSource({
        "greatspn/philosophers.4.PNPRO, 34",
        "greatspn/ReaderWriter.PNPRO, 36",
        "pnml/pipe-ClassicGSPN.xml, 6",
        "pnml/pipe-gspn3.xml, 2",
        "pnml/storm-workflow_cluster.pnml, 81",
        "pnml/iso-philo.pnml, 729",
        "pnml/iso-samplePTnet.pnml, 2",
        "pnml/iso-vendingmachines.pnml, 6"
    })
    void hasItsNumberOfTangibleStates(String file, long states) {
        Imported net = shared(file);
        String place = Parser.quote(net.spec().places().get(0).name().value());
        assertThat(net.solve("at(0.01, " + place + ")").states()).hasValue(states);
    }

    @Test
    void fourPhilosophersStarveAtThePublishedTime() {
        Imported net = shared("greatspn/philosophers.4.PNPRO");
        assertThat(net.value("mean_time_to(" + deadlock(net) + ")")).isCloseTo(5.445544554455446, within(1e-9));
    }

    @Test
    @Tag("long")
    void twelvePhilosophers() {
        assertThat(shared("greatspn/philosophers.12.PNPRO")
                        .solve("at(0.01, fork1)")
                        .states())
                .hasValue(39_202);
    }

    @Test
    @Tag("long")
    void sixteenPhilosophersAgreeWithThePublishedBounds() {
        Imported net = shared("greatspn/philosophers.16.PNPRO");
        Result byOne = net.solve("at(1, " + deadlock(net) + ")");
        assertThat(byOne.states()).hasValue(1_331_714);
        assertThat(byOne.measures().get("asked").value()).isBetween(6.928228934e-05, 6.928248934e-05);
        // The published interval of the mean time ends at 10.782973451078297, which is 1.4e-10 of it too low. The value
        // here agrees with validation/reference/philosophers.py, whose residual bounds its relative error by 3e-14.
        Estimate time =
                net.solve("mean_time_to(" + deadlock(net) + ")").measures().get("asked");
        assertThat(time.converged()).isTrue();
        assertThat(time.value()).isCloseTo(10.782973452561203, within(1e-9));
    }

    @Test
    void readersAndWritersAskForTheirTemplateAndGiveThePublishedTime() {
        Imported net = shared("greatspn/readers-writers.pnpro");
        assertThatThrownBy(net::net)
                .hasMessageContaining("parameter 'K'")
                .hasMessageContaining("has no value in the file");
        Imported five = net.with("K", "5");
        assertThat(five.solve("steady(p_think)").states()).hasValue(201);
        assertThat(five.value("mean_time_to(p_r + p_w + p_lan_r + p_lan_w > K * 8 / 10)"))
                .isCloseTo(263.0295996778164, within(5e-8));
    }

    /** Two added transitions note, before anything else fires, which side leads when many requests first wait. */
    @Test
    void readersAndWritersGiveThePublishedChanceOfAnUntilFormula(@TempDir Path folder) throws IOException {
        String base = shared("greatspn/readers-writers.pnpro")
                .spec()
                .name()
                .location()
                .source();
        Files.copy(Path.of(base), folder.resolve("base.pnpro"));
        Path file = Files.writeString(folder.resolve("until.yaml"), """
                extends: base.pnpro
                parameters: {K: 5}
                definitions:
                  many: p_r + p_w + p_lan_r + p_lan_w > K * 8 / 10
                places: {Network: 0, Other: 0}
                transitions:
                  network: {out: Network, inhibit: [Network, Other], weight: 1, priority: 9,
                            guard: many and p_lan_r + p_lan_w > p_r + p_w}
                  other: {out: Other, inhibit: [Network, Other], weight: 1, priority: 8, guard: many}
                """);
        Diagnostics diagnostics = new Diagnostics();
        assertThat(new Imported(NetFile.read(file, diagnostics), Map.of(), diagnostics).value("steady(Network)"))
                .isCloseTo(0.31626638866300993, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({
        "greatspn/TestFiringTimes.PNPRO, 7",
        "greatspn/ToolPresentationQEST.PNPRO, 8",
        "greatspn/ModularClientsAndServers.PNPRO, 4",
        "greatspn/DiningPhil-v100.PNPRO, 1",
        "greatspn/philosophers.12.PNPRO, 1",
        "greatspn/philosophers.16.PNPRO, 1",
        "greatspn/storm-export-gspn_simple.pnpro, 1",
        "pnml/storm-gspn_simple.pnml, 1"
    })
    void everyPageIsRead(String file, int pages) {
        for (int page = 1; page <= pages; page++) {
            assertThat(shared(file + "#" + page).net().transitions()).isNotEmpty();
        }
        assertThatThrownBy(() -> shared(file + "#" + (pages + 1))).hasMessageContaining("has no net");
    }

    @ParameterizedTest
    @CsvSource({
        "greatspn/refuse-coloured-SimpleCPN.PNPRO, coloured nets are not supported",
        "greatspn/ModularClientsAndServers.PNPRO, multinet page 'ClientsAndServers'",
        "greatspn/TestFiringTimes.PNPRO, holds 7 nets",
        "pnml/refuse-pipe-ColouredReaderWriter.xml, 'token classes Default, Readers, Writers'",
        "pnml/refuse-iso-symmetric-SharedMemory.pnml, symmetricnet"
    })
    void isRefusedByName(String file, String cause) {
        assumeTrue(
                Files.exists(Path.of(System.getProperty("petrifmu.shared"), "public/nets", file)), "no shared folder");
        assertThatThrownBy(() -> shared(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theRealTimeNetModelSolves() {
        Imported net = read("petrifmu.thirdPartyNets", "performability_model.xml");
        assertThat(net.net().places()).hasSize(16);
        assertThat(net.net().transitions()).hasSize(21);
        assertThat(net.net().parameters()).hasSize(18);
        assertThat(net.net().measures()).hasSize(5);
        // From validation/reference/replicated_database.py. As the file stands, its arc weights let nothing fail.
        net.is("Eread", 572.2866752769336).is("Ewrite", 584.6277492085716).is("A", 1);
        assertThat(net.solve("A").states()).hasValue(45);
    }

    @Test
    void theRealColouredTimeNetModelIsRefused() {
        Path file = Path.of(System.getProperty("petrifmu.thirdPartyNets", ""), "refuse-scpn-cl_manual_binary.xml");
        assumeTrue(Files.exists(file), "-Dpetrifmu.thirdPartyNets names no folder with " + file.getFileName());
        assertThatThrownBy(() -> NetFile.read(file, new Diagnostics())).hasMessageContaining("SCPN (coloured nets)");
    }
}
