package org.petrifmu.formats.netfile;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.io.table.CsvFile;

/** The limits of {@code docs/limits.md} that a few lines of text can pass. */
class LimitsTest {
    private static final String PART = "templates:\n  s: {places: {A: 1}, transitions: {t: {in: A, rate: 1}}}\n";

    @TempDir
    private Path folder;

    @Test
    void copiesAreCountedBeforeTheyAreMade() {
        refused(PART + "subnets: {w: {net: s, copies: 2e9}}", "more than 500000 elements");
        refused(
                "subnets: {w: {copies: 1000, net: {definitions: {" + lines(600, i -> "d" + i + ": 1,") + "}}}}",
                "more than 500000 elements");
        String points = "[" + lines(1000, i -> i + ",") + "]";
        refused(
                "subnets: {w: {copies: 2001, net: {tables: {f: {x: " + points + ", y: " + points + "}}}}}",
                "more than 2000000 arcs, impulses and table points");
    }

    @Test
    void nestingCountsThroughTemplatesThatWereReadBefore() {
        refused(
                "templates:\n  t0: {places: {A: 1}}\n"
                        + lines(120, i -> "  t" + i + ": {subnets: {w: {net: t" + (i - 1) + "}}}\n")
                        + "subnets: {low: {net: t60}, high: {net: t120}}",
                "subnets are nested more than 100 levels");
    }

    @Test
    void aChainOfExtensionsEnds() throws IOException {
        for (int i = 1; i <= 102; i++) {
            Files.writeString(folder.resolve(i + ".yaml"), "extends: " + (i + 1) + ".yaml");
        }
        refused("extends: 1.yaml", "extended nets are nested more than 100 levels");
    }

    @Test
    void definitionsCountAsOftenAsTheyAreUsed() {
        refused(doubling(20), "more than 1000000 parts");
        refused(
                doubling(18) + "outputs:\n" + lines(20, i -> "  o" + i + ": d18\n"),
                "more than 10000000 parts together");
    }

    @Test
    void aSumOverCopiesIsSharedUnlessItReadsTheIndex() throws IOException {
        String net = """
                templates:
                  s: {inputs: {x: 0}, places: {A: 1}, transitions: {t: {in: A, rate: x}}}
                subnets:
                  w: {net: s, copies: 3, inputs: {x: "sum(w, %s)"}}
                """;
        Net shared = load(net.formatted("A"));
        assertThat(rate(shared, 2)).isSameAs(rate(shared, 0));
        Net own = load(net.formatted("A * index"));
        assertThat(IntStream.range(0, 3).mapToDouble(t -> rate(own, t).evaluate(place -> 1)))
                .containsExactly(3.0, 6.0, 9.0);
    }

    @Test
    void theClocksOfATransitionFitInMemory() {
        refused("places: {A: 1}\nlimits: {clocks: 2e9}", "limits, clocks: can be 1000000 at most");
    }

    @Test
    void aFileIsRefusedByItsSize() throws IOException {
        Path file = folder.resolve("hollow");
        try (RandomAccessFile hollow = new RandomAccessFile(file.toFile(), "rw")) {
            hollow.setLength((1000L << 20) + 1);
        }
        assertThatThrownBy(() -> NetFile.read(file, new Diagnostics())).hasMessageContaining("limit of 32 MiB");
        assertThatThrownBy(() -> CsvFile.read(file, null, new Diagnostics())).hasMessageContaining("limit of 1000 MiB");
    }

    @Test
    @Tag("long")
    void workThatLeavesNoLargeResultIsBoundedToo() {
        refused(
                PART + "subnets: {w: {net: s, copies: 1000}}\noutputs:\n  o: sum(w, sum(w, sum(w, sum(w, 1))))",
                "more than 10000000 parts together");
        refused("places: {A: 1}\noutputs:\n  o: " + "1+".repeat(1_000_001) + "1", "more than 2000000 names");
        refused("<pnml><net>" + "<a/>".repeat(2_000_000), "limit of 2000000 elements");
    }

    private static Expression rate(Net net, int transition) {
        return ((Timing.Rate) net.transitions().get(transition).timing()).rate();
    }

    private static String doubling(int times) {
        return "places: {A: 1}\ndefinitions:\n  d0: A\n"
                + lines(times, i -> "  d" + i + ": d" + (i - 1) + " + d" + (i - 1) + "\n");
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.rangeClosed(1, count).mapToObj(line).collect(joining());
    }

    private Net load(String text) throws IOException {
        return NetFile.load(Files.writeString(folder.resolve("net.yaml"), text), Map.of(), new Diagnostics());
    }

    private void refused(String text, String words) {
        assertThatThrownBy(() -> load(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }
}
