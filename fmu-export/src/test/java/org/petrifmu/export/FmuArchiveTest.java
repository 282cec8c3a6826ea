package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FmuArchiveTest {
    @Test
    void theBytesDependNeitherOnTheTimeZoneNorOnTheOrder() throws IOException {
        assertThat(zip("Pacific/Kiritimati", "sources/b.c", "modelDescription.xml", "binaries/a"))
                .isEqualTo(zip("America/Adak", "binaries/a", "sources/b.c", "modelDescription.xml"));
    }

    /** The offsets are those of a local file header in PKWARE's APPNOTE. */
    @Test
    void theModelDescriptionComesFirstDeflatedForVersionTwo() throws IOException {
        byte[] zip = zip("UTC", "binaries/a", "modelDescription.xml");
        ByteBuffer header = ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(header.getShort(4)).as("version needed").isEqualTo((short) 20);
        assertThat(header.getShort(8)).as("method").isEqualTo((short) 8);
        assertThat(header.getShort(28)).as("length of extra fields").isZero();
        assertThat(new String(zip, 30, header.getShort(26), StandardCharsets.UTF_8))
                .isEqualTo("modelDescription.xml");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/a", "./a", "a/../b", "a\\b", "a/"})
    void refusesNamesThatFmiForbids(String name) {
        assertThatIllegalArgumentException().isThrownBy(() -> new FmuArchive().add(name, ""));
    }

    private static byte[] zip(String zone, String... names) throws IOException {
        TimeZone before = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        try {
            FmuArchive archive = new FmuArchive();
            for (String name : names) {
                archive.add(name, "text of " + name);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            archive.writeTo(bytes);
            return bytes.toByteArray();
        } finally {
            TimeZone.setDefault(before);
        }
    }
}
