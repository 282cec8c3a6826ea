package org.petrifmu.formats.fielddata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.lifetime.Fit;
import org.petrifmu.engine.lifetime.Fitter;
import org.petrifmu.engine.lifetime.LifeData;
import org.petrifmu.engine.lifetime.LifeFamily;
import org.petrifmu.engine.statistics.Interval;

/** Published life data, against results computed with SciPy, which validation/reference/life_data.py repeats. */
class PublicDataTest {
    @Test
    void everySetReachesItsReference() throws IOException {
        Path folder = Path.of(System.getProperty("petrifmu.shared", ""), "public");
        Path expected = folder.resolve("field/expected.json");
        assumeTrue(Files.exists(expected), "the public life data are absent");
        JsonNode sets = new ObjectMapper().readTree(expected.toFile()).get("sets");
        assertThat(sets).isNotEmpty();
        for (JsonNode set : sets) {
            FitSpec spec = new FitSpec(folder.resolve(set.get("file").asText()), Map.of(), Map.of(), Map.of(), false);
            LifeData data = FitProblem.read(spec, new Diagnostics()).data();
            Fitter fitter = new Fitter(data, Fitter.Method.MLE, Map.of(), 0.95);
            for (LifeFamily family : LifeFamily.values()) {
                JsonNode reference = set.get("mle").get(family == LifeFamily.WEIBULL ? "weibull2" : family.label());
                if (reference != null) {
                    compare(spec.file() + " " + family, fitter.fit(family), reference);
                } else if (family == LifeFamily.WEIBULL3
                        && set.at("/weibull3_status/status").asText().equals("boundary_at_zero")) {
                    Fit fit = fitter.fit(family);
                    assertThat(fit.life().value(2)).isZero();
                    assertClose(spec.file() + " shape", fit.life().value(1), set.at("/mle/weibull2/shape"));
                } else if (family == LifeFamily.WEIBULL3) {
                    assertThat(fitter.rank(List.of(family)).refusals().get(family))
                            .as("%s", spec.file())
                            .contains("runs to the first failure");
                }
            }
            for (JsonNode maximum : set.path("weibull_mixture_local_maxima")) {
                Fit mixture =
                        new Fitter(data, Fitter.Method.MLE, Map.of("location", 0.0), 0.95).fit(LifeFamily.BATHTUB);
                assertThat(mixture.logLikelihood())
                        .isGreaterThan(maximum.get("loglik").asDouble() - 1e-6);
                assertThat(fitter.fit(LifeFamily.BATHTUB).logLikelihood())
                        .isGreaterThan(maximum.get("loglik").asDouble() - 1e-6);
            }
            JsonNode line = set.at("/median_rank_regression/weibull2");
            if (!line.isMissingNode()) {
                Fit fit = new Fitter(data, Fitter.Method.REGRESSION, Map.of(), 0.95).fit(LifeFamily.WEIBULL);
                compare(spec.file() + " regression", fit, line);
                assertThat(fit.rSquared()).isCloseTo(line.get("r_squared").asDouble(), within(1e-7));
            }
        }
    }

    private static void compare(String what, Fit fit, JsonNode reference) {
        if (reference.has("loglik")) {
            assertThat(fit.logLikelihood())
                    .as(what)
                    .isCloseTo(reference.get("loglik").asDouble(), within(1e-6));
        }
        for (int i = 0; i < fit.family().parameters().size(); i++) {
            String name = fit.family().parameters().get(i);
            assertClose(what + " " + name, fit.life().value(i), reference.get(name));
            if (reference.has("profile95")) {
                Interval interval = fit.parameter(i);
                assertClose(
                        what + " low " + name,
                        interval.low(),
                        reference.get("profile95").get(name).get(0));
                assertClose(
                        what + " high " + name,
                        interval.high(),
                        reference.get("profile95").get(name).get(1));
            }
        }
    }

    private static void assertClose(String what, double value, JsonNode reference) {
        assertThat(value).as(what).isCloseTo(reference.asDouble(), withinPercentage(1e-3));
    }
}
