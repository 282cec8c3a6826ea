package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each sampled case that has to pass would fail correct code for one seed in 10,000. */
class ValidateCommandTest {
    @TempDir
    Path folder;

    private Run validate(String cases, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("cases.yaml"), cases);
        return Run.of(
                Stream.concat(Stream.of("validate", file), Stream.of(options)).toArray());
    }

    @Test
    void theManualsExamplePasses() throws IOException {
        Path page = Path.of(System.getProperty("petrifmu.root"), "docs", "validation.md");
        Run run = validate(Files.readString(page).split("```(yaml)?", -1)[1]);
        assertThat(run.err()).isEmpty();
        assertThat(run.out())
                .containsPattern("system_mttf +numerical +1675000 +1675000 +1.7 +pass +\\[1]")
                .contains("two_of_three mttf=90", "[2] Three times 0.9.", "6 pass, 0 miss (4 runs");
        assertThat(run.exitCode()).isZero();
    }

    @Test
    @Tag("slow")
    void aWrongValueIsAMissByEveryMethodAndTheRightOneIsNot() throws IOException {
        Files.writeString(folder.resolve("net.yaml"), """
                time_unit: h
                places: {Up: 1, Passing: 0, Down: 0}
                transitions:
                  fail: {in: Up, out: Passing, rate: 1}
                  pass: {in: Passing, out: Down, weight: 1, priority: 9}
                """);
        // 1 - exp(-2), and 25 % less. The condition holds only in a vanishing marking.
        Run run = validate("""
                model: net.yaml
                methods: [numerical, simulation, fmu]
                error: 0.1
                cases:
                  - {measure: "reach(2, Passing > 0)", expected: 0.8646647168}
                  - {measure: "reach(2, Passing > 0)", expected: 0.65}
                  - {measure: mean_time_to(Passing > 0), expected: 1}
                  - {states: 3}
                """, "--json");
        assertThat(run.json().findValuesAsText("verdict"))
                .containsExactly("pass", "pass", "pass", "miss", "miss", "miss", "pass", "pass", "pass", "miss");
        assertThat(run.json().get("runs").asInt()).isEqualTo(3);
        assertThat(run.json().get("passed").asBoolean()).isFalse();
        assertThat(run.exitCode()).isEqualTo(ExitCode.VALIDATION_FAILED);
    }

    @Test
    void anEventThatIsNeverSeenIsNoPassThoughItsIntervalCoversTheReference() throws IOException {
        Run run = validate("""
                cases:
                  - {model: tandem, set: {C: 30}, measure: overflow, expected: 8.093296079e-13, methods: simulation, max_time: 0.05}
                """);
        assertThat(run.out()).contains("INCONCLUSIVE", "0 pass, 0 miss, 1 inconclusive");
        assertThat(run.exitCode()).isEqualTo(ExitCode.NOT_CONVERGED);
    }

    @Test
    void aMethodThatDoesNotApplyIsAMiss() throws IOException {
        Run run = validate("""
                cases:
                  - {model: phms, measure: reliability, expected: 0.7666, methods: multi-trajectory}
                  - {model: tandem, measure: full, expected: 7.4e-6, methods: fmu}
                """);
        assertThat(run.out()).contains("failB", "needs 'warm_up'", "0 pass, 2 miss");
        assertThat(run.exitCode()).isEqualTo(ExitCode.VALIDATION_FAILED);
    }

    @Test
    void whatIsNotReproducedOrOutOfReachIsShownAndNotCounted() throws IOException {
        String cases = """
                model: two_of_three
                cases:
                  - {measure: system_mttf, expected: 2000000, not_reproduced: Other rates., out_of_reach: {fmu: Too slow.}}
                  - {measure: yearly_cost, expected: 1, quick: []}
                """;
        Run quick = validate(cases);
        assertThat(quick.out())
                .containsPattern("2000000 +1675000 +2 +not reproduced")
                .contains("Other rates.", "Too slow.", "0 pass, 0 miss, 1 not reproduced, 1 out of reach")
                .contains("--all adds 1 more");
        assertThat(quick.exitCode()).isZero();
        assertThat(validate(cases, "--all", "--only", "yearly").out()).contains("0 pass, 1 miss (1 run");
        assertThat(validate(cases, "--only", "yearly").err()).contains("add --all");
        assertThat(validate(cases, "--only", "daily").exitCode()).isEqualTo(ExitCode.BAD_INPUT);
    }

    @Test
    void allErrorsOfTheFileAreNamedAtOnce() throws IOException {
        Run run = validate("""
                model: two_of_three
                cases:
                  - {measure: system_mttf, expectd: 1}
                  - {measure: system_mttf, expected: "1,5"}
                  - {measure: system_mttf, expected: 1, tolerance: 5, error: 0.9}
                  - {measure: system_mttf, expected: 1, methods: simulaton}
                  - {measure: system_mttf, states: 4, model: phsm}
                  - {expected: 1, model: none.yaml}
                  - {cases: []}
                  - {measure: system_mttf, expected: 1, not_reproduced: false}
                """);
        assertThat(run.err())
                .containsPattern(":3: .*did you mean 'expected'")
                .containsPattern(":4: .*decimal point")
                .containsPattern(":5: tolerance")
                .containsPattern(":5: error")
                .containsPattern(":6: .*did you mean 'simulation'")
                .containsPattern(":7: .*either 'states'")
                .containsPattern(":7: .*did you mean 'phms'")
                .containsPattern(":8: .*'measure' is missing")
                .containsPattern(":8: .*there is no file")
                .containsPattern(":9: .*is empty")
                .containsPattern(":10: .*the reason");
        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
    }

    @Test
    void errorsInMeasuresAndSettingsAreNamedBeforeAnythingRuns() throws IOException {
        Run run = validate("""
                cases:
                  - {model: two_of_three, measure: unavailabilty, expected: 1}
                  - {model: tandem, set: {D: 1}, measure: full, expected: 1}
                """);
        assertThat(run.err())
                .containsPattern("cases.yaml:2: .*did you mean 'unavailability'")
                .containsPattern("cases.yaml:3: .*no parameter or input 'D'");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void theSmallChainsMeetTheirReferences() {
        for (String scenario :
                new String[] {"two_of_three", "robot_cab", "tandem", "ignored_warning", "closed_forms"}) {
            Run run = Run.of("validate", scenario, "--method", "numerical");
            assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
        }
    }

    @Test
    void theSafetyNetsAreSolved() {
        Run run = Run.of("validate", "safety", "--method", "numerical");
        assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
        assertThat(run.out()).contains("16 pass");
    }

    @Test
    @Tag("long")
    void theOtherSafetyNetsAreAnswered() {
        Run run = Run.of("validate", "safety", "--method", "auto");
        assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
        assertThat(run.out()).contains("10 pass");
    }

    @Test
    @Tag("long")
    void everyBundledCaseIsMet() {
        Run run = Run.of("validate", "--all");
        assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
    }
}
