package org.petrifmu.engine.numerical;

import static org.petrifmu.engine.numerical.SolutionAssert.solve;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against values from a solver that shares no code with ours. */
class TandemQueueTest {
    @ParameterizedTest
    @CsvSource({
        "10, 7.361299189e-6, 2.881798923e-3",
        "20, 1.476707017e-10, 5.030998026e-8",
        "30, 2.741166119e-15, 8.093296079e-13"
    })
    void tandemQueue(int capacity, double full, double overflow) {
        solve(net().parameters("C", capacity)
                        .boundedPlace("Q1", 0, "C")
                        .boundedPlace("Q2", 0, "C")
                        .transition("arrive", rate(3).out("Q1"))
                        .transition("first", rate(2).in("Q1").out("Q2"))
                        .transition("second", rate(6).in("Q2"))
                        .measures("full", "steady(Q2 == C)", "overflow", "reach(100, Q2 == C)"))
                .isAbout("full", full)
                .isAbout("overflow", overflow);
    }
}
