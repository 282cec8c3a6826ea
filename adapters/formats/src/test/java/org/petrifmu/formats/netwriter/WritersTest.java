package org.petrifmu.formats.netwriter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.engine.spec.NetSpec.Position;
import org.petrifmu.formats.netfile.NetFile;

/** The expected texts follow the grammars and file readers of GreatSPN's editor and of PIPE 5. */
class WritersTest {
    @TempDir
    Path folder;

    /** A net with one transition that has these keys. */
    private Trip trip(NetFormat format, String keys) throws IOException {
        return Trip.of("""
                time_unit: h
                parameters: {n: 2, pace: 0.5}
                inputs: {load: 4}
                places: {Q: {tokens: n, at: [36, 54]}, B: {at: [180, 54]}}
                transitions:
                  t: {in: Q, out: B, at: [108, 90], %s}
                """.formatted(keys), format, folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rate: 3e-7                                 | delay="3.0e-7" nservers="1"
            rate: pace, servers: infinite              | delay="pace" nservers="Infinite"
            rate: 2, servers: 3                        | delay="2.0" nservers="3"
            rate: 2 * pace, servers: infinite          | delay="(2.0 * pace) * #Q" nservers="1"
            rate: pace, servers: n                     | delay="pace * Min[n, #Q]" nservers="1"
            delay: exponential(8), speed: load         | delay="load / 8.0" nservers="1"
            rate: Q / (B + 1)                          | delay="(1.0 * #Q) / (#B + 1)"
            rate: 0.5 * Q + B                          | delay="(0.5 * #Q) + #B"
            rate: -B + 9                               | delay="(-#B) + 9"
            rate: 1 + (B > 0), guard: Q and not B      | delay="1 + If[#B > 0, 1, 0]" nservers="1" guard="#Q != 0 && !(#B != 0)"
            weight: B, priority: 3                     | weight="#B" priority="3" guard="#B > 0"
            weight: 1, priority: -2                    | weight="1.0" priority="1"
            delay: deterministic(6), speed: 2          | type="GEN" delay="I[3.0]"
            delay: "erlang(phases=4, mean=2)"          | type="GEN" delay="Erlang[2.0, 4]"
            delay: "triangular(1, 2, 3)"               | type="GEN" delay="Triangular[1.0, 3.0]"
            """)
    void greatSpnGetsItsOwnIdiom(String keys, String expected) throws IOException {
        Trip trip = trip(NetFormat.PNPRO, keys);

        assertThat(trip.conversion().text().replace("&gt;", ">").replace("&amp;", "&"))
                .contains(expected);
        trip.assertExact(20);
    }

    @Test
    void ourOwnProjectReadsBackWithoutALoss() throws IOException {
        Diagnostics diagnostics = new Diagnostics();
        NetFile.read(trip(NetFormat.PNPRO, "rate: pace").written(), diagnostics);

        assertThat(diagnostics.warnings())
                .extracting(Diagnostic::message)
                .noneMatch(message -> message.contains("left out"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uniform(2, 6)                                  | uniform(1, 3)
            triangular(0, 2, 8)                            | triangular(0, 1, 4)
            erlang(n, 6)                                   | erlang(2, 3)
            gamma(3, 4)                                    | erlang(3, 6)
            gamma(0.5, 4)                                  | gamma(0.5, 2)
            weibull(10, n)                                 | weibull(5, 2)
            weibull(10, 0.7, load)                         | weibull(5, 0.7, 2)
            normal(-2, 4)                                  | normal(-1, 2)
            bathtub(0.25, 2, 0.5, 8, 3, 4)                 | bathtub(0.25, 1, 0.5, 4, 3, 2)
            mixture(1, exponential(4), 3, deterministic(1))| mixture(0.25, erlang(1, 2), 0.75, deterministic(0.5))
            """)
    void aDelayComesBackDividedByItsSpeed(String delay, String halved) throws IOException {
        Net expected = trip(NetFormat.YAML, "delay: '" + halved + "'").net();
        Trip trip = trip(NetFormat.PNPRO, "speed: load / 2, delay: '" + delay + "'");

        assertThat(trip.changed()).isEmpty();
        assertThat(components(trip.back())).isEqualTo(components(expected));
    }

    @Test
    void anInhibitedTransitionHasItsServersInItsRateForPipe() throws IOException {

        String infinite = "<infiniteServer>\\s*<value>true";
        Trip free = trip(NetFormat.PIPE, "rate: pace, servers: infinite");
        Trip inhibited = trip(NetFormat.PIPE, "rate: pace, servers: infinite, inhibit: B");

        assertThat(free.conversion().text()).containsPattern(infinite);
        assertThat(inhibited.conversion().text())
                .doesNotContainPattern(infinite)
                .contains("0.5*#(Q)");
        inhibited.assertExact(20);
    }

    private static List<String> components(Net net) {
        Baseline start = new Baseline(net);
        return ((Timing.Delay) net.transitions().get(0).timing())
                .distribution().components().stream()
                        .map(part -> start.value(part.weight()) + " " + part.family()
                                + part.arguments().stream().map(start::value).toList())
                        .toList();
    }

    @Test
    void spelledDensitiesAgreeWithCommonsMath() throws IOException {
        NormalDistribution normal = new NormalDistribution(-1, 2);
        Map<String, DoubleUnaryOperator> densities = Map.of(
                "weibull(3, n)", new WeibullDistribution(2, 3)::density,
                "weibull(3, 0.7, 1)", x -> new WeibullDistribution(0.7, 3).density(x - 1),
                "gamma(2.5, 4)", new GammaDistribution(2.5, 4)::density,
                "normal(-1, 2)", x -> normal.density(x) / (1 - normal.cumulativeProbability(0)),
                "triangular(0.25, 1, 4)", new TriangularDistribution(0.25, 1, 4)::density);
        for (Map.Entry<String, DoubleUnaryOperator> density : densities.entrySet()) {
            Trip trip = trip(NetFormat.PNPRO, "delay: '" + density.getKey() + "'");
            for (double x : new double[] {0.5, 2.5}) {
                // As a rate, with x a constant, the formula is plain arithmetic. Both points lie where R is 1.
                Files.writeString(
                        trip.written(),
                        trip.conversion()
                                .text()
                                .replace("GEN", "EXP")
                                .replace("R[0.25, 4.0]", "1.0")
                                .replace("<nodes>", "<nodes><constant name='x' consttype='REAL' value='" + x + "'/>"));
                Net net = trip.back();

                assertThat(new Baseline(net)
                                .value(((Timing.Rate) net.transitions().get(0).timing()).rate()))
                        .as(density.getKey())
                        .isCloseTo(density.getValue().applyAsDouble(x), within(1e-12));
            }
        }
    }

    @Test
    void aSpelledDensityThatWasEditedIsNotTakenForTheOriginal() throws IOException {
        for (String delay : List.of("gamma(0.5, 4)", "normal(0.5, 4)", "weibull(4, 1.5)")) {
            Trip trip = trip(NetFormat.PNPRO, "delay: '" + delay + "'");
            Files.writeString(trip.written(), trip.conversion().text().replaceFirst("(delay=\"[^\"]*?)\\.5", "$1.75"));

            assertThatThrownBy(trip::back).hasMessageContaining("a density written out in x is not supported");
        }
    }

    /** The means are those of the textbooks: exp(1/2), sqrt(pi) and sqrt(2 / pi). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PNPRO | delay: "lognormal(0, 1)"                  | delay    | same mean, 1.648721271
            PNPRO | delay: deterministic(Q)                   | delay    | cannot depend on the marking
            PNPRO | delay: deterministic(1), memory: age      | memory   | starts anew
            PNPRO | delay: deterministic(1), speed: Q         | speed    | cannot follow the marking
            PNPRO | delay: deterministic(1), servers: 2       | servers  | one server
            PNPRO | rate: log(1 + Q)                          | rate     | 1.098612289, its value in the initial marking
            PNPRO | weight: 1, priority: Q                    | priority | must be a number
            PIPE  | delay: "weibull(2, 2)"                    | delay    | same mean, 1.772453851
            PIPE  | delay: "normal(0, 1)"                     | delay    | same mean, 0.7978845608
            PIPE  | delay: exponential(Q)                     | delay    | cannot depend on the marking
            PIPE  | rate: sqrt(Q)                             | rate     | PIPE has no sqrt
            PIPE  | rate: 1, guard: 2 ^ B < 3                 | guard    | PIPE has no powers
            """)
    void aChangeOfBehaviourIsNamedInTheListAndInTheFile(NetFormat format, String keys, String key, String why)
            throws IOException {
        Trip trip = trip(format, keys);

        assertThat(trip.changed()).containsExactly("transition 't', " + key);
        assertThat(trip.conversion().changes().get(0).message()).contains(why);
        assertThat(trip.conversion().text()).contains("behaves differently", why);
        assertThat(trip.back().transitions()).hasSize(1);
    }

    @Test
    void aPriorityBetweenFixedDelaysIsAChange() throws IOException {
        String net = """
                places: {Q: {tokens: 1, at: [0, 0]}}
                transitions:
                  first: {in: Q, delay: deterministic(1), priority: 2, at: [0, 50]}
                  second: {in: Q, delay: "%s", at: [50, 0]}
                """;

        assertThat(Trip.of(net.formatted("deterministic(1)"), NetFormat.PNPRO, folder)
                        .changed())
                .containsExactly("transition 'first', priority");
        assertThat(Trip.of(net.formatted("uniform(0, 2)"), NetFormat.PNPRO, folder)
                        .changed())
                .isEmpty();
    }

    @Test
    void parametersAndInputsOfAGreatSpnProjectCanStillBeSet() throws IOException {
        Trip trip = trip(NetFormat.PNPRO, "rate: pace * load, servers: n");
        Map<String, Text> others = Map.of("n", Text.of("5"), "pace", Text.of("0.1"), "load", Text.of("7"));

        assertThat(trip.conversion().text())
                .contains(
                        "consttype=\"INTEGER\" value=\"2\"",
                        "consttype=\"REAL\" value=\"0.5\"",
                        "<template name=\"load\"");
        assertThat(Walk.assertAlike(
                        NetFile.load(folder.resolve("net.yaml"), others, new Diagnostics()),
                        NetFile.load(trip.written(), others, new Diagnostics()),
                        20))
                .isEqualTo(6);
    }

    @Test
    void pipeKeepsAParameterOnlyIfItIsAllOfARateWhereverItIsUsed() throws IOException {
        assertThat(trip(NetFormat.PIPE, "rate: pace, servers: infinite")
                        .conversion()
                        .text())
                .contains("rateDefinition=\"pace\"", "expression=\"0.5\"");
        assertThat(trip(NetFormat.PIPE, "rate: pace, guard: B < 4 * pace").omitted())
                .contains("parameters, written as numbers: n, pace");
        assertThat(trip(NetFormat.PIPE, "rate: 3e-7").conversion().text()).contains("<value>0.0000003</value>");
    }

    @ParameterizedTest
    @EnumSource
    void positionsAreKept(NetFormat format) throws IOException {
        NetSpec back = NetFile.read(trip(format, "rate: 1").written(), new Diagnostics());
        Position place = Objects.requireNonNull(back.places().get(1).at());
        Position transition = Objects.requireNonNull(back.transitions().get(0).at());

        assertThat(new double[] {place.x(), place.y(), transition.x(), transition.y()})
                .containsExactly(new double[] {180, 54, 108, 90}, within(0.01));
    }

    @Test
    void aPlaceTransitionNetKeepsOnlyTheStructure() throws IOException {
        Trip trip = trip(NetFormat.PTNET, "rate: 1, guard: B < 5, inhibit: {B: 7}");

        assertThat(trip.conversion().changes())
                .extracting(Diagnostic::message)
                .satisfiesExactly(
                        timing -> assertThat(timing).contains("no rates"),
                        guard -> assertThat(guard).contains("guard"),
                        inhibitor -> assertThat(inhibitor).contains("inhibitor arc from 'B'"));
        assertThat(trip.conversion().text()).contains("http://www.pnml.org/version-2009/grammar/ptnet");
        assertThat(Walk.assertAlike(trip.net(), trip.back(), 10)).isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource(names = {"YAML", "JSON"})
    void awkwardNamesAndTextsSurviveANetFile(NetFormat format) throws IOException {
        Trip trip = Trip.of("""
                description: "Two lines:\\n- with # and 'quotes'"
                time_unit: s
                places: {"null": 1, "a, b": 0, "1e3": 0, "*": 0, "- x: y": {description: "~"}}
                transitions:
                  "true": {in: "null", out: {"a, b": 1, "1e3": 1}, inhibit: ["*", "- x: y"], rate: "2 * #`null`"}
                """, format, folder);
        Net back = trip.back();

        assertThat(back.description()).isEqualTo("Two lines:\n- with # and 'quotes'");
        assertThat(back.places()).extracting(Place::name).containsExactly("null", "a, b", "1e3", "*", "- x: y");
        assertThat(back.places().get(4).description()).isEqualTo("~");
        assertThat(trip.assertExact(4)).isEqualTo(2);
    }

    @Test
    void measuresBecomeWeightedSumsOrAreListed() throws IOException {
        Trip trip = Trip.of("""
                parameters: {price: 3}
                places: {Q: {tokens: 1, at: [0, 0]}}
                transitions: {t: {in: Q, out: Q, rate: 1, at: [50, 0]}}
                measures:
                  down: 1 - steady(Q == 1)
                  loss: -steady(Q / 2) + price * throughput(t)
                  ratio: steady(Q) / throughput(t)
                  soon: at(1, Q)
                """, NetFormat.PNPRO, folder);

        assertThat(trip.conversion().text())
                .contains("\"P{True} - P{#Q == 1}\"", "\"P{False} - 0.5 E{#Q} + price X{t}\"");
        assertThat(trip.conversion().omissions())
                .extracting(Diagnostic::element)
                .contains("measure 'ratio'", "measure 'soon'");
        assertThat(trip.back().measures()).extracting(Measure::name).containsExactly("down", "loss");
    }
}
