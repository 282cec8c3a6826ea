package org.petrifmu.reports.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.reports.drawing.Drawing.Limit;
import org.petrifmu.reports.drawing.Layout.NodeBounds;

/** What is drawn for a net, and where. */
class DrawingTest {
    private static final String PINNED = """
            places:
              A: {tokens: 1, at: [500, 500]}
              B: {at: [700, 500]}
              C: {at: [900, 500]}
              Added: 0
            transitions:
              near: {in: A, out: B, rate: 1, at: [600, 500]}
              far: {in: A, out: C, rate: 1, at: [800, 500]}
              down: {in: C, out: Added, rate: 1, at: [900, 600]}
            """;

    @TempDir
    Path folder;

    private LoadedNet load(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("net.yaml"), "time_unit: s\n" + text);
        return NetFile.loadWithSpec(file, Map.of(), new Diagnostics());
    }

    private Drawing draw(String text) throws Exception {
        return Drawing.of(load(text), Limit.PAGE, true);
    }

    private static List<String> nodes(Graph graph) {
        return graph.nodes().stream()
                .map(node -> (node.shape() + (node.reference() ? " outside " : " ") + node.label() + " " + node.hint())
                        .strip())
                .toList();
    }

    private static List<String> arcs(Graph graph) {
        return graph.links().stream()
                .map(link -> (graph.nodes().get(link.from()).label() + " " + link.kind() + " "
                                + graph.nodes().get(link.to()).label() + " " + link.label())
                        .strip())
                .toList();
    }

    @Test
    void usesTheNotationOfStochasticPetriNets() throws Exception {
        Graph graph = draw("""
                parameters: {n: 2}
                places: {A: 1, B: {capacity: 3}}
                transitions:
                  now: {in: {A: 2}, out: {B: n}, weight: 1, guard: A > B}
                  rate: {in: A, out: A, rate: 1}
                  mean: {in: A, out: {A: 2}, delay: exponential(2)}
                  fixed: {in: {B: B}, delay: deterministic(2)}
                  other: {inhibit: {B: 3}, out: B, delay: "uniform(1, 2)"}
                """).graphs.get(0);

        assertThat(nodes(graph))
                .containsExactly(
                        "PLACE A",
                        "PLACE B capacity 3",
                        "IMMEDIATE now [A > B]",
                        "EXPONENTIAL rate",
                        "EXPONENTIAL mean",
                        "DETERMINISTIC fixed",
                        "GENERAL other");
        assertThat(arcs(graph))
                .containsExactly(
                        "A FLOW now 2",
                        "now FLOW B n",
                        "A BOTH rate",
                        "A FLOW mean",
                        "mean FLOW A 2",
                        "B FLOW fixed all",
                        "other FLOW B",
                        "B INHIBITOR other 3");
    }

    @Test
    void aSubnetIsABoxOutsideAndCompleteInside() throws Exception {
        Drawing drawing = draw("""
                places: {Lost: 0, not.a.subnet: 0}
                transitions:
                  renew: {in: Lost, out: "unit[2].Up", rate: 1}
                subnets:
                  unit:
                    copies: 2
                    places: {Lost: Lost}
                    net: {places: {Up: 1, Lost: 0}, transitions: {fail: {in: Up, out: Lost, rate: 1}}}
                """);

        assertThat(nodes(drawing.graphs.get(0)))
                .containsExactly(
                        "PLACE Lost",
                        "PLACE not.a.subnet",
                        "EXPONENTIAL renew",
                        "SUBNET unit[1] 1 place, 1 transition",
                        "SUBNET unit[2] 1 place, 1 transition");
        assertThat(arcs(drawing.graphs.get(0)))
                .containsExactly("Lost FLOW renew", "renew FLOW unit[2]", "unit[1] FLOW Lost", "unit[2] FLOW Lost");
        assertThat(nodes(drawing.graphs.get(2)))
                .containsExactly("PLACE Up", "EXPONENTIAL fail", "EXPONENTIAL outside renew", "PLACE outside Lost");
        assertThat(arcs(drawing.graphs.get(2))).containsExactly("renew FLOW Up", "Up FLOW fail", "fail FLOW Lost");
    }

    @Test
    void keepsGivenPositionsAndFindsRoomForTheRest() throws Exception {
        Layout layout = draw(PINNED).layouts.get(0);

        List<Point> centres =
                layout.nodeBounds().stream().map(NodeBounds::centre).toList();
        Point origin = centres.get(0);
        assertThat(centres.get(2).minus(origin).minus(new Point(400, 0)).length())
                .isLessThan(1e-9);
        assertThat(centres.get(6).minus(origin).minus(new Point(400, 100)).length())
                .isLessThan(1e-9);
        assertThat(centres.get(3).y()).isGreaterThan(centres.get(6).y() + 36);
        assertThat(layout.routes().get(2).samples(50))
                .as("the arc from A to far passes around B")
                .allMatch(point -> point.minus(centres.get(1)).length() > 18);
        assertThat(Drawing.of(load(PINNED), Limit.PAGE, false).layouts.get(0)).isNotEqualTo(layout);
    }

    @Test
    void positionsThatCoincideAreIgnored() throws Exception {
        Layout layout =
                draw(PINNED.replaceAll("at: \\[.*]", "at: [0, 0]")).layouts.get(0);

        assertThat(layout.nodeBounds().stream().map(NodeBounds::centre)).doesNotHaveDuplicates();
    }

    @Test
    void aLargeNetIsRefusedBeforeAnyLayoutAndCopiesCountOnce() throws Exception {
        String chain = IntStream.range(0, 200)
                .mapToObj(i -> "  t" + i + ": {in: P, out: Q, rate: 1}\n")
                .collect(Collectors.joining("", "places: {P: 1, Q: 0}\ntransitions:\n", ""));
        assertThatThrownBy(() -> Drawing.of(load(chain), Limit.FIGURE, true))
                .hasMessage("a layout would have to place 602 nodes and arcs, more than the limit of 500");

        String copies = "subnets: {u: {copies: N, net: {places: {P: 1}, transitions: {t: {in: P, rate: 1}}}}}";
        assertThat(Drawing.of(load(copies.replace("N", "210")), Limit.FIGURE, true).layouts)
                .hasSize(211);
        assertThat(NetFigure.meanwhile(load(copies.replace("N", "700"))).get())
                .contains("The net is not drawn here: it has 2100 nodes and arcs")
                .doesNotContain("<svg");
    }
}
