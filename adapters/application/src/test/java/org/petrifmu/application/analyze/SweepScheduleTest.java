package org.petrifmu.application.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SweepScheduleTest {
    /** Plays a sweep on a clock of its own, and returns the points that are finished. */
    private static List<Integer> finished(int points, double limit, IntToDoubleFunction cost) {
        SweepSchedule schedule = new SweepSchedule();
        List<Integer> finished = new ArrayList<>();
        double left = limit;
        int pending = points;
        for (int point : SweepSchedule.spread(points)) {
            double share = schedule.share(left, pending--);
            double needed = cost.applyAsDouble(point);
            if (needed <= share) {
                schedule.endedAfter(needed);
                finished.add(point);
            } else {
                schedule.cutAfter(share);
            }
            left -= Math.min(needed, share);
        }
        assertThat(left).isNotNegative();
        return finished;
    }

    @Test
    void spendsMostOfTheTimeOnPointsThatItFinishesAndSpreadsThem() {
        List<Integer> finished = finished(160, 20, point -> 1);

        assertThat(finished).hasSizeGreaterThan(15);
        assertThat(finished.stream().map(point -> point / 20).distinct()).hasSize(8);
    }

    @Test
    void pointsThatNeverEndDoNotStarveTheOthers() {
        assertThat(finished(160, 20, point -> point < 20 ? Double.POSITIVE_INFINITY : 0.05))
                .hasSize(140);
    }

    @Test
    void visitsEveryPointOnce() {
        for (int count = 1; count < 50; count++) {
            assertThat(SweepSchedule.spread(count))
                    .containsExactlyInAnyOrderElementsOf(
                            IntStream.range(0, count).boxed().toList());
        }
    }
}
