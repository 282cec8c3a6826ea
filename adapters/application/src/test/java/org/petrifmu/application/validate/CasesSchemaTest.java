package org.petrifmu.application.validate;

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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.scenario.Scenario;
import org.petrifmu.formats.scenario.Scenarios;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class CasesSchemaTest {
    private static final Path ROOT = Path.of(System.getProperty("petrifmu.root"));
    private static final ObjectMapper JSON = new ObjectMapper();

    private final JsonNode tree =
            JSON.readTree(ROOT.resolve("docs/cases.schema.json").toFile());
    private final Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(tree);

    CasesSchemaTest() throws IOException {}

    @Test
    void theSchemaHasTheReadersKeysAndMethods() {
        assertThat(tree.at("/properties").fieldNames()).toIterable().hasSameElementsAs(CasesFile.TOP_KEYS);
        assertThat(tree.at("/$defs/case/properties").fieldNames()).toIterable().hasSameElementsAs(CasesFile.KEYS);
        assertThat(tree.at("/$defs/method/enum")).map(JsonNode::asText).hasSameElementsAs(CaseMethods.NAMES);
    }

    @Test
    void theManualsExamplePassesAndMistakesDoNot() throws IOException {
        String example = Files.readString(ROOT.resolve("docs/validation.md")).split("```(yaml)?", -1)[1];
        assertThat(accepts(example)).isTrue();
        assertThat(accepts(example.replace("expected: 2.7, ", ""))).isFalse();
        assertThat(accepts(example.replace("simulation", "simulate"))).isFalse();
    }

    @Test
    @Tag("slow")
    void theBundledCasesFitTheSchemaAndTheirModels() throws IOException {
        for (Scenario scenario : Scenarios.all()) {
            Path file = Scenarios.unpacked(scenario).resolve(CasesFile.NAME);
            assertThat(!Files.exists(file) || accepts(Files.readString(file)))
                    .as(scenario.name())
                    .isTrue();
        }
        Diagnostics diagnostics = new Diagnostics();
        List<Case> cases = CasesFile.bundled(diagnostics);
        assertThat(cases)
                .allSatisfy(each -> assertThat(each.reference().source()).isNotEmpty());
        assertThat(new Validation(cases, diagnostics).runs()).isPositive();
        assertThat(diagnostics.warnings()).isEmpty();
    }

    private boolean accepts(String yaml) {
        JsonNode document = JSON.valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
        return schema.validate(document).isEmpty();
    }
}
