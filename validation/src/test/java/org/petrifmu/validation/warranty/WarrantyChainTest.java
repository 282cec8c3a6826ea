package org.petrifmu.validation.warranty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.cli.Main;

class WarrantyChainTest {
    private static final Path FOLDER = Path.of(System.getProperty("petrifmu.root"), "scenarios", "warranty");

    @Tag("slow")
    @Test
    void theClaimsAreThoseOfTheGenerator() throws IOException {
        assertThat(Files.readString(FOLDER.resolve("generated-claims.csv")))
                .isEqualToNormalizingNewlines(GeneratedClaims.text());
    }

    /**
     * The reference is 400 times the repairs in cases.yaml. Some 3,800 claims fix the cost to about 1.6 % and the run to
     * 0.5 %, so 6 % fails about once in 3,000 sets of claims.
     */
    @Tag("slow")
    @Test
    void theClaimsLeadToTheCostOfTheModelBehindThem() throws IOException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = {"analyze", FOLDER.resolve("from-claims.yaml").toString(), "--json", "--error", "0.01"};
        assertThat(Main.run(arguments, new PrintWriter(out), new PrintWriter(err)))
                .as("%s", err)
                .isZero();
        assertThat(new ObjectMapper()
                        .readTree(out.toString())
                        .at("/measures/cost/value")
                        .asDouble())
                .isCloseTo(400 * 0.310639, withinPercentage(6));
    }
}
