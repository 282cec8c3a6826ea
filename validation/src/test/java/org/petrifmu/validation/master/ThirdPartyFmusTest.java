package org.petrifmu.validation.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.validation.master.Systems.cosim;
import static org.petrifmu.validation.master.Systems.thirdParty;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cli.Main;

/** Other people's FMUs in our master, against the results that they ship or the solutions of their equations. */
class ThirdPartyFmusTest {
    static final String QUARTER_TRUCK = """
            step: 0.0005
            stop: 2
            components:
              chassis: {fmu: Chassis.fmu, set: {mass: 400, solverType: RK4, timeStep: 0.0001}}
              wheel: {fmu: Wheel.fmu, set: {mass: 40, solverType: RK4, timeStep: 0.0001}}
            connections:
              - chassis.velocity -> wheel.in_vel
              - wheel.out_spring_damper_f -> chassis.force
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "2.0, BouncingBall",
        "2.0, Dahlquist",
        "2.0, Resource",
        "2.0, Stair",
        "2.0, VanDerPol",
        "3.0, BouncingBall",
        "3.0, Dahlquist",
        "3.0, Resource",
        "3.0, Stair",
        "3.0, VanDerPol",
        "3.0, StateSpace"
    })
    void aReferenceFmuGivesTheResultThatItShips(String version, String model) throws IOException {
        Map<String, double[]> expected =
                shipped(thirdParty("reference/" + version + "/" + model + ".fmu", folder), model);
        double[] times = expected.get("time");
        String inputs = model.equals("StateSpace") ? "'u[1]': 1, 'u[2]': 2, 'u[3]': 3" : "";
        Map<String, double[]> trace = cosim(
                folder,
                "{step: %s, stop: %s, components: {m: {fmu: %s.fmu, set: {%s}}}}"
                        .formatted(times[1], times[times.length - 1], model, inputs));
        // The shipped results have no rows at events.
        double[] ours = trace.get("time");
        int[] rows = IntStream.range(0, ours.length)
                .filter(row -> Math.abs(Math.IEEEremainder(ours[row], times[1])) < 1e-9)
                .toArray();
        expected.forEach((name, values) -> {
            double[] column = trace.get(name.equals("time") ? name : "m." + name);
            assertThat(IntStream.of(rows).mapToDouble(row -> column[row]).toArray())
                    .as(name)
                    .containsExactly(values, within(1e-9));
        });
    }

    private Map<String, double[]> byModelExchange(String version, String model, String... more) throws IOException {
        Path trace = folder.resolve("trace.csv");
        Path fmu = thirdParty("reference/" + version + "/" + model + ".fmu");
        Systems.petrifmu(
                Stream.concat(Stream.of("cosim", fmu, "--set=interface=model_exchange", "-o", trace), Stream.of(more))
                        .toArray());
        return Systems.columns(Files.readString(trace).replace(model + ".", ""));
    }

    @ParameterizedTest
    @CsvSource({"2.0, Resource, y, 1", "3.0, Resource, y, 1", "2.0, Stair, counter, 0.2", "3.0, Stair, counter, 0.2"})
    void byModelExchangeAnFmuWithoutStatesGivesTheResultThatItShips(
            String version, String model, String output, String step) throws IOException {
        assertThat(byModelExchange(version, model, "--step", step).get(output))
                .containsExactly(shipped(thirdParty("reference/" + version + "/" + model + ".fmu"), model)
                        .get(output));
    }

    /** The others ship the results of Euler's method, which are off by up to 0.35. So they are held to their equations. */
    @ParameterizedTest
    @ValueSource(strings = {"2.0", "3.0"})
    void byModelExchangeAnFmuWithStatesSolvesItsEquations(String version) throws IOException {
        assertFollows(byModelExchange(version, "Dahlquist"), "x", time -> Math.exp(-time), 1e-6);
        assertFollows(
                byModelExchange(version, "BouncingBall"),
                "h",
                time -> {
                    double flight = 2 * Math.sqrt(2 / 9.81);
                    double left = time + flight / 2;
                    // It comes to rest once it would rise at less than 0.1 m/s.
                    for (; left > flight && 9.81 * flight / 2 >= 0.1; flight *= 0.7) {
                        left -= flight;
                    }
                    return 9.81 * flight / 2 < 0.1 ? 0 : 9.81 / 2 * left * (flight - left);
                },
                1e-10);
        // By SciPy's DOP853 at a tolerance of 1e-13.
        assertThat(byModelExchange(version, "VanDerPol").get("x0")).endsWith(new double[] {2.008149762}, within(1e-6));
    }

    @Test
    void byModelExchangeArraysOfStatesAndStiffEquationsAreSolved() throws IOException {
        assertFollows(byModelExchange("3.0", "StateSpace", "--stop=2"), "y[3]", time -> 3 * Math.exp(time), 1e-6);
        // Robertson's reactions, by SciPy's LSODA at a tolerance of 1e-12.
        assertThat(byModelExchange("3.0", "Roberts", "--set=tolerance=1e-8", "--set=record=y1")
                        .get("y1"))
                .endsWith(new double[] {2.08241751e-05}, within(1e-9));
    }

    private static void assertFollows(
            Map<String, double[]> trace, String name, DoubleUnaryOperator exact, double error) {
        assertThat(trace.get(name))
                .hasSizeGreaterThan(100)
                .containsExactly(Arrays.stream(trace.get("time")).map(exact).toArray(), within(error));
    }

    private static Map<String, double[]> shipped(Path fmu, String model) throws IOException {
        try (ZipFile zip = new ZipFile(fmu.toFile())) {
            byte[] bytes = zip.getInputStream(zip.getEntry("extra/org.fmi-standard.fmi-ls-ref/" + model + "_out.csv"))
                    .readAllBytes();
            String csv = new String(bytes, StandardCharsets.UTF_8);
            return Systems.columns(
                    model.equals("StateSpace")
                            ? csv.replace("time,y", "time,y[1],y[2],y[3]").replace(' ', ',')
                            : csv);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void feedthroughReturnsEveryTypeUnchanged(int version) throws IOException {
        thirdParty("reference/" + version + ".0/Feedthrough.fmu", folder);
        String both = "Float64_continuous=0.1 Float64_discrete=-1e300 Int32=-2147483648 Boolean=1 Enumeration=2";
        String more = " Float32_continuous=0.5 Float32_discrete=-16777216 Int8=-128 UInt8=255 Int16=-32768 UInt16=65535"
                + " UInt32=4294967295 Int64=-9007199254740991 UInt64=9007199254740991";
        List<String> values = List.of((version == 2 ? both : both + more).split(" ", -1));
        String set =
                values.stream().map(value -> value.replace("=", "_input: ")).collect(Collectors.joining(", "));
        Map<String, double[]> trace = cosim(
                folder,
                "{step: 0.1, stop: 0.2, components: {m: {fmu: Feedthrough.fmu, set: {String_input: Grüße, " + set
                        + "}}}}");
        for (String value : values) {
            String[] parts = value.split("=", -1);
            assertThat(trace.get("m." + parts[0] + "_output")).as(value).containsOnly(Double.parseDouble(parts[1]));
        }
    }

    @Test
    void aNetHearsOfTheBouncingBallsImpactAtOnce() throws IOException {
        thirdParty("reference/3.0/BouncingBall.fmu", folder);
        Files.writeString(
                folder.resolve("n.yaml"),
                "{time_unit: s, inputs: {v: {start: 0, unit: m/s}}, places: {P: 1}, rewards: {rising: {rate: v > 0}}}");
        Map<String, double[]> trace = cosim(
                folder,
                "{step: 0.25, stop: 0.5, components: {ball: {fmu: BouncingBall.fmu}, n: {net: n.yaml}}, connections: [ball.v -> n.v]}");
        // The FMU looks for events after each of its Euler steps of 1 ms.
        double impact = Math.sqrt(2 / 9.81);
        assertThat(trace.get("time")[2]).isCloseTo(impact, within(2e-3));
        assertThat(trace.get("n.reward.rising")).endsWith(new double[] {0.5 - trace.get("time")[2]}, within(1e-12));
    }

    /** Inertias of 1 and 2 kg m2 on a stiff shaft, under a load of 10 N m. The shaft wears as it turns, and breaks. */
    @Test
    void theDrivetrainAndANetCloseALoop() throws IOException {
        thirdParty("Drivetrain.fmu", folder);
        Files.writeString(folder.resolve("n.yaml"), """
                time_unit: s
                inputs: {w: {start: 0, unit: rad/s}}
                places: {Sound: 1}
                transitions: {breaks: {in: Sound, delay: deterministic(20), speed: abs(w)}}
                outputs: {torque: {value: 40 * Sound, unit: N.m}}
                """);
        Map<String, double[]> trace = cosim(folder, """
                step: 0.002
                stop: 3
                components: {drive: {fmu: Drivetrain.fmu, set: {loadTorque.tau_constant: -10}}, n: {net: n.yaml}}
                connections: [drive.w -> n.w, n.torque -> drive.tau]
                """);
        // w = (40 - 10) / 3 t, so 20 rad are turned at 2 s. Then the load brakes. One step moves w by 0.027.
        assertThat(trace.get("drive.w")[500]).isCloseTo(10, within(0.002));
        assertThat(trace.get("n.torque")[999]).isEqualTo(40);
        assertThat(trace.get("n.torque")[1002]).isZero();
        assertThat(trace.get("drive.w")[1500]).isCloseTo(20 - 10.0 / 3, within(0.054));
    }

    /** The two masses are linear, so their motion is a matrix exponential. Coupling errs by the first power of the step. */
    @Test
    void theQuarterTruckConvergesToTheSolutionOfItsEquations() throws IOException {
        thirdParty("quarter_truck/Chassis.fmu", folder);
        thirdParty("quarter_truck/Wheel.fmu", folder);
        double coarse = truckError(0.001);
        double fine = truckError(0.0005);
        assertThat(fine).isLessThan(1e-3);
        assertThat(coarse / fine).isCloseTo(2, within(0.2));
    }

    @Test
    void theQuarterTrucksBannersStayOutOfTheJsonDocument() throws IOException, InterruptedException {
        thirdParty("quarter_truck/Chassis.fmu", folder);
        thirdParty("quarter_truck/Wheel.fmu", folder);
        Path system = Files.writeString(folder.resolve("system.yaml"), QUARTER_TRUCK);
        Path messages = folder.resolve("messages");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--class-path=" + System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "cosim",
                        system.toString(),
                        "--stop=0.01",
                        "--json")
                .redirectError(messages.toFile())
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();
        assertThat(printed.strip()).startsWith("{").endsWith("}");
        assertThat(messages).content().contains("MODEL INFO");
    }

    /** In metres, after a kerb of 0.1 m. */
    private double truckError(double step) throws IOException {
        double[] chassis = cosim(folder, QUARTER_TRUCK.replace("step: 0.0005", "step: " + step))
                .get("chassis.position");
        // Position and velocity of the chassis, then of the wheel: 15 kN/m and 1 kN s/m between, a tyre of 150 kN/m.
        RealMatrix a = MatrixUtils.createRealMatrix(new double[][] {
                    {0, 1, 0, 0}, {-15e3 / 400, -1e3 / 400, 15e3 / 400, 1e3 / 400},
                    {0, 0, 0, 1}, {15e3 / 40, 1e3 / 40, -165e3 / 40, -1e3 / 40}
                })
                .scalarMultiply(step);
        RealMatrix one = MatrixUtils.createRealIdentityMatrix(4);
        RealMatrix exponential = one;
        for (int term = 12; term > 0; term--) {
            exponential = one.add(a.multiply(exponential).scalarMultiply(1.0 / term));
        }
        double[] state = {-0.1, 0, -0.1, 0};
        double worst = 0;
        for (double position : chassis) {
            worst = Math.max(worst, Math.abs(position - 0.1 - state[0]));
            state = exponential.operate(state);
        }
        return worst;
    }
}
