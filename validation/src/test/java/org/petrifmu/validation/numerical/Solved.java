package org.petrifmu.validation.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.validation.semantics.Nets;

/** A numerical result, and what is asserted of it. */
record Solved(Result result) {
    static Study study(String yaml) {
        return Study.of(Nets.parse("time_unit: h\n" + yaml), Settings.defaults());
    }

    static Solved of(Study study) {
        return new Solved(new NumericalMethod().run(study, Monitor.NONE));
    }

    static Solved of(String yaml) {
        return of(study(yaml));
    }

    static Solved of(String yaml, InputTrace trace) {
        Net net = study(yaml).net();
        return of(new Study(net, trace, net.measures().size(), Settings.defaults()));
    }

    Estimate estimate(String measure) {
        return Objects.requireNonNull(result.measures().get(measure));
    }

    /** For a closed form, which has rounding of its own. */
    Solved is(String measure, double expected) {
        return is(measure, expected, 1e-13);
    }

    /** For a figure that is printed with ten digits. */
    Solved isAbout(String measure, double expected) {
        return is(measure, expected, 5e-10);
    }

    /** The measure has converged, and its bounds hold the expected value. */
    private Solved is(String measure, double expected, double precision) {
        Estimate estimate = estimate(measure);
        double slack = precision * Math.abs(expected);
        assertThat(estimate.converged()).as("%s: %s", measure, estimate).isTrue();
        assertThat(estimate.value()).as(measure).isCloseTo(expected, within(1e-6 * Math.abs(expected)));
        assertThat(expected).as(measure).isBetween(estimate.low() - slack, estimate.high() + slack);
        return this;
    }

    Solved hasStates(long states) {
        assertThat(result.states()).hasValue(states);
        return this;
    }
}
