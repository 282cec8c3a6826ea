package org.petrifmu.validation.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.validation.sampling.Runs.measure;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.sampling.SimulationMethod;

/** Seeds, threads, and the ways to end a simulation. The time-outs only keep a fault from hanging the build. */
@Timeout(120)
final class ControlTest {
    private static final Net NET =
            Runs.net(Models.MACHINE, "total(3, cost) / at(3, Up)", "steady(Down)", "mean_time_to(Down > 0)");

    private static Result run(Net net, Settings settings) {
        return Runs.METHOD.run(Study.of(net, settings), Monitor.NONE);
    }

    @Test
    void theSeedAloneFixesTheResult() {
        Settings settings = Settings.defaults().withError(0.012);
        Result one = run(NET, settings.withThreads(1));
        assertThat(run(NET, settings.withThreads(5))).isEqualTo(one);
        assertThat(run(NET, Runs.SURE.withSeed(2)).measures())
                .isNotEqualTo(run(NET, Runs.SURE).measures());
    }

    @Test
    void aFixedNumberOfReplicationsHoldsForEveryKindOfQuery() {
        for (int count : new int[] {1, 7, 300}) {
            Result result = run(NET, Runs.SURE.withReplications(count));
            assertThat(result.replications()).isEqualTo(count);
            assertThat(result.notes()).hasSize(3).allMatch(note -> note.contains(" from " + count + " independent"));
            assertThat(result.measures().values()).allMatch(estimate -> estimate.low() < estimate.high());
        }
    }

    @Test
    void measuresThatAreNotDecisiveComeAlong() {
        Net net = Runs.net(Models.MACHINE, "at(1, Up)", "at(0.001, Down)", "steady(Down)");
        Result result = Runs.METHOD.run(new Study(net, null, 1, Runs.SURE), Monitor.NONE);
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
        Net net = Runs.net(Models.MACHINE, "at(9, Down)");
        Result result = Runs.METHOD.run(Study.of(net, Runs.SURE.withError(1e-7).withThreads(1)), monitor);
        assertThat(reports.get(0).estimates()).containsOnlyKeys("m0");
        assertThat(result.converged()).isFalse();
        assertThat(result.warnings()).singleElement().asString().contains("stopped on request");
        assertThat(0.25).isBetween(measure(result, 0).low(), measure(result, 0).high());
    }

    @Test
    void aStopDoesNotHideAReplicationThatWasStillWaiting() {
        String trap = """
                places: {Start: 1, Goal: 0, Trap: 0}
                transitions:
                  arrive: {in: Start, out: Goal, rate: 1}
                  stray: {in: Start, out: Trap, rate: 0.5}
                  circle: {in: Trap, out: Trap, rate: 1}
                  escape: {in: Trap, out: Goal, rate: 1e-30}
                """;
        Study study = Study.of(
                Runs.net(trap, "mean_time_to(Goal > 0)"), Settings.defaults().withThreads(1));
        // The count is exact in the first round, which holds the trap for all but 2 in a million seeds.
        long beforeTheTrap = Runs.METHOD.run(study, Monitor.NONE).replications();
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
        Result result = run(Runs.net(Models.MACHINE, "at(1e15, Down)"), Runs.SURE.withMaxSeconds(0.05));
        Estimate estimate = measure(result, 0);
        assertThat(estimate.value()).isNaN();
        assertThat(estimate.converged()).isFalse();
        assertThat(result.warnings()).singleElement().asString().contains("time limit");
    }
}
