package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.application.validate.CasesFile;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.simulation.NetInstance;
import org.petrifmu.formats.netfile.NetFile;

/** Whatever a file of one of our own formats holds, it is used or refused with a message. */
class MutatedFilesTest {
    private static final Pattern WORD = Pattern.compile("[\\w.]+|\\[[^\\[\\]]*]|\\{[^{}]*}|\"[^\"]*\"");
    private static final List<String> WORDS =
            List.of(("0 -0 -1 1 2 0.5 1e308 -1e308 1e-320 1e999 2147483648 .inf NaN 0/0"
                            + " log(0) true null ~ [] {} [[]] {a:} \"\" ' ` # ( ) , ; : - * ^ == not if() sum(w,Up) w[9].Up w."
                            + " index at(1,1) uniform() mixture(1) *a &a <<: | % ü \\ -> \n \t")
                    .split(" "));

    private static final Map<String, String> FILES = Map.of(
            "base.yaml",
            """
            time_unit: s
            limits: {clocks: 8, firings_per_instant: 100, firings_per_step: 1000}
            parameters:
              k: {value: 2, min: 0, max: 9, unit: 1/s}
              use: {draw: "lognormal(mu=0, sigma=0.3)"}
              n: 2
            inputs:
              phase: {values: [idle, busy], start: busy}
              load: {start: 1, min: 0, type: real, unit: kW}
            tables:
              f: {x: [0, 2], y: [1, 3], interpolation: hold}
            definitions: {stress: "use * f(load)"}
            places: {Ok: 1, Bad: {tokens: 0, capacity: n}, Lost: 0}
            transitions:
              wear: {in: Ok, out: {Bad: 1}, rate: k * stress, guard: phase != idle, injectable: true}
              mend: {in: [Bad], out: Ok, delay: "mixture(1, weibull(2, 3), 1, uniform(0, 2))", servers: n, memory: age}
              drop: {in: Lost, inhibit: Bad, weight: 1, priority: 2}
            templates:
              s:
                parameters: {r: 1}
                inputs: {load: 0}
                places: {Up: 1, Lost: 0}
                transitions: {fail: {in: Up, out: Lost, rate: r + load, speed: 2}}
            subnets:
              w: {net: s, copies: n, parameters: {r: index}, inputs: {load: load}, places: {Lost: Lost}}
            rewards:
              cost: {rate: Bad, impulse: {mend: 6}, unit: EUR}
            outputs:
              mode: {value: "if(Bad > 0, down, up)", values: [up, down]}
              left: "sum(w, Up)"
            measures:
              m: "at(1, Bad) + total(2, cost) / throughput(w.fail)"
            """,
            "extension.yaml",
            """
            extends: base.yaml
            inputs: {k: {max: 5}}
            parameters: {load: 1, n: 3}
            places: {Bad: {capacity: 3}, New: 0}
            transitions:
              wear: {delay: "erlang(2, 1)", out: [Bad, New]}
              age: {in: New, rate: k}
            outputs: {left: New}
            """,
            "system.yaml",
            """
            format: 1
            start: 0
            step: 1
            stop: 3
            seed: 1
            components:
              t: {table: trace.csv}
              a: {net: base.yaml, set: {k: 3, phase: idle}}
              b: {net: base.yaml, set: {n: 1}}
            connections:
              - t.load -> a.load
              - t.phase -> b.phase
              - {from: a.left, to: b.load, gain: 1.2, offset: 1}
            events:
              - {at: 1, set: {b.inject.wear: true}, description: wears}
            measures: {m: "reach(3, a.left < 1)"}
            report:
              title: Run
              figures: [{label: Left, signal: a.left, value: min}]
              panels: [{title: Load, unit: W, signals: [{signal: t.load, label: load, dashed: true}]}]
              bands: [{signal: b.mode, labels: [up, down], colors: [sky, red]}]
              events: [b.fired.wear]
            """,
            "cases.yaml",
            """
            format: 1
            model: base.yaml
            source: none
            methods: [numerical, simulation]
            quick: [numerical]
            error: {simulation: 0.05}
            cases:
              - {measure: m, expected: 2.5e-6, warm_up: 10}
              - set: {k: 5}
                cases:
                  - {measure: "steady(Bad)", expected: 1, error: 0.1}
                  - {states: 4, methods: numerical}
            """,
            "trace.csv",
            "# a drive\ntime [s],load [kW],phase\n0,1.5,idle\n1,2,busy\n1,\"0.5\",busy\n2.5,3,idle\n4,0,idle\n",
            "lives.csv",
            "time [km];time_end;state;count\n120,5;;failed;1\n200;250;failed;7\n310;;suspended;14\n400;500;S;30\n90;;F;2\n");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "base.yaml, 150",
        "extension.yaml, 40",
        "system.yaml, 20",
        "cases.yaml, 60",
        "trace.csv, 12",
        "lives.csv, 12"
    })
    @Tag("slow")
    void aFewMutants(String name, int rounds) throws IOException {
        fuzz(name, rounds);
    }

    @ParameterizedTest
    @Tag("long")
    @CsvSource({
        "base.yaml, 6000",
        "extension.yaml, 1000",
        "system.yaml, 400",
        "cases.yaml, 1500",
        "trace.csv, 200",
        "lives.csv, 200"
    })
    void manyMutants(String name, int rounds) throws IOException {
        fuzz(name, rounds);
    }

    private void fuzz(String name, int rounds) throws IOException {
        for (Map.Entry<String, String> file : FILES.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        assertThat(refusal(folder.resolve(name))).as("the sound file").isEmpty();
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            String text = FILES.get(name);
            for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
                text = mutated(text, random);
            }
            try {
                refused +=
                        refusal(Files.writeString(folder.resolve(name), text)).isEmpty() ? 0 : 1;
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(refused).isBetween(1, rounds - 1);
    }

    /** Empty if the file was used. */
    private String refusal(Path file) {
        try {
            switch (file.getFileName().toString()) {
                case "base.yaml", "extension.yaml" ->
                    new NetInstance(CompiledNet.of(NetFile.load(file, Map.of(), new Diagnostics()))).initialize(0);
                case "cases.yaml" -> {
                    Diagnostics diagnostics = new Diagnostics();
                    CasesFile.read(file, diagnostics);
                    diagnostics.throwIfErrors();
                }
                case "lives.csv" -> {
                    return refusal(Run.of("fit", file, "--distribution=weibull"));
                }
                default -> {
                    return refusal(Run.of(
                            "cosim",
                            folder.resolve("system.yaml"),
                            "--step=1",
                            "--stop=3",
                            "--report",
                            folder.resolve("run.html")));
                }
            }
            return "";
        } catch (BadInputException e) {
            assertThat(e.errors())
                    .isNotEmpty()
                    .allMatch(error -> !error.message().isBlank());
            return e.getMessage();
        }
    }

    private static String refusal(Run run) {
        assertThat(run.exitCode()).as(run.err()).isIn(ExitCode.DONE, ExitCode.BAD_INPUT);
        if (run.exitCode() == ExitCode.DONE) {
            return "";
        }
        assertThat(run.err()).contains("error: ");
        return run.err();
    }

    private static String mutated(String text, SplittableRandom random) {
        int from = random.nextInt(text.length());
        List<MatchResult> words =
                WORD.matcher(text).region(from, text.length()).results().toList();
        if (words.isEmpty()) {
            return text.substring(0, from + 1);
        }
        MatchResult word = words.get(random.nextInt(Math.min(3, words.size())));
        String before = text.substring(0, word.start());
        String after = text.substring(word.end());
        int line = text.lastIndexOf('\n', from - 1) + 1;
        int next = Math.max(line, text.indexOf('\n', from) + 1);
        return switch (random.nextInt(8)) {
            case 0 -> text.substring(0, line) + text.substring(next);
            case 1 -> text.substring(0, next) + text.substring(line);
            case 2 -> before + word.group() + WORDS.get(random.nextInt(WORDS.size())) + after;
            case 3, 4 -> {
                List<MatchResult> all = WORD.matcher(text).results().toList();
                yield before + all.get(random.nextInt(all.size())).group() + after;
            }
            default -> before + WORDS.get(random.nextInt(WORDS.size())) + after;
        };
    }
}
