package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class SharedLibraryTest {
    @Test
    void findsTheNewestGlibcVersionAmongTheSymbolVersions() {
        assertThat(of("\0GLIBC_2.2.5\0GLIBC_2.29\0GLIBC_2.14\0a name with GLIBC_2.99\0")
                        .glibcNeeded())
                .hasValue(29);
    }

    @Test
    void aCutOffFileRunsNowhere() {
        assertThat(Platform.named("all")).isNotEmpty().noneMatch(of("MZ..")::runsOn);
    }

    private static SharedLibrary of(String text) {
        return new SharedLibrary(text.getBytes(StandardCharsets.ISO_8859_1));
    }
}
