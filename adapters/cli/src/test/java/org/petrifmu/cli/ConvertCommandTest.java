package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cosim.system.Workbench;

class ConvertCommandTest {
    @TempDir
    Path folder;

    private Path system;

    @BeforeEach
    void writeSystem() throws IOException {
        String text = "{step: 0.001, stop: 1, components: {a: {fmu: probe.fmu, set: {u: 1, gear: low, on: no}}}}";
        system = new Workbench(folder).write("a.yaml", text);
    }

    @Test
    @Tag("slow")
    void theArchiveHoldsTheOverridesAndRunsInRealTime() {
        Path archive = folder.resolve("a.ssp");
        assertThat(Run.of("convert", system, "-o", archive, "--set", "a.u=500", "--stop", 0.004)
                        .exitCode())
                .isZero();
        assertThat(Run.of("cosim", archive, "--realtime").out()).contains("4 steps", "a.x = 2 m", "Real time: ");
        assertThat(Run.of("analyze", archive, "--measure", "x=at(0.004, a.x)", "--json")
                        .out())
                .containsPattern("\"value\" ?: ?2\\b");
        assertThat(Run.of("convert", archive, "-o", archive).err()).contains("is an input of this run");
    }

    @Test
    void aNetIsWrittenWithItsOverridesAndAListOfWhatIsLeftOut() {
        for (String name : List.of("queue.PNPRO", "queue.pnml", "queue.yml", "queue.json")) {
            Path written = folder.resolve(name);
            Run run = Run.of("convert", "closed_forms", "-o", written, "--set", "room=1");

            assertThat(run.exitCode()).isZero();
            assertThat(run.out().contains("outputs: full")).isEqualTo(name.matches("(?i).*\\.pn.*"));
            // With room for one job, arrivals at the rate 3 and service at the rate 1, it is there 3/4 of the time.
            assertThat(Run.of("analyze", written, "--measure", "busy=steady(Jobs)")
                            .out())
                    .contains("0.75");
        }
    }

    @Test
    void aNetThatWouldBehaveDifferentlyIsWrittenOnlyOnRequest() throws IOException {
        Path written = Files.writeString(folder.resolve("a.pnpro"), "earlier");
        Run refused = Run.of("convert", "closed_forms/renewal.yaml", "-o", written);

        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("renewal.yaml:", "transition 'repair', delay", "--allow-changes");
        assertThat(written).hasContent("earlier");

        Run allowed = Run.of("convert", "closed_forms/renewal.yaml", "-o", written, "--allow-changes");

        assertThat(allowed.exitCode()).isZero();
        assertThat(allowed.err()).contains("warning: ", "transition 'repair', delay", "behaves differently");
        assertThat(written).content().contains("<gspn");
    }

    @Test
    void noFileOfANetIsWrittenOver() throws IOException {
        Path part = Files.writeString(folder.resolve("part.yaml"), "{parameters: {n: 1}, places: {A: n}}");
        Path whole = Files.writeString(folder.resolve("whole.yaml"), "subnets: {one: {net: part.yaml}}");

        assertThat(Run.of("convert", whole, "-o", whole).err()).contains("is an input");
        assertThat(Run.of("convert", whole, "-o", part).err()).contains("is an input");
        assertThat(Run.of("convert", whole, "-o", folder.resolve("b.json"), "--set", "one.n=2")
                        .err())
                .contains("'one.n' belongs to a subnet");
    }

    @Test
    void optionsThatDoNotFitAreRefused() {
        Path net = folder.resolve("b.pnml");

        assertThat(Run.of("convert", system, "-o", net).err()).contains("it is a system, and a net is needed");
        assertThat(Run.of("convert", "tandem", "-o", net, "--seed", 1).err()).contains("--seed: is about a system");
        assertThat(Run.of("convert", "tandem", "-o", net, "--format", "iso").err())
                .contains("ptnet");
        assertThat(net).doesNotExist();
    }

    @Test
    void anUnknownFormatIsRefused() {
        Run run = Run.of("convert", system, "-o", folder.resolve("a.zip"));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("end it in .ssp");
    }
}
