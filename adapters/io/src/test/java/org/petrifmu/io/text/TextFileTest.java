package org.petrifmu.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;

class TextFileTest {
    @TempDir
    Path folder;

    private final Diagnostics diagnostics = new Diagnostics();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsUnicodeWithAnyMarkAndLineEnd(String charset) throws IOException {
        // Long enough for characters and line ends to straddle the buffers.
        String text = "Kühler: 1 € 𝜆\n\nb\n".repeat(1000);
        for (String mark : new String[] {"", "\ufeff"}) {
            for (String end : new String[] {"\n", "\r\n", "\r"}) {
                Path file = file((mark + text.replace("\n", end)).getBytes(charset));
                assertThat(TextFile.read(file, diagnostics)).isEqualTo(text);
                try (BufferedReader reader = TextFile.open(file, diagnostics)) {
                    assertThat(reader.lines().toList()).isEqualTo(text.lines().toList());
                }
            }
        }
        assertThat(diagnostics.warnings()).isEmpty();
    }

    @Test
    void readsWindows1252AndSaysSo() throws IOException {
        String text = "a\r\n".repeat(9000) + "Größe in €";
        assertThat(TextFile.read(file(text.getBytes("windows-1252")), diagnostics))
                .endsWith("a\nGröße in €");
        assertThat(diagnostics.warnings()).singleElement().asString().contains(":9001:", "Windows-1252", "'ö'");
    }

    @Test
    void refusesWhatItWouldMisread() throws IOException {
        assertRefused(file("a\nОтказ: 1".getBytes("windows-1251")), ":2: is neither UTF-8 nor Windows-1252");
        assertRefused(file("Kühler".getBytes("IBM850")), ":1: is neither UTF-8 nor Windows-1252");
        String mixed = new String("Kühler\n".getBytes(UTF_8), ISO_8859_1) + "Kühler";
        assertRefused(file(mixed.getBytes(ISO_8859_1)), ":2: is not valid UTF-8");
        assertRefused(file(new byte[] {(byte) 0xff, (byte) 0xfe, 'a', 0, 'b'}), ":1: is not valid UTF-16LE");
        assertRefused(file(new byte[] {'P', 'K', 3, 4, 20, 0, 0, 0}), "binary data");
    }

    @Test
    void namesTheCauseWhenThereIsNothingToRead() throws IOException {
        assertRefused(folder.resolve("absent.yaml"), "absent.yaml: no such file");
        assertRefused(folder, "is a folder");
        Path large = folder.resolve("large");
        try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
            sparse.setLength(TextFile.MOST_BYTES + 1L);
        }
        assertRefused(large, "larger than the limit of 32 MiB");
    }

    private void assertRefused(Path file, String message) {
        assertThatThrownBy(() -> TextFile.read(file, diagnostics))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("file.txt"), bytes);
    }
}
