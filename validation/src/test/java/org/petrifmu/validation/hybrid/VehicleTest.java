package org.petrifmu.validation.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.petrifmu.validation.hybrid.VehicleBinary.ERROR;
import static org.petrifmu.validation.hybrid.VehicleBinary.OK;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.validation.hybrid.VehicleBinary.Car;

/** The vehicle alone, against closed forms. */
class VehicleTest {
    private static final double MASS = 1635;
    /** The road load is ROLLING + DRAG v^2. */
    private static final double ROLLING = 0.0064 * MASS * 9.81;

    private static final double DRAG = 0.5 * 1.2 * 0.306 * 2.22;
    private static final double GEAR = 0.97;
    private static final int CHARGE = 1;
    private static final int REGENERATE = 3;

    private static VehicleBinary binary;
    private final Car car = binary.new Car();

    @BeforeAll
    static void build(@TempDir Path folder) throws Exception {
        binary = new VehicleBinary(folder);
    }

    @AfterEach
    void free() {
        car.close();
    }

    @AfterAll
    static void unload() {
        binary.close();
    }

    @Test
    void atSteadySpeedTheBatteryFeedsTheRoadLoad() {
        car.set("initial_speed", 25).set("demand", 25).drive(40);
        double shaft = (ROLLING + DRAG * 25 * 25) * 25 / GEAR;
        assertThat(car.get("distance")).isCloseTo(1000, within(1e-6));
        assertThat(car.get("load")).isCloseTo(shaft, within(1e-6));
        assertThat(car.get("voltage") * car.get("current")).isCloseTo(shaft / 0.9 + 1050, within(1e-6));
    }

    @Test
    void withoutPowerItCoastsDownAlongTheTangentLaw() {
        double scale = Math.sqrt(ROLLING / DRAG);
        double rate = Math.sqrt(ROLLING * DRAG) / MASS;
        double angle = Math.atan(30 / scale);
        car.set("initial_speed", 30).set("demand", 30).set("power_limit", 0).drive(100);
        assertThat(car.get("speed")).isCloseTo(scale * Math.tan(angle - 100 * rate), within(1e-8));
        car.drive(angle / rate);
        assertThat(car.get("speed")).isZero();
        assertThat(car.get("distance")).isCloseTo(-MASS / DRAG * Math.log(Math.cos(angle)), within(1e-3));
    }

    @Test
    void aPowerLimitSetsTheTopSpeed() {
        car.set("mode", CHARGE).set("demand", 50).set("power_limit", (ROLLING + DRAG * 20 * 20) * 20 / GEAR);
        assertThat(car.drive(1500).get("speed")).isCloseTo(20, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1, 63", "0, 3"})
    void aConstantCurrentDrainsLinearlyAndHeatsExponentially(int cooling, double conductance) {
        double amperes = 20;
        car.set("voltage_slope", 0).set("auxiliary_power", (201.6 - 0.15 * amperes) * amperes);
        car.set("cooling", cooling).drive(500);
        double rise = 0.15 * amperes * amperes / conductance * (1 - Math.exp(-500 * conductance / 18_000));
        assertThat(car.get("soc")).isCloseTo(0.6 - amperes * 500 / (1310 * 3600 / 201.6), within(1e-10));
        assertThat(car.get("temperature")).isCloseTo(25 + rise, within(1e-9));
    }

    @Test
    void regenerationSparesTheBrakes() {
        car.set("initial_speed", 10)
                .set("mode", REGENERATE)
                .set("driver_lag", 10)
                .drive(60);
        assertThat(car.get("speed")).isZero();
        assertThat(car.get("energy.brakes")).isCloseTo(0, within(1e-6));
        assertThat(car.get("energy.drive_loss")).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 20000", "1, 40000, -20000", "2, 15000, 5000", "3, 0, 20000"})
    void eachModeSharesALimitedLoadInItsOwnWay(int mode, double engine, double motor) {
        car.set("initial_speed", 20)
                .set("demand", 40)
                .set("power_limit", 20_000)
                .set("mode", mode)
                .drive(1);
        assertThat(car.get("engine_power")).isCloseTo(engine, within(1e-6));
        assertThat(car.get("motor_power")).isCloseTo(motor, within(1e-6));
    }

    /** The stores come from the state by formulas of this test, and the rest are the model's integrals of power. */
    @Test
    void theEnergyBalanceClosesUnderRoughDriving() {
        Random random = new Random(1);
        double stored = stored();
        for (int i = 0; i < 400; i++) {
            car.set("demand", Math.max(0, 45 * random.nextDouble() - 8)).set("mode", random.nextInt(4));
            car.set("power_limit", random.nextInt(4) * 40_000).set("cooling", random.nextInt(2));
            car.drive(0.01 + 15 * random.nextDouble());
        }
        List<Double> sinks = List.of("drag", "rolling", "brakes", "drive_loss", "auxiliary", "battery_loss").stream()
                .map(name -> car.get("energy." + name))
                .toList();
        double engine = car.get("energy.engine");
        // Each term is a thousand times the tolerance, so none could be left out unseen.
        assertThat(sinks).allMatch(sink -> sink > 1e-2 * engine);
        assertThat(sinks.stream().mapToDouble(sink -> sink).sum() + stored() - stored)
                .isCloseTo(engine, withinPercentage(1e-3));
        assertThat(car.get("energy.kinetic") + car.get("energy.battery")).isCloseTo(stored(), within(1e-6));
        assertThat(car.get("energy.battery_loss") - car.get("energy.cooling"))
                .isCloseTo(18_000 * (car.get("temperature") - 25), within(1e-3));
    }

    private double stored() {
        double soc = car.get("soc");
        double meanVoltage = 1 + 0.15 * (soc / 2 - 0.5);
        return MASS * Math.pow(car.get("speed"), 2) / 2 + 1310 * 3600 * soc * meanVoltage;
    }

    @Test
    void stepsOfAnySizeGiveTheSameDrive() {
        car.set("demand", 30).set("mode", CHARGE).drive(12);
        try (Car other = binary.new Car()) {
            other.set("demand", 30).set("mode", CHARGE);
            Arrays.stream(new double[] {1e-4, 0.0299, 0.07, 1.9, 3.333, 6.667}).forEach(other::drive);
            assertThat(other.get("distance")).isCloseTo(car.get("distance"), withinPercentage(1e-3));
            assertThat(other.get("soc")).isCloseTo(car.get("soc"), withinPercentage(1e-2));
        }
    }

    @Test
    void aResistanceThatIsTunedInMidRunActsAndResetsNothing() {
        car.set("initial_speed", 25)
                .set("demand", 25)
                .drive(20)
                .set("resistance", 0.3)
                .drive(20);
        double openCircuit = 201.6 * (1 + 0.15 * (car.get("soc") - 0.5));
        assertThat(car.get("distance")).isCloseTo(1000, within(1e-6));
        assertThat((openCircuit - car.get("voltage")) / car.get("current")).isCloseTo(0.3, within(1e-9));
        assertThat(car.trySet("mass", 2000)).isEqualTo(ERROR);
    }

    @Test
    void noOutputChangesBeforeAStep() {
        Map<String, Double> before = car.set("demand", 20).drive(3).outputs();
        car.set("demand", 0).set("mode", CHARGE).set("power_limit", 0).set("cooling", 0);
        assertThat(car.outputs()).isEqualTo(before);
    }

    @Test
    void aSerialisedStateGivesTheSameFutureInAnotherInstance() {
        byte[] saved = car.set("mass", 2000)
                .set("demand", 30)
                .set("mode", CHARGE)
                .drive(5)
                .serialise();
        Map<String, Double> future = car.drive(7).outputs();
        try (Car other = binary.new Car()) {
            assertThat(other.restore(saved, 5)).isEqualTo(OK);
            assertThat(other.outputs()).isNotEqualTo(future);
            assertThat(other.drive(7).outputs()).isEqualTo(future);
        }
    }

    @Test
    void aDamagedStateIsRefusedAndASoundOneStillRestores() {
        byte[] saved = car.set("demand", 30).drive(5).serialise();
        for (int i = 0; i < saved.length; i++) {
            byte[] damaged = saved.clone();
            damaged[i] ^= 4;
            assertThat(car.restore(damaged, 5)).as("byte %d", i).isEqualTo(ERROR);
        }
        assertThat(car.restore(Arrays.copyOf(saved, 50), 5)).isEqualTo(ERROR);
        assertThat(car.restore(saved, 5)).isEqualTo(OK);
        assertThat(car.drive(1).get("speed")).isPositive();
    }

    @Test
    void theCodeHoldsTheDeclaredStartValuesAndBounds() {
        binary.variables.forEach((name, variable) -> {
            if (variable.causality().equals("output") || name.equals("cooling")) {
                return;
            }
            assertThat(car.get(name))
                    .as(name)
                    .isEqualTo(Double.parseDouble(variable.type().getAttribute("start")));
            for (int side : new int[] {-1, 1}) {
                double bound = Double.parseDouble(variable.type().getAttribute(side < 0 ? "min" : "max"));
                try (Car other = binary.new Car()) {
                    assertThat(other.trySet(name, bound)).as(name).isEqualTo(OK);
                    double beyond = name.equals("mode") ? bound + side : Math.nextAfter(bound, side * 1e300);
                    assertThat(other.trySet(name, beyond)).as(name).isEqualTo(ERROR);
                }
            }
        });
        assertThat(car.trySet("demand", Double.NaN)).isEqualTo(ERROR);
    }
}
