package org.petrifmu.validation.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.api.Fit;
import org.petrifmu.api.PetriNet;
import org.petrifmu.api.Result;
import org.petrifmu.api.SystemModel;
import org.petrifmu.api.Validation;
import org.petrifmu.cli.Main;

/** A job gives the same document through both fronts. */
class SameAsCommandLineTest {
    @TempDir
    Path folder;

    @Test
    void forNets() {
        PetriNet net = PetriNet.read(Path.of("phms")).with("detection", 0.2);
        same(net.check(), "check phms --set detection=0.2");
        same(
                net.analysis().seed(5).replications(200).run(),
                "analyze phms --set detection=0.2 --seed 5 --replications 200");
        Path page = folder.resolve("net.html");
        same(
                net.view().seed(3).firings(20).writeTo(page),
                "view phms --set detection=0.2 --seed 3 --firings 20 -o",
                page.toString());
        Path fmu = folder.resolve("net.fmu");
        same(
                net.export().platforms("source").run(fmu),
                "export phms --set detection=0.2 --platform source -o",
                fmu.toString());
    }

    @Tag("slow")
    @Test
    void forSystemsDataAndCases() {
        same(
                SystemModel.of(Path.of("hybrid"))
                        .cosimulation()
                        .seed(4)
                        .stop(20)
                        .run(),
                "cosim hybrid --seed 4 --stop 20");
        Path data = Path.of(System.getProperty("petrifmu.root"), "docs/examples/rig_test.csv");
        same(
                Fit.of(data).distribution("weibull").confidence(0.9).run(),
                "fit --distribution weibull --confidence 0.9",
                data.toString());
        same(
                Validation.of(Path.of("two_of_three")).methods("numerical").run(),
                "validate two_of_three --method numerical");
    }

    private static void same(Result result, String command, String... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.of(command.split(" "), more, new String[] {"--json"})
                .flatMap(Stream::of)
                .toArray(String[]::new);
        assertThat(Main.run(args, new PrintWriter(out), new PrintWriter(err)))
                .as(err.toString())
                .isZero();
        assertThat(untimed(result.json())).isEqualTo(untimed(out.toString()));
    }

    private static String untimed(String json) {
        return json.strip().replaceAll("\"seconds\" ?: ?[\\d.E-]+", "");
    }
}
