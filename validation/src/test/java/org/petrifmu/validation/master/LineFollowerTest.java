package org.petrifmu.validation.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.validation.master.Systems.PYTHON;
import static org.petrifmu.validation.master.Systems.ROOT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.api.SystemModel;
import org.petrifmu.export.Program;

/**
 * The line-following robot of INTO-CPS. Its 20-sim FMUs take their defaults in {@code fmi2SetupExperiment}, end at their own stop time
 * unless given one, and keep their state in global variables. The sensors draw noise from the C library.
 */
@Tag("interop")
class LineFollowerTest {
    private static final String SYSTEM = """
            {"step": 0.01, "stop": 8,
             "components": {
              "body": {"fmu": "Body_Block.fmu", "set": {"battery_mass": 0.3, "wheel_radius": 0.03}},
              "controller": {"fmu": "LFRController_Standalone.fmu",
                "set": {"forwardSpeed": 0.4, "forwardRotate": 0.5, "backwardRotate": 0.1}},
              "left": {"fmu": "Sensor_Block_01.fmu", "set": {"lf_position_x": -0.01, "lf_position_y": 0.065}},
              "right": {"fmu": "Sensor_Block_02.fmu", "set": {"lf_position_x": 0.01, "lf_position_y": 0.065}}},
             "connections": [
              "controller.servoLeftVal -> body.servo_left_input", "controller.servoRightVal -> body.servo_right_input",
              "body.total_energy_used -> controller.total_energy_used",
              "left.lf_1_sensor_reading -> controller.lfLeftVal", "right.lf_1_sensor_reading -> controller.lfRightVal",
              "body.robot_x -> left.robot_x", "body.robot_y -> left.robot_y",
              "body.robot_z -> left.robot_z", "body.robot_theta -> left.robot_theta",
              "body.robot_x -> right.robot_x", "body.robot_y -> right.robot_y",
              "body.robot_z -> right.robot_z", "body.robot_theta -> right.robot_theta"],
             "measures": {"x": "at(8, body.robot_x)"}}
            """;

    @TempDir
    Path folder;

    @Test
    void everyOutputIsAsInFmpyAndEachRunOfAnAnalysisAlike() throws IOException {
        for (String name : List.of("Body_Block", "LFRController_Standalone", "Sensor_Block_01", "Sensor_Block_02")) {
            Systems.thirdParty("line-follower/" + name + ".fmu", folder);
        }
        Program.require("install fmpy", PYTHON, "-c", "import fmpy");
        Map<String, double[]> ours = Systems.cosim(folder, SYSTEM);
        Path system = folder.resolve("system.yaml");
        Map<String, double[]> theirs = Systems.columns(Program.run(
                "",
                List.of(
                        PYTHON,
                        ROOT.resolve("validation/src/test/python/fmpy_system.py")
                                .toString(),
                        system.toString())));
        assertThat(theirs)
                .hasSize(17)
                .allSatisfy(
                        (name, values) -> assertThat(ours.get(name)).as(name).containsExactly(values, within(1e-12)));
        assertThat(theirs.get("body.robot_x")[800]).isNotCloseTo(theirs.get("body.robot_x")[0], within(0.01));
        // The noise is too weak to change what the controller does.
        assertThat(SystemModel.of(system)
                        .analysis()
                        .replications(3)
                        .threads(1)
                        .run()
                        .estimate("x")
                        .value())
                .isCloseTo(theirs.get("body.robot_x")[800], within(1e-12));
    }
}
