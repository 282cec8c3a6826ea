package org.petrifmu.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;

/** Short simulations, at a confidence at which correct code misses a true value once in 10,000 times. */
public final class ShortSimulations {
    public static final Settings SURE =
            Settings.defaults().withConfidence(0.9999).withError(0.1);

    /** A 500th of the usual patience, so that giving up takes a moment. */
    static final SimulationMethod METHOD = new SimulationMethod(200_000);

    private ShortSimulations() {}

    /** The measures are named m0, m1, ... */
    static Net withMeasures(NetBuilder net, String... measures) {
        NetBuilder asked = net;
        for (int i = 0; i < measures.length; i++) {
            asked = asked.measures("m" + i, measures[i]);
        }
        return asked.build();
    }

    static Result run(NetBuilder net, String... measures) {
        return METHOD.run(Study.of(withMeasures(net, measures), SURE), Monitor.NONE);
    }

    public static Estimate measure(Result result, int index) {
        return Objects.requireNonNull(result.measures().get("m" + index));
    }

    /** Each measure has converged, to an interval around its true value. */
    public static void assertMet(Result result, double... truths) {
        assertThat(result.measures()).hasSize(truths.length);
        for (int i = 0; i < truths.length; i++) {
            Estimate estimate = measure(result, i);
            assertThat(truths[i]).as("m%d: %s", i, estimate).isBetween(estimate.low(), estimate.high());
            assertThat(estimate.converged()).as("m%d: %s", i, estimate).isTrue();
            assertThat(estimate.high() - estimate.low()).isLessThanOrEqualTo(0.2 * Math.abs(estimate.value()));
        }
        assertThat(result.converged()).isTrue();
    }
}
