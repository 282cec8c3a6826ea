package org.petrifmu.formats.netfile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.lifetime.LifeFamily;

class DocumentedDistributionsTest {
    private static final Path DOCS = Path.of(System.getProperty("petrifmu.root"), "docs");

    @ParameterizedTest
    @EnumSource
    void theManualHasEveryDistributionWithItsArguments(Family family) throws IOException {
        assertThat(Files.readString(DOCS.resolve("net-format.md")).replace(" = 0)", ")"))
                .contains("`" + family.keyword() + "(" + String.join(", ", family.arguments()) + ")`");
    }

    @ParameterizedTest
    @EnumSource
    void theManualHasEveryDistributionThatCanBeFitted(LifeFamily family) throws IOException {
        assertThat(DOCS.resolve("fitting.md")).content().contains("`" + family.label() + "`");
    }

    @Test
    void theSchemaListsTheDistributionsThatCanBeFitted() throws IOException {
        JsonNode schema =
                new ObjectMapper().readTree(DOCS.resolve("net.schema.json").toFile());
        assertThat(schema.at("/$defs/fittedDelay/properties/distribution/enum"))
                .map(JsonNode::asText)
                .containsExactlyElementsOf(LifeFamily.labels());
    }
}
