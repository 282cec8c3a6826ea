package org.petrifmu.formats.foreign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.diagnostic.BadInputException;

/** Whatever a file holds, the outcome is a net or a {@link BadInputException}. */
class FuzzTest {
    private static final Pattern VALUE = Pattern.compile("(?<==\")[^\"]*+|(?<=>)[^<>\\s][^<>]*+");
    private static final List<String> WORDS =
            List.of(("#Up #Down #(Up) #(Up,Default) cap(Up) Up n lambda fail x 0 1 2.5 "
                            + "1e999 1e-999 ( ( ) ) [ ] { } , ; : + - * / / ^ = == /= > &lt; ! -> &lt;-> || &amp;&amp; AND NOT IF "
                            + "ELSE when ever True If[ Mod[ Pow[ Floor[ I[ R[ Erlang[ TruncatedExp[ Uni( ceil( P{ E{ X{ Default, "
                            + "Infinite GEN IMM inhibitor true ` # . ü time")
                    .split(" "));

    static String sample(String name) throws IOException {
        try (InputStream in = FuzzTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pumps.PNPRO", "pumps-timenet.xml", "pumps-pipe.xml", "pumps-iso.pnml"})
    void mutatedFiles(String name) throws IOException {
        fuzz(sample(name), 60);
    }

    @ParameterizedTest
    @Tag("long")
    @ValueSource(strings = {"pumps.PNPRO", "pumps-timenet.xml", "pumps-pipe.xml", "pumps-iso.pnml"})
    void manyMutatedFiles(String name) throws IOException {
        fuzz(sample(name), 25_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(2.0 / 3.0) * Pow[x / 3.0, 2.0 - 1.0] * Exp[-Pow[x / 3.0, 2.0]]",
                "If[x > 1.0, (2.0 / 3.0) * Pow[(x - 1.0) / 3.0, 2.0 - 1.0] * Exp[-Pow[(x - 1.0) / 3.0, 2.0]], 0.0]",
                "Pow[x / 3.0, 2.0 - 1.0] * Exp[-(x / 3.0 + 0.0)] / 3.0",
                "Exp[-(Pow[(x - 50.0) / 1.0, 2.0] / 2.0)] / 2.5066282746310002",
                "R[1.0, 4.0] * If[x < 2.0, (x - 1.0) / (2.0 - 1.0), (4.0 - x) / (4.0 - 2.0)] * 2.0 / (4.0 - 1.0)"
            })
    void spelledOutDensitiesWithOtherNumbers(String density) {
        List<String> numbers =
                List.of("0.0", "0.5", "1.0", "7.0", "-1.0", "1e308", "1e-320", "1e999", "x", "#A", "(0/0)");
        assertThat(Imported.of(general(density)).net().transitions()).hasSize(1);
        for (String old : Pattern.compile("\\d+\\.\\d+")
                .matcher(density)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList()) {
            for (String number : numbers) {
                Throwable outcome = catchThrowable(
                        () -> Imported.of(general(density.replace(old, number))).net());
                assertThat(outcome == null || outcome instanceof BadInputException)
                        .as("%s as %s: %s", old, number, outcome)
                        .isTrue();
            }
        }
    }

    private static String general(String density) {
        return PnproTest.project(
                "<place name='A' marking='1'/><transition name='T' type='GEN' delay='" + density.replace("<", "&lt;")
                        + "'/>",
                "<arc tail='A' head='T' kind='INPUT'/>",
                "");
    }

    private static void fuzz(String sample, int rounds) {
        SplittableRandom random = new SplittableRandom(1);
        int nets = 0;
        for (int round = 0; round < rounds; round++) {
            String text = sample;
            for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
                text = mutated(text, random);
            }
            try {
                assertThat(Imported.of(text).net().places()).isNotNull();
                nets++;
            } catch (BadInputException e) {
                assertThat(e.errors()).allMatch(error -> !error.message().isBlank());
            } catch (RuntimeException | StackOverflowError e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(nets).as("mutants that are nets").isBetween(1, rounds - 1);
    }

    private static String mutated(String text, SplittableRandom random) {
        List<MatchResult> values = VALUE.matcher(text).results().toList();
        MatchResult value = values.get(random.nextInt(values.size()));
        int from = value.start() + random.nextInt(value.group().length() + 1);
        StringBuilder words = new StringBuilder();
        for (int count = random.nextInt(7); count > 0; count--) {
            words.append(WORDS.get(random.nextInt(WORDS.size()))).append(random.nextBoolean() ? " " : "");
        }
        int line = text.lastIndexOf('\n', from) + 1;
        int end = Math.max(from, text.indexOf('\n', from));
        String other = values.get(random.nextInt(values.size())).group();
        return switch (random.nextInt(6)) {
            case 0 -> text.substring(0, line) + text.substring(end);
            case 1 -> text.substring(0, end) + text.substring(line);
            case 2 -> text.substring(0, from) + words + text.substring(from);
            case 3 -> text.substring(0, from) + text.substring(value.end());
            case 4 -> text.substring(0, value.start()) + other + text.substring(value.end());
            default -> text.substring(0, value.start()) + words + text.substring(value.end());
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"pumps.PNPRO", "pumps-timenet.xml", "pumps-pipe.xml", "pumps-iso.pnml"})
    void aTruncatedFileIsNeverANet(String name) throws IOException {
        String text = sample(name).strip();
        for (int length = text.length() - 1; length >= 0; length -= 53) {
            assertThat(Imported.refusal(text.substring(0, length))).contains("is cut off");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "!", "Abs[", "2^", "when True: 1; ", "when "})
    void deepNestingIsRefused(String opening) {
        assertThatThrownBy(() -> TermParser.parse(opening.repeat(5_000), Dialect.GREATSPN))
                .hasMessageContaining("nested more than 60 levels");
    }

    @Test
    void whatWouldGrowWithoutBoundIsRefused() {
        assertThat(Imported.refusal(
                        PnproTest.project("<place name='A' marking='(0-9)" + "/2".repeat(50) + "'/>", "", "")))
                .contains("longer than");
        assertThat(Imported.refusal("<pnml><net>" + "<page>".repeat(5_000))).contains("nested more than 200 levels");
    }
}
