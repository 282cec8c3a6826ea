package org.petrifmu.application.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Settings;

class MethodsTest {
    /** A name without a case of its own would run as {@code auto}. */
    @Test
    void everyNameGivesTheMethodOfThatName() {
        ModelRequest request = ModelRequest.of(Path.of("net.yaml"), Settings.defaults());
        List<String> forNets = Methods.NAMES.stream()
                .filter(name -> !name.equals(Methods.CYCLE_JUMP))
                .toList();
        assertThat(forNets.stream()
                        .map(name -> Methods.of(request.withMethod(name), null).name()))
                .containsExactlyElementsOf(forNets);
        assertThatThrownBy(() -> Methods.of(request.withMethod(Methods.CYCLE_JUMP), null))
                .hasMessageContaining("for a system");
    }
}
