package org.petrifmu.formats.netfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.net.Limits;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.spec.NetSpec;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class NetFileTest {
    private static final Path ROOT = Path.of(System.getProperty("petrifmu.root"));
    private static final Path EVERY_KEY =
            ROOT.resolve("adapters/formats/src/test/resources/org/petrifmu/formats/netfile/every-key.yaml");

    @TempDir
    Path folder;

    private final Diagnostics diagnostics = new Diagnostics();

    @ParameterizedTest
    @CsvSource({"hev, 12, 16", "kanban, 16, 16", "phms, 7, 10", "robot_cab, 15, 24", "two_of_three, 2, 2"})
    void readsTheReferenceNets(String name, int places, int transitions) {
        Path file = Path.of(System.getProperty("petrifmu.shared"), "nets", name + ".yaml");
        assumeTrue(Files.exists(file), "the shared folder is absent");
        Net net = NetFile.load(file, Map.of(), diagnostics);
        assertThat(net.places()).hasSize(places);
        assertThat(net.transitions()).hasSize(transitions);
        assertThat(diagnostics.warnings()).isEmpty();
    }

    @Test
    void everyKeyReachesTheNet() {
        Net net = NetFile.load(EVERY_KEY, Map.of(), diagnostics);

        assertThat(diagnostics.warnings()).isEmpty();
        assertThat(net.places())
                .extracting(Place::name)
                .containsExactly("No", "Lost", "Kühler", "wheel[1].Ok", "wheel[2].Ok", "lamp.Lit");
        assertThat(net.places().get(2).capacity().value()).isEqualTo(3);
        Transition pair = net.transitions().get(0);
        assertThat(pair.in()).hasSize(1);
        assertThat(pair.in().get(0).multiplicity().value()).isEqualTo(2);
        assertThat(pair.inhibit().get(0).place()).isEqualTo(1);
        assertThat(pair.servers().value()).isInfinite();
        Transition age = net.transitions().get(1);
        assertThat(age.memory()).isEqualTo(Transition.Memory.AGE);
        assertThat(age.injectable()).isTrue();
        assertThat(age.speed().isDynamic()).isTrue();
        assertThat(net.transitions().get(2).priority().value()).isEqualTo(2);
        assertThat(net.rewards().get(0).impulses().get(0).amount().value()).isEqualTo(600);
        assertThat(net.measures().get(1).unit()).isEqualTo("EUR");
        assertThat(net.limits()).isEqualTo(new Limits(500, 5000, 16));
    }

    @Test
    void yamlAndJsonGiveTheSameNet() throws IOException {
        Object tree = new Load(LoadSettings.builder().build()).loadFromString(Files.readString(EVERY_KEY));
        Path json = folder.resolve("axle.json");
        new ObjectMapper().writeValue(json.toFile(), tree);

        assertThat(NetFile.load(json, Map.of(), diagnostics))
                .usingRecursiveComparison()
                .ignoringFieldsOfTypes(Location.class)
                .ignoringFields("files")
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(NetFile.load(EVERY_KEY, Map.of(), diagnostics));
    }

    @Test
    void readsASubnetsFileOnceAndRelativeToTheFileThatNamesIt() throws IOException {
        Files.createDirectory(folder.resolve("parts"));
        Files.writeString(folder.resolve("parts/cell.yaml"), "places: {Ok: 1}");
        Files.writeString(folder.resolve("parts/pack.yaml"), "subnets: {cell: {net: cell.yaml}}");
        Path car = Files.writeString(
                folder.resolve("my.car.yaml"),
                "subnets: {a: {net: parts/pack.yaml}, b: {net: parts\\..\\parts\\pack.yaml}}");

        NetSpec spec = NetFile.read(car, diagnostics);

        assertThat(spec.name().value()).isEqualTo("my.car");
        assertThat(spec.subnets().get(0).net()).isSameAs(spec.subnets().get(1).net());
        assertThat(NetFile.load(car, Map.of(), diagnostics).places())
                .extracting(Place::name)
                .containsExactly("a.cell.Ok", "b.cell.Ok");
    }

    @Test
    void forgivesOtherSpellingsOfTruthAndOfAnUmlaut() throws IOException {
        Path file = Files.writeString(folder.resolve("spelling.yaml"), """
                inputs: {a: TRUE, b: {start: False}, c: {values: [True, False], start: True}}
                places: {Ku\u0308hler: 1}
                transitions: {t: {in: K\u00fchler, rate: 1}}
                """);
        Net net = NetFile.load(file, Map.of(), diagnostics);
        assertThat(net.inputs())
                .extracting(input -> input.type() + " " + input.start())
                .containsExactly("BOOLEAN 1.0", "BOOLEAN 0.0", "INTEGER 0.0");
        assertThat(net.places().get(0).name()).isEqualTo("Kühler");
    }

    @Test
    void limitsTheNestingOfSubnets() throws IOException {
        StringBuilder text = new StringBuilder("subnets: {top: {net: t101}}\ntemplates:\n  t0: {places: {P: 1}}\n");
        for (int i = 1; i <= 101; i++) {
            text.append("  t" + i + ": {subnets: {s: {net: t" + (i - 1) + "}}}\n");
        }
        Path file = Files.writeString(folder.resolve("deep.yaml"), text);
        assertThatThrownBy(() -> NetFile.read(file, diagnostics)).hasMessageContaining("nested more than 100 levels");
    }

    @Test
    void aSubnetsLimitsGiveOneWarningForAllCopies() throws IOException {
        String text = "time_unit: h\nsubnets:\n  s:\n    copies: 3\n    net:\n      limits: {clocks: 5}\n"
                + "      places: {P: 1}\n      transitions: {t: {in: P, rate: 1}}\n";
        Net net = NetFile.load(Files.writeString(folder.resolve("limits.yaml"), text), Map.of(), diagnostics);
        assertThat(net.limits()).isEqualTo(Limits.DEFAULT);
        assertThat(diagnostics.warnings()).singleElement().asString().contains(":6:", "state them in the top net");
    }

    @Test
    void aLargeNetReportsEveryWrongNameButSuggestsForTheFirst200() throws IOException {
        StringBuilder text = new StringBuilder("time_unit: h\nplaces:\n");
        for (int i = 0; i < 1000; i++) {
            text.append("  Place" + i + ": 1\n");
        }
        text.append("transitions:\n");
        for (int i = 0; i < 210; i++) {
            text.append("  t" + i + ": {in: Plaze" + i + ", rate: 1}\n");
        }
        Path file = Files.writeString(folder.resolve("large.yaml"), text);
        assertThatThrownBy(() -> NetFile.load(file, Map.of(), diagnostics))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        e -> assertThat(e.errors())
                                .hasSize(210)
                                .filteredOn(error -> error.message().contains("did you mean"))
                                .hasSize(200));
    }

    @Test
    void errorsInOtherFilesDoNotStopASoundNet() {
        diagnostics.error(Code.SYNTAX, new Location("system.yaml", 3), "", "an earlier error");
        assertThat(NetFile.load(EVERY_KEY, Map.of(), diagnostics).name()).isEqualTo("axle");
    }

    @Test
    void theManualsExamplesAreSound() throws IOException {
        String[] pieces = Files.readString(ROOT.resolve("docs/net-format.md")).split("```yaml\n");
        assertThat(pieces).hasSizeGreaterThan(2);
        for (int i = 1; i < pieces.length; i++) {
            Path file =
                    Files.writeString(folder.resolve("example.yaml"), pieces[i].split("```")[0]);
            assertThat(NetFile.load(file, Map.of(), diagnostics).transitions()).isNotEmpty();
        }
        assertThat(diagnostics.warnings()).isEmpty();
    }
}
