package org.petrifmu.formats.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class SystemSchemaTest {
    private static final Path DOCS = Path.of(System.getProperty("petrifmu.root"), "docs");
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void theSchemaHasTheReadersKeys() throws IOException {
        JsonNode schema = JSON.readTree(DOCS.resolve("system.schema.json").toFile());
        assertThat(schema.at("/properties").fieldNames()).toIterable().hasSameElementsAs(SystemReader.KEYS);
        assertThat(schema.at("/$defs/connection/properties").fieldNames())
                .toIterable()
                .hasSameElementsAs(ConnectionSpec.KEYS);
        assertThat(schema.at("/$defs/event/properties").fieldNames())
                .toIterable()
                .hasSameElementsAs(EventSpec.KEYS);
        assertThat(schema.at("/$defs/table/properties").fieldNames())
                .toIterable()
                .containsAll(TableSpecReader.KEYS);
        assertThat(schema.at("/$defs/column/properties").fieldNames())
                .toIterable()
                .hasSameElementsAs(TableSpecReader.COLUMN_KEYS);
    }

    @Test
    void theManualsExamplePassesAndMistakesDoNot() throws IOException {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(JSON.readTree(DOCS.resolve("system.schema.json").toFile()));
        String example = Files.readString(DOCS.resolve("cosimulation.md")).split("```(yaml)?")[1];
        assertThat(schema.validate(tree(example))).isEmpty();
        assertThat(schema.validate(tree(example.replace("table:", "tabel:")))).isNotEmpty();
        assertThat(schema.validate(tree(example.replace(" -> ", " to ")))).isNotEmpty();
    }

    private static JsonNode tree(String yaml) {
        return JSON.valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
    }
}
