package org.petrifmu.application.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Settings;

class MethodsTest {
    /** A name without a case of its own would run as {@code auto}. */
    @Test
    void everyNameGivesTheMethodOfThatName() {
        ModelRequest request = ModelRequest.of(Path.of("net.yaml"), Settings.defaults());
        assertThat(Methods.NAMES.stream()
                        .map(name -> Methods.of(request.withMethod(name), null).name()))
                .containsExactlyElementsOf(Methods.NAMES);
    }
}
