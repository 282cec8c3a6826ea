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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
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
        assertThat(schema.at("/$defs/measure/properties").fieldNames())
                .toIterable()
                .hasSameElementsAs(SystemReader.MEASURE_KEYS);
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

    @ParameterizedTest
    @EnumSource
    void theSchemaAndTheManualHaveEveryKindOfComponent(ComponentKind kind) throws IOException {
        String system = "{step: 1, stop: 2, components: {a: {" + kind.key() + ": file}}}";
        assertThat(schema().validate(tree(system))).isEmpty();
        assertThat(Files.readString(DOCS.resolve("cosimulation.md"))).contains("{" + kind.key() + ": ");
    }

    @Test
    void theManualsExamplePassesAndMistakesDoNot() throws IOException {
        Schema schema = schema();
        String example = Files.readString(DOCS.resolve("cosimulation.md")).split("```(yaml)?")[1];
        assertThat(schema.validate(tree(example))).isEmpty();
        assertThat(schema.validate(tree(example.replace("table:", "tabel:")))).isNotEmpty();
        assertThat(schema.validate(tree(example.replace(" -> ", " to ")))).isNotEmpty();
    }

    @Test
    void timesMayBeQuantities() throws IOException {
        String system =
                "{start: -1 min, step: 10ms, stop: 8000 h, components: {a: {net: n}}, events: [{at: 2 d, set: {a.x: 5 FIT}}], measures: {m: {value: x, as: FIT}}}";
        assertThat(schema().validate(tree(system))).isEmpty();
        assertThat(schema().validate(tree(system.replace("8000 h", "long")))).isNotEmpty();
    }

    private static Schema schema() throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(JSON.readTree(DOCS.resolve("system.schema.json").toFile()));
    }

    private static JsonNode tree(String yaml) {
        return JSON.valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
    }
}
