package org.petrifmu.engine.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.net.Timing;

class FiringRuleTest {
    /** Java 17 cannot check a switch over a sealed interface, but Java and C both check those over the kinds. */
    @Test
    void everyTimingHasAKind() {
        assertThat(Arrays.stream(Timing.class.getPermittedSubclasses())
                        .map(type -> type.getSimpleName().toUpperCase(Locale.ROOT)))
                .containsExactlyInAnyOrderElementsOf(
                        Arrays.stream(FiringRule.Kind.values()).map(Enum::name).toList());
    }
}
