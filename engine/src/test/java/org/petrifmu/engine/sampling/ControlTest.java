package org.petrifmu.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.sampling.ClosedFormNets.MACHINE;
import static org.petrifmu.engine.sampling.ShortSimulations.METHOD;
import static org.petrifmu.engine.sampling.ShortSimulations.SURE;
import static org.petrifmu.engine.sampling.ShortSimulations.measure;
import static org.petrifmu.engine.sampling.ShortSimulations.withMeasures;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;

/** Seeds, threads, and the ways to end a simulation. The time-outs only keep a bug from hanging the build. */
@Timeout(120)
final class ControlTest {
    private static final Net NET =
            withMeasures(MACHINE, "total(3, cost) / at(3, Up)", "steady(Down)", "mean_time_to(Down > 0)");

    private static Result run(Net net, Settings settings) {
        return METHOD.run(Study.of(net, settings), Monitor.NONE);
    }

    @Test
    void theSeedAloneFixesTheResult() {
        Settings settings = Settings.defaults().withError(0.012);
        Result one = run(NET, settings.withThreads(1));
        assertThat(run(NET, settings.withThreads(5))).isEqualTo(one);
        assertThat(run(NET, SURE.withSeed(2)).measures())
                .isNotEqualTo(run(NET, SURE).measures());
    }

    @Test
    @Tag("slow")
    void aFixedNumberOfReplicationsHoldsForEveryKindOfQuery() {
        for (int count : new int[] {1, 7, 300}) {
            Result result = run(NET, SURE.withReplications(count));
            assertThat(result.replications()).isEqualTo(count);
            assertThat(result.notes()).hasSize(3).allMatch(note -> note.contains(" from " + count + " independent"));
            assertThat(result.measures().values()).allMatch(estimate -> estimate.low() < estimate.high());
        }
    }

    @Test
    void measuresThatAreNotDecisiveComeAlong() {
        Net net = withMeasures(MACHINE, "at(1, Up)", "at(0.001, Down)", "steady(Down)");
        Result result = METHOD.run(new Study(net, null, 1, SURE), Monitor.NONE);
        assertThat(result.converged()).isTrue();
        assertThat(result.replications()).isLessThan(2000);
        assertThat(measure(result, 1).converged()).isFalse();
        assertThat(0.25).isBetween(measure(result, 2).low(), measure(result, 2).high());
    }

    @Test
    void aMonitorSeesProgressAndCanStopTheRun() {
        List<Monitor.Progress> reports = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public boolean stopRequested() {
                return reports.stream().anyMatch(progress -> progress.secondsLeft() > 0);
            }

            @Override
            public void report(Progress progress) {
                reports.add(progress);
            }
        };
        Net net = withMeasures(MACHINE, "at(9, Down)");
        Result result = METHOD.run(Study.of(net, SURE.withError(1e-7).withThreads(1)), monitor);
        assertThat(reports.get(0).estimates()).containsOnlyKeys("m0");
        assertThat(result.converged()).isFalse();
        assertThat(result.warnings()).singleElement().asString().contains("stopped on request");
        assertThat(0.25).isBetween(measure(result, 0).low(), measure(result, 0).high());
    }

    @Test
    void aStopDoesNotHideAReplicationThatWasStillWaiting() {
        NetBuilder trap = net().places("Start", 1, "Goal", 0, "Trap", 0, "Round", 0)
                .transition("arrive", rate(1).in("Start").out("Goal"))
                .transition("stray", rate(0.5).in("Start").out("Trap"))
                .transition("circle", rate(1).in("Trap").out("Round"))
                .transition("back", rate(1).in("Round").out("Trap"))
                .transition("escape", rate(1e-30).in("Trap").out("Goal"));
        Study study = Study.of(
                withMeasures(trap, "mean_time_to(Goal > 0)"),
                Settings.defaults().withThreads(1));
        // The count is exact in the first round, which holds the trap for all but 2 in a million seeds.
        long beforeTheTrap = METHOD.run(study, Monitor.NONE).replications();
        Monitor monitor = new Monitor() {
            private boolean stuck;

            @Override
            public boolean stopRequested() {
                return stuck;
            }

            @Override
            public void report(Progress progress) {
                stuck = progress.activity().equals(beforeTheTrap + " replications");
            }
        };
        Estimate time = measure(new SimulationMethod().run(study, monitor), 0);
        assertThat(time.high()).isInfinite();
        assertThat(time.remark()).contains(beforeTheTrap > 0 ? "still waiting" : "no replication");
        assertThat(time.converged()).isFalse();
    }

    @Test
    void theTimeLimitEndsEvenOneReplication() {
        Result result = run(withMeasures(MACHINE, "at(1e15, Down)"), SURE.withMaxSeconds(0.05));
        Estimate estimate = measure(result, 0);
        assertThat(estimate.value()).isNaN();
        assertThat(estimate.converged()).isFalse();
        assertThat(result.warnings()).singleElement().asString().contains("time limit");
    }
}
