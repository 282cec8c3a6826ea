package org.petrifmu.formats.netfile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

class NetSchemaTest {
    private static final Path ROOT = Path.of(System.getProperty("petrifmu.root"));
    private static final ObjectMapper JSON = new ObjectMapper();

    private static JsonNode source;
    private static Schema schema;

    @BeforeAll
    static void readSchema() throws IOException {
        source = JSON.readTree(ROOT.resolve("docs/net.schema.json").toFile());
        schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(source);
    }

    @Test
    void everyNetInTheProjectPasses() throws IOException {
        int nets = 0;
        for (String folder : List.of("scenarios", "adapters/formats/src", "docs")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
                for (Path file : files.filter(NetSchemaTest::isSourceDocument).toList()) {
                    JsonNode tree = tree(Files.readString(file));
                    if (tree.has("places") || tree.has("subnets")) {
                        assertThat(schema.validate(tree)).as(file.toString()).isEmpty();
                        nets++;
                    }
                }
            }
        }
        assertThat(nets).isGreaterThanOrEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "format: 2",
                "place: {A: 1}",
                "time_unit: hours",
                "places: [A, B]",
                "places: {A: {token: 1}}",
                "parameters: {a: {unit: W}}",
                "parameters: {a: {value: 1, draw: 'uniform(0, 1)'}}",
                "transitions: {t: {in: A}}",
                "transitions: {t: {rate: 1, weight: 1}}",
                "transitions: {t: {rate: 1, memory: aged}}",
                "tables: {f: {x: [0, 1]}}",
                "subnets: {s: {copies: 2}}",
                "templates: {s: {transitions: {t: {rat: 1}}}}",
                "limits: {firings: 1}"
            })
    void aBadNetFails(String net) {
        assertThat(schema.validate(tree(net))).isNotEmpty();
    }

    @Test
    void schemaAndReaderKnowTheSameKeys() {
        Map.of(
                        "", Keys.NET,
                        "/$defs/parameter", Keys.PARAMETER,
                        "/$defs/input", Keys.INPUT,
                        "/$defs/table", Keys.TABLE,
                        "/$defs/definition", Keys.DEFINITION,
                        "/$defs/place", Keys.PLACE,
                        "/$defs/transition", Keys.TRANSITION,
                        "/$defs/subnet", Keys.SUBNET,
                        "/$defs/reward", Keys.REWARD,
                        "/$defs/output", Keys.OUTPUT)
                .forEach((part, keys) -> assertThat(
                                source.at(part + "/properties").fieldNames())
                        .toIterable()
                        .containsExactlyInAnyOrderElementsOf(keys));
        assertThat(source.at("/$defs/measure/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(Keys.MEASURE);
        assertThat(source.at("/$defs/fittedDelay/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(Keys.FITTED_DELAY);
    }

    private static boolean isSourceDocument(Path file) {
        String name = ROOT.relativize(file).toString();
        return name.matches(".*\\.(ya?ml|json)") && !name.contains("target");
    }

    private static JsonNode tree(String yaml) {
        LoadSettings settings =
                LoadSettings.builder().setSchema(new CoreSchema()).build();
        return JSON.valueToTree(new Load(settings).loadFromString(yaml));
    }
}
