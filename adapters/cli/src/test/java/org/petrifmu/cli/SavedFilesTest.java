package org.petrifmu.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every kind of file, as editors and spreadsheets save it. */
class SavedFilesTest {
    private static final String NET = """
            name: Kühlung
            time_unit: h
            inputs:
              Größe: {start: 1, unit: W}
              mode: {values: [Off, On, Kühl], start: On}
            places: {On: 1, Off: 0, No: 2, Kühler: 0, Pump A: 1}
            transitions:
              fail:
                in: On
                out: [Off, Kühler]
                rate: 0.25 * Größe * No * `Pump A`
                guard: mode != Off
            measures:
              down: at(1, Kühler)
            """;
    private static final String JSON = """
            {"time_unit": "h", "places": {"On": 1, "Kühler": 0},
             "transitions": {"fail": {"in": "On", "out": "Ku\\u0308hler", "rate": 0.5}},
             "measures": {"down": "at(1, Kühler)"}}
            """;
    private static final String TRACE = "time [min],Größe [kW],mode\n0,0.0015,On\n30,0.004,Kühl\n45,9,Off\n60,9,Off\n";
    private static final String SYSTEM = """
            step: 900
            stop: 3600
            components:
              cycle: {table: trace.csv, interpolation: hold}
              Kühl: {net: net.yaml}
            connections:
              - cycle.Größe -> Kühl.Größe
              - cycle.mode -> Kühl.mode
            """;
    private static final String CASES = """
            model: net.yaml
            source: 1 - exp(-0.5)
            methods: [numerical]
            cases:
              - {measure: "at(1, Kühler)", expected: 0.3934693403}
            """;
    private static final String DATA = "time,Händler,state\n100.5,Müller,F\n199.5,Jörg,F\n700,Süd,S\n";

    /** The rate is 0.75 for half an hour and 2 for a quarter. */
    private static final double DRIVEN = 1 - Math.exp(-0.875);

    private static final double UNDRIVEN = 1 - Math.exp(-0.5);

    /** A way to save a text. */
    @SuppressWarnings("ImmutableEnumChecker")
    enum Form {
        MARKED(text -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8)),
        UTF16_MARKED(text -> ("\uFEFF" + text).getBytes(UTF_16LE)),
        UTF16_BARE(text -> text.replace('\n', '\r').getBytes(UTF_16BE)),
        WINDOWS(text -> text.replace("\n", "  \r\n\r\n").getBytes(Charset.forName("windows-1252"))),
        DECOMPOSED(text -> decomposed(text).getBytes(UTF_8));

        private final Function<String, byte[]> bytes;

        Form(Function<String, byte[]> bytes) {
            this.bytes = bytes;
        }
    }

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Form.class)
    void everyKindOfFileGivesTheResultOfTheCleanOne(Form form) throws IOException {
        Path net = save("net.yaml", NET, form);
        assertThat(down(net)).isCloseTo(UNDRIVEN, within(1e-9));
        assertThat(down(save("net.json", JSON, form))).isCloseTo(UNDRIVEN, within(1e-9));
        assertThat(down(net, "--inputs", save("trace.csv", TRACE, form))).isCloseTo(DRIVEN, within(1e-9));
        assertThat(succeed("validate", save("cases.yaml", CASES, form))).contains("1 pass, 0 miss");
        assertThat(succeed("fit", save("data.csv", DATA, form), "--distribution", "exponential"))
                .contains("2 failed and 1 suspended", "exponential(mean=500)");
        Path run = folder.resolve("run.csv");
        succeed("cosim", save("system.yaml", SYSTEM, form), "-o", run);
        assertThat(down(net, "--inputs", run, "--column", "Größe=Kühl.Größe")).isCloseTo(DRIVEN, within(1e-9));
    }

    @Tag("slow")
    @Test
    void namesLastThroughAnFmuAndItsTrace() throws IOException {
        Path net = save("net.yaml", NET, Form.DECOMPOSED);
        succeed("export", net, "-o", folder.resolve("net.fmu"));
        String german = TRACE.toUpperCase(Locale.ROOT).replace(',', ';').replace('.', ',');
        save("trace.csv", "Prüfstand 3\n" + german, Form.WINDOWS);
        Path run = folder.resolve("run.csv");
        succeed("cosim", save("system.yaml", SYSTEM.replace("net: net.yaml", "fmu: net.fmu"), Form.MARKED), "-o", run);
        assertThat(Files.readAllLines(run).get(0).split(","))
                .contains(
                        "Kühl.marking.On",
                        "Kühl.marking.Off",
                        "Kühl.marking.No",
                        "Kühl.marking.Kühler",
                        "Kühl.marking.Pump A");
        assertThat(down(
                        net,
                        "--inputs",
                        run,
                        "--column",
                        decomposed("Größe=Kühl.Größe"),
                        "--measure",
                        decomposed("down=at(1, Kühler)")))
                .isCloseTo(DRIVEN, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Pump A: 1 | null: 1               | 2 | YAML reads 'null' as nothing
            Off: 0    | Off: 0, Off\u200b: 0  | 2 | invisible character U+200B
            Off: 0    | Off: 0, \u00a0Off: 0  | 2 | invisible character U+00A0
            Off: 0    | Off: 0, true: 0       | 0 | this word is a truth value
            0.25      | max(0,25, 0)          | 0 | '0,25' is read as two numbers
            """)
    void aTrapInANetIsNamed(String clean, String typed, int exitCode, String message) throws IOException {
        Run run = Run.of("check", save("net.yaml", NET.replace(clean, typed), Form.MARKED));
        assertThat(run.exitCode()).isEqualTo(exitCode);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"time,state~,S~200,F~300,F", "l00,failed~200,failed~300,suspended"})
    void aFirstRowWithoutATimeIsNotTakenForAHeader(String text) throws IOException {
        Run run = Run.of("fit", save("data.csv", text.replace('~', '\n'), Form.MARKED));
        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains("its time is missing or mistyped");
    }

    private static String decomposed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFD);
    }

    private Path save(String name, String text, Form form) throws IOException {
        return Files.write(folder.resolve(name), form.bytes.apply(text));
    }

    private static double down(Path net, Object... options) throws IOException {
        Object[] arguments = Stream.concat(Stream.of("analyze", net, "--json"), Stream.of(options))
                .toArray();
        return new ObjectMapper()
                .readTree(succeed(arguments))
                .at("/measures/down/value")
                .asDouble();
    }

    private static String succeed(Object... arguments) {
        Run run = Run.of(arguments);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return run.out();
    }
}
