package org.petrifmu.application.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.petrifmu.application.study.Methods;
import org.petrifmu.cosim.analysis.SystemAnalysis;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.analysis.SystemRestart;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.QuerySupport;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.automatic.AutomaticMethod;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.particles.MultiTrajectoryMethod;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.splitting.RestartMethod;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.system.Overrides;

/**
 * Takes every sort of query through every method, on a unit that fails and is repaired. Each is either answered in
 * agreement with its closed form or refused by name, as the method declares. Of the 50 or so sampled intervals, each
 * misses once in 100,000 times, so correct code would fail for about one seed in 2,000.
 */
final class EveryQueryTest {
    private static final Settings SURE =
            Settings.defaults().withConfidence(0.99999).withError(0.25);
    private static final double REPAIR = 2;
    private static final double COMMON = 1;
    private static final double RARE = 1e-6;
    private static final String SYSTEM_SIMULATION = "simulation of a system";
    private static final String SYSTEM_RESTART = "restart of a system";

    /** A formula, and its value as a function of the failure rate. */
    private record Asked(String formula, DoubleUnaryOperator truth) {}

    private record Example(Class<? extends Query> type, Asked ofNet, Asked ofSystem, Set<String> refusedBy) {
        Example(
                Class<? extends Query> type,
                String ofNet,
                String ofSystem,
                DoubleUnaryOperator truth,
                String... refusedBy) {
            this(type, new Asked(ofNet, truth), new Asked(ofSystem, truth), Set.of(refusedBy));
        }

        @Override
        public String toString() {
            return ofNet.formula();
        }
    }

    @TempDir
    private Path folder;

    static Stream<Example> examples() {
        return Stream.of(
                new Example(
                        Query.Steady.class,
                        "steady(Down > 0)",
                        "steady(unit.down)",
                        rate -> rate / (rate + REPAIR),
                        SYSTEM_SIMULATION,
                        SYSTEM_RESTART),
                new Example(
                        Query.Throughput.class,
                        "throughput(mend)",
                        "throughput(unit.mend)",
                        rate -> REPAIR * rate / (rate + REPAIR),
                        SYSTEM_SIMULATION,
                        SYSTEM_RESTART),
                new Example(Query.At.class, "at(2, Down > 0)", "at(2, unit.down)", rate -> down(rate, 2)),
                new Example(
                        Query.Average.class,
                        new Asked("average(2, Down > 0)", rate -> downtime(rate, 2) / 2),
                        // A system holds its signals from one communication point to the next.
                        new Asked("average(2, unit.down)", rate -> (down(rate, 0) + down(rate, 1)) / 2),
                        Set.of()),
                new Example(
                        Query.Total.class,
                        "total(2, cost)",
                        "total(2, unit.cost)",
                        rate -> (3 + 5 * REPAIR) * downtime(rate, 2)),
                new Example(
                        Query.Reach.class,
                        "reach(2, Down > 0)",
                        "reach(2, unit.fired.fail > 0)",
                        rate -> -Math.expm1(-2 * rate)),
                new Example(
                        Query.MeanTimeTo.class,
                        "mean_time_to(Down > 0)",
                        "mean_time_to(unit.down)",
                        rate -> 1 / rate,
                        MultiTrajectoryMethod.NAME,
                        SYSTEM_SIMULATION,
                        SYSTEM_RESTART));
    }

    /** The probability of being down at a time. */
    private static double down(double rate, double time) {
        return -rate / (rate + REPAIR) * Math.expm1(-(rate + REPAIR) * time);
    }

    private static double downtime(double rate, double time) {
        return (rate * time - down(rate, time)) / (rate + REPAIR);
    }

    /** With the failure rate that takes each by its own way: RESTART splits only what is rare, and one particle cannot solve. */
    private static List<Map.Entry<Method, Double>> methods() {
        return List.of(
                Map.entry(new NumericalMethod(), COMMON),
                Map.entry(new SimulationMethod(), COMMON),
                Map.entry(new RestartMethod(), COMMON),
                Map.entry(new RestartMethod(), RARE),
                Map.entry(new MultiTrajectoryMethod(), COMMON),
                Map.entry(new MultiTrajectoryMethod(1), COMMON),
                Map.entry(
                        new AutomaticMethod(
                                NumericalMethod.within(1, 1),
                                NumericalMethod.within(1, 1),
                                new SimulationMethod(),
                                new SimulationMethod(),
                                List.of()),
                        COMMON),
                Map.entry(new FmuMethod(10), COMMON));
    }

    @Test
    void everyQueryAndEveryMethodIsTried() throws IOException {
        assertThat(examples().<Class<?>>map(Example::type))
                .containsExactlyInAnyOrderElementsOf(
                        records(Query.class).distinct().toList());
        // Cycle jumping takes no nets; CycleJumpTest gives it every query of a system.
        assertThat(Stream.concat(methods().stream().map(each -> each.getKey().name()), Stream.of(Methods.CYCLE_JUMP)))
                .containsAll(CaseMethods.NAMES);
        List<Query.Kind> kinds = new ArrayList<>();
        for (Example example : examples().toList()) {
            Query query = net(example, COMMON).queries().get(0);
            assertThat(query).isInstanceOf(example.type());
            assertThat(example.ofNet().formula()).startsWith(query.kind().keyword() + "(");
            assertThat(query.kind().isTimed())
                    .as("a curve varies the first argument of %s", example)
                    .isEqualTo(query instanceof Query.Timed);
            kinds.add(query.kind());
        }
        assertThat(kinds).containsExactlyInAnyOrder(Query.Kind.values());
        String manual = Files.readString(Path.of(System.getProperty("petrifmu.root"), "docs/net-format.md"));
        assertThat(kinds).allSatisfy(kind -> assertThat(manual).contains("| `" + kind.keyword() + "("));
    }

    private static Stream<Class<?>> records(Class<?> family) {
        return family.isSealed()
                ? Arrays.stream(family.getPermittedSubclasses()).flatMap(EveryQueryTest::records)
                : Stream.of(family);
    }

    @ParameterizedTest
    @MethodSource("examples")
    @Tag("slow")
    void eachMethodForNetsAnswersOrRefuses(Example example) throws IOException {
        for (Map.Entry<Method, Double> each : methods()) {
            Method method = each.getKey();
            Net net = net(example, each.getValue());
            double truth = example.ofNet().truth().applyAsDouble(each.getValue());
            assertAsDeclared(
                    example, net, method.name(), method, truth, () -> method.run(Study.of(net, SURE), Monitor.NONE));
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    @Tag("slow")
    void eachMethodForSystemsAnswersOrRefuses(Example example) throws IOException {
        Map<String, Text> measures = Map.of("m", Text.of(example.ofSystem().formula()));
        Net common = net(example, COMMON);
        try (CoupledSystem system = system()) {
            assertAsDeclared(
                    example,
                    common,
                    SYSTEM_SIMULATION,
                    SystemAnalysis.QUERIES,
                    example.ofSystem().truth().applyAsDouble(COMMON),
                    () -> SystemAnalysis.run(system, measures, SURE, Monitor.NONE));
        }
        Net rare = net(example, RARE);
        try (CoupledSystem system = system()) {
            assertAsDeclared(
                    example,
                    rare,
                    SYSTEM_RESTART,
                    SystemRestart.QUERIES,
                    example.ofSystem().truth().applyAsDouble(RARE),
                    () -> SystemRestart.run(SystemMeasures.resolve(system, measures), null, 1, SURE, Monitor.NONE));
        }
    }

    private static void assertAsDeclared(
            Example example, Net net, String method, QuerySupport support, double truth, Supplier<Result> run) {
        Query.Kind kind = net.queries().get(0).kind();
        boolean refused = example.refusedBy().contains(method);
        assertThat(support.answers().contains(kind))
                .as("%s declares %s", method, kind)
                .isEqualTo(!refused);
        assertThat(support.refusals(net.measureSet())).hasSize(refused ? 1 : 0);
        if (refused) {
            assertThatThrownBy(run::get, method)
                    .isInstanceOfAny(NotApplicableException.class, BadInputException.class)
                    .hasMessageContainingAll("measure 'm'", kind.keyword());
            return;
        }
        Estimate estimate = run.get().measures().get("m");
        assertThat(estimate.converged()).as("%s: %s", method, estimate).isTrue();
        // The margin is for the rounding of the closed form.
        assertThat(truth)
                .as("%s: %s", method, estimate)
                .isBetween(estimate.low() - 1e-14 * truth, estimate.high() + 1e-14 * truth);
    }

    /** Writes the net that {@link #system} reads too. Without day and night, all cycles of one particle would be alike. */
    private Net net(Example example, double failure) throws IOException {
        String text = """
                time_unit: s
                places: {Up: 1, Down: 0, Day: %d, Night: 0}
                transitions:
                  fail: {in: Up, out: Down, rate: %s}
                  mend: {in: Down, out: Up, rate: %s}
                  dusk: {in: Day, out: Night, rate: 1}
                  dawn: {in: Night, out: Day, rate: 1}
                rewards:
                  cost: {rate: 3 * Down, impulse: {mend: 5}}
                outputs: {down: Down > 0}
                measures:
                  m: %s
                """.formatted(
                failure == RARE ? 0 : 1, failure, REPAIR, example.ofNet().formula());
        return NetFile.load(Files.writeString(folder.resolve("unit.yaml"), text), Map.of(), new Diagnostics());
    }

    private CoupledSystem system() throws IOException {
        String text = "step: 1\nstop: 2\ncomponents: {unit: {net: unit.yaml}}\n";
        return SystemFile.load(
                Files.writeString(folder.resolve("system.yaml"), text), Overrides.NONE, new Diagnostics());
    }
}
