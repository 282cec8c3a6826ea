package org.petrifmu.formats.netwriter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.formats.scenario.Scenario;
import org.petrifmu.formats.scenario.Scenarios;

/** Nets that are written and read back behave as before, or the writer has said why not. */
class RoundTripTest {
    /** What GreatSPN cannot hold of the bundled nets. */
    private static final Map<String, List<String>> GREATSPN_CHANGES = Map.of(
            "closed_forms/general_queues.yaml",
            List.of("transition 'hang_up', delay"),
            "closed_forms/renewal.yaml",
            List.of("transition 'repair', delay"),
            "safety/drawn_ef10.yaml",
            List.of("parameter 'lam'"),
            "safety/ftti_race.yaml",
            List.of("transition 'react', delay"),
            "safety/kofn30_logn.yaml",
            IntStream.rangeClosed(1, 30)
                    .mapToObj(i -> "transition 'u[" + i + "].repair', delay")
                    .toList(),
            "safety/mttf_logn_2oo3.yaml",
            List.of("transition 'repair', delay"),
            "warranty/from-claims.yaml",
            List.of("parameter 'yearly_mileage'"),
            "warranty/warranty.yaml",
            List.of("parameter 'yearly_mileage'"));

    @TempDir
    Path folder;

    static List<String> bundledNets() throws IOException {
        List<String> nets = new ArrayList<>();
        for (Scenario scenario : Scenarios.all()) {
            try (Stream<Path> files = Files.list(Scenarios.unpacked(scenario))) {
                for (Path file : files.filter(each -> each.toString().endsWith(".yaml"))
                        .sorted()
                        .toList()) {
                    if (Files.readAllLines(file).stream().anyMatch(line -> line.matches("(places|subnets):.*"))) {
                        nets.add(scenario.name() + "/" + file.getFileName());
                    }
                }
            }
        }
        return nets;
    }

    /**
     * The long run of hev.yaml takes minutes; hev/crosscheck.yaml asks about the same net over a drive cycle. The events
     * of the safety nets are too rare for plain simulation, which those that lose their copies would need.
     */
    static Stream<String> analysedNets() throws IOException {
        return bundledNets().stream().filter(name -> !name.equals("hev/hev.yaml") && !name.startsWith("safety/"));
    }

    private Trip trip(String name, NetFormat format) throws IOException {
        return Trip.of(Scenarios.net(Path.of(name)), format, folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"braking", "hybrid", "warranty"})
    void aNetFileResolvesToTheSameNet(String name) throws IOException {
        for (NetFormat format : List.of(NetFormat.YAML, NetFormat.JSON)) {
            Trip trip = trip(name, format);

            assertThat(trip.changed()).isEmpty();
            assertThat(withoutLocations(trip.back())).isEqualTo(withoutLocations(trip.net()));
        }
    }

    private static String withoutLocations(Net net) {
        return Stream.of(
                        net.name(),
                        net.description(),
                        net.timeUnit(),
                        net.parameters(),
                        net.inputs(),
                        net.places(),
                        net.transitions(),
                        net.rewards(),
                        net.outputs(),
                        net.queries(),
                        net.measures(),
                        net.limits())
                // A fitted value is written as a plain number, and the conversion reports that loss.
                .map(part -> part.toString().replaceAll("(fitted=\\w+, )?location=[^\\]]*]", "]\n"))
                .collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hev", "robot_cab", "closed_forms/renewal.yaml"})
    void greatSpnOffersTheSameFirings(String name) throws IOException {
        Trip trip = trip(name, NetFormat.PNPRO);
        Net back = trip.back();

        assertThat(trip.changed()).isEqualTo(GREATSPN_CHANGES.getOrDefault(name, List.of()));
        // Phases are markings of their own, so nets that have gained some are compared by their results.
        if (trip.changed().isEmpty()
                && back.places().size() == trip.net().places().size()) {
            Walk.assertAlike(trip.net(), back, 200);
        }
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("bundledNets")
    void everyBundledNetComesBack(String name) throws IOException {
        aNetFileResolvesToTheSameNet(name);
        greatSpnOffersTheSameFirings(name);
    }

    @ParameterizedTest
    @EnumSource(names = {"PNPRO", "PIPE"})
    void randomNetsOfferTheSameFirings(NetFormat format) throws IOException {
        assertThat(compareRandomNets(format, 0, 4)).isGreaterThan(20);
    }

    @Tag("long")
    @ParameterizedTest
    @EnumSource(names = {"YAML", "PNPRO", "PIPE"})
    void manyRandomNetsOfferTheSameFirings(NetFormat format) throws IOException {
        assertThat(compareRandomNets(format, 4, 100)).isGreaterThan(500);
    }

    private int compareRandomNets(NetFormat format, int from, int to) throws IOException {
        int markings = 0;
        for (int seed = from; seed < to; seed++) {
            String yaml = RandomGspn.yaml(seed);
            try {
                Trip trip = Trip.of(yaml, format, folder);
                if (format != NetFormat.PIPE
                        || trip.conversion().changes().stream()
                                .noneMatch(each -> each.message().contains("too long"))) {
                    markings += trip.assertExact(120);
                }
            } catch (AssertionError | BadInputException e) {
                throw new AssertionError("seed " + seed + ": " + e.getMessage() + "\n" + yaml, e);
            }
        }
        return markings;
    }

    @ParameterizedTest
    @CsvSource({"robot_cab, 7", "closed_forms/queue.yaml, 2"})
    void theMeasuresInAGreatSpnProjectKeepTheirValues(String name, int held) throws IOException {
        Trip trip = trip(name, NetFormat.PNPRO);
        Map<String, Estimate> expected = solve(trip.net());

        assertThat(solve(trip.back()))
                .hasSize(held)
                .allSatisfy((measure, estimate) -> assertThat(estimate.value())
                        .isCloseTo(Objects.requireNonNull(expected.get(measure)).value(), withinPercentage(1e-6)));
    }

    @ParameterizedTest
    @EnumSource(names = {"PNPRO", "PIPE"})
    void erlangPhasesKeepTheirSpeedAndMemory(NetFormat format) throws IOException {
        for (String memory : List.of("age", "enabling")) {
            Trip trip = Trip.of("""
                    time_unit: h
                    parameters: {k: 3}
                    places: {Ok: {tokens: 1, at: [0, 0]}, Hot: {at: [0, 90]}, Blip: {at: [0, 180]}, Worn: {capacity: 1, at: [0, 270]}}
                    transitions:
                      wear: {in: Ok, out: Worn, inhibit: Blip, delay: "erlang(k, 5)", speed: 1 + 2 * Hot, memory: %s, at: [90, 0]}
                      heat: {out: [Hot, Blip], inhibit: Hot, rate: 0.7, at: [90, 90]}
                      pass: {in: Blip, weight: 1, priority: 4, at: [90, 180]}
                      cool: {in: Hot, rate: 1.1, at: [90, 270]}
                      mend: {in: Worn, out: Ok, rate: 2, at: [90, 360]}
                    measures: {worn: steady(Worn), soon: "reach(2, Worn > 0)"}
                    """.formatted(memory), format, folder);

            assertThat(trip.changed()).isEmpty();
            assertSameResults(trip, new NumericalMethod(), Settings.defaults());
        }
    }

    /** Each pair of intervals misses by chance less often than once in 100,000 times, and there are under 100. */
    @Tag("long")
    @ParameterizedTest
    @MethodSource("analysedNets")
    void everyResultOfAScenarioIsKept(String name) throws IOException {
        for (NetFormat format : List.of(NetFormat.PNPRO, NetFormat.PIPE)) {
            Trip trip = trip(name, format);
            Net net = trip.net();
            Net back = trip.back();
            assertThat(back.places().size()).isGreaterThanOrEqualTo(net.places().size());
            if (trip.changed().isEmpty() && !net.measures().isEmpty()) {
                try {
                    assertSameResults(trip, NumericalMethod.within(50_000, 1), Settings.defaults());
                } catch (NotApplicableException e) {
                    boolean costly = name.startsWith("hev/")
                            || net.queries().stream().anyMatch(each -> each.kind() == Query.Kind.STEADY);
                    assertSameResults(
                            trip,
                            new SimulationMethod(),
                            Settings.defaults().withConfidence(0.9999).withReplications(costly ? 100 : 20_000));
                }
            }
        }
    }

    /** The intervals miss by chance as rarely as those above. */
    @Test
    @Tag("slow")
    void theWarrantyNetIsHeldOnceItsMileageIsGiven() throws IOException {
        Trip trip = Trip.of(
                Scenarios.net(Path.of("warranty")),
                Map.of("yearly_mileage", Text.of("30000")),
                NetFormat.PNPRO,
                folder);

        assertThat(trip.changed()).isEmpty();
        assertSameResults(
                trip,
                new SimulationMethod(),
                Settings.defaults().withConfidence(0.9999).withReplications(20_000));
    }

    private static void assertSameResults(Trip trip, Method method, Settings settings) {
        Map<String, Estimate> expected =
                method.run(Study.of(trip.net(), settings), Monitor.NONE).measures();
        Map<String, Estimate> actual = method.run(Study.of(askedAlike(trip.net(), trip.back()), settings), Monitor.NONE)
                .measures();

        assertThat(actual.keySet()).isNotEmpty().isEqualTo(expected.keySet());
        expected.forEach((measure, wanted) -> {
            Estimate found = Objects.requireNonNull(actual.get(measure));
            double slack = 1e-8 * Math.abs(wanted.value());
            assertThat(found.low()).as(measure).isLessThanOrEqualTo(wanted.high() + slack);
            assertThat(found.high()).as(measure).isGreaterThanOrEqualTo(wanted.low() - slack);
        });
    }

    /** The copy with all of the original's rewards and measures, which no other format holds. */
    private static Net askedAlike(Net original, Net copy) {
        UnaryOperator<Expression> closed = new Baseline(original)::closed;
        // A transition may have been renamed or split.
        IntFunction<Stream<Integer>> parts = t -> {
            String name = original.transitions().get(t).name().replaceAll("[\\W_]", "");
            return IntStream.range(0, copy.transitions().size())
                    .filter(each ->
                            copy.transitions().get(each).name().replace("_", "").matches("(?i)" + name + "(Case\\d+)?"))
                    .boxed();
        };
        List<Reward> rewards = original.rewards().stream()
                .map(each -> new Reward(
                        each.name(),
                        closed.apply(each.rate()),
                        each.impulses().stream()
                                .flatMap(impulse -> parts.apply(impulse.transition())
                                        .map(t -> new Reward.Impulse(t, closed.apply(impulse.amount()))))
                                .toList(),
                        "",
                        "",
                        each.location()))
                .toList();
        List<Query> queries = original.queries().stream()
                .map(each -> each.kind()
                        .of(
                                each.expressions().map(closed).toList(),
                                each instanceof Query.Throughput throughput
                                        ? throughput.transitions().stream()
                                                .flatMap(parts::apply)
                                                .toList()
                                        : each instanceof Query.Total total ? total.rewards() : List.of()))
                .toList();
        List<Measure> measures = original.measures().stream()
                .map(each -> new Measure(each.name(), closed.apply(each.value()), each.text(), "", "", each.location()))
                .toList();
        return copy.observing(rewards, List.of()).asking(queries, measures);
    }

    private static Map<String, Estimate> solve(Net net) {
        return new NumericalMethod()
                .run(Study.of(net, Settings.defaults()), Monitor.NONE)
                .measures();
    }
}
