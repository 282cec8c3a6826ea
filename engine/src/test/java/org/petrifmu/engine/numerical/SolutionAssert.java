package org.petrifmu.engine.numerical;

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
import org.petrifmu.engine.spec.NetBuilder;

/** A numerical result, and what is asserted of it. */
public record SolutionAssert(Result result) {
    /** In hours, with the default settings. */
    static Study study(NetBuilder net) {
        return Study.of(net.timeUnit("h").build(), Settings.defaults());
    }

    public static SolutionAssert solve(Study study) {
        return new SolutionAssert(new NumericalMethod().run(study, Monitor.NONE));
    }

    static SolutionAssert solve(NetBuilder net) {
        return solve(study(net));
    }

    static SolutionAssert solve(NetBuilder declared, InputTrace trace) {
        Net net = study(declared).net();
        return solve(new Study(net, trace, net.measures().size(), Settings.defaults()));
    }

    public Estimate estimate(String measure) {
        return Objects.requireNonNull(result.measures().get(measure));
    }

    /** For a closed form, which has rounding of its own. */
    public SolutionAssert is(String measure, double expected) {
        return is(measure, expected, 1e-13);
    }

    /** For a figure that is printed with ten digits. */
    public SolutionAssert isAbout(String measure, double expected) {
        return is(measure, expected, 5e-10);
    }

    /** For an approximation: its bounds hold the expected value, and are within this share of it. */
    public SolutionAssert isWithin(String measure, double expected, double relativeError) {
        Estimate estimate = estimate(measure);
        assertThat(estimate.converged()).as("%s: %s", measure, estimate).isTrue();
        assertThat(expected).as(measure).isBetween(estimate.low(), estimate.high());
        assertThat(estimate.high() - estimate.low()).as(measure).isLessThan(2 * relativeError * Math.abs(expected));
        return this;
    }

    /** For a value that the solver cannot resolve: it may be inaccurate, but has to say so. */
    public SolutionAssert covers(String measure, double expected) {
        assertThat(expected)
                .as("%s: %s", measure, estimate(measure))
                .isBetween(estimate(measure).low(), estimate(measure).high());
        return this;
    }

    public SolutionAssert isSolvedBy(String solver) {
        assertThat(result.notes()).anyMatch(note -> note.contains(solver));
        return this;
    }

    /** The measure has converged, and its bounds hold the expected value. */
    private SolutionAssert is(String measure, double expected, double precision) {
        Estimate estimate = estimate(measure);
        double slack = precision * Math.abs(expected);
        assertThat(estimate.converged()).as("%s: %s", measure, estimate).isTrue();
        assertThat(estimate.value()).as(measure).isCloseTo(expected, within(1e-6 * Math.abs(expected)));
        assertThat(expected).as(measure).isBetween(estimate.low() - slack, estimate.high() + slack);
        return this;
    }

    public SolutionAssert hasStates(long states) {
        assertThat(result.states()).hasValue(states);
        return this;
    }
}
