package org.petrifmu.io.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.diagnostic.Location;

class UnpackerTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"../escaped", "resources/../../escaped", "..\\escaped"})
    void anEntryOutsideTheFolderIsRefusedBeforeAnythingIsWritten(String name) throws IOException {
        Path archive = zip(new byte[1], "harmless", name);
        assertThatThrownBy(() -> new Unpacker(Location.NONE, 1 << 20).unpack(archive, folder.resolve("in")))
                .hasMessageContaining("points outside");
        assertThat(folder.toFile().list()).containsExactly("a.fmu");
    }

    @Test
    void theSizeLimitHoldsAlsoWhenTheArchiveUnderstatesIt() throws IOException {
        Path archive = zip(new byte[2 << 20], "zeros");
        assertThatThrownBy(() -> new Unpacker(Location.NONE, 1 << 20).unpack(archive, folder.resolve("in")))
                .hasMessageContaining("more than 1 MiB");
        byte[] bytes = Files.readAllBytes(archive);
        int directory = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 10);
        Files.write(archive, bytes);
        assertThatThrownBy(() -> new Unpacker(Location.NONE, 1 << 20).unpack(archive, folder.resolve("in")))
                .hasMessageContaining("more than 1 MiB");
    }

    private Path zip(byte[] content, String... names) throws IOException {
        Path file = folder.resolve("a.fmu");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(content);
            }
        }
        return file;
    }
}
