package org.petrifmu.cosim.master;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RealTimePacerTest {
    private static final long MILLISECOND = 1_000_000;

    /** Its sleep is cut short, as a real one may be, and its count wraps around in mid-run. */
    private static final class FakeClock implements RealTimePacer.Clock {
        static final long START = Long.MAX_VALUE - 150 * MILLISECOND;
        long now = START;

        @Override
        public long now() {
            return now;
        }

        @Override
        public void sleep(long nanoseconds) {
            now += Math.min(nanoseconds, 7 * MILLISECOND);
        }
    }

    private final FakeClock clock = new FakeClock();
    private final RealTimePacer pacer = new RealTimePacer(new TimeGrid(5, 0.125, 6), clock);
    private final List<Long> released = new ArrayList<>();

    private void row(double time, long workMilliseconds) {
        clock.now += workMilliseconds * MILLISECOND;
        pacer.row(time, new double[0]);
        released.add((clock.now - FakeClock.START) / MILLISECOND);
    }

    @Test
    void catchesUpAfterAnOverrun() {
        row(5, 0);
        row(5.125, 10);
        row(5.25, 300);
        row(5.375, 10);
        row(5.5, 10);
        assertThat(released).containsExactly(0L, 125L, 425L, 435L, 500L);
        assertThat(pacer.timing()).isEqualTo(new RealTimePacer.Timing(2, 0.3, 5.125, 0.175));
    }

    @Test
    void rowsAtEventsWaitTooAndCountTowardsTheirStep() {
        row(5, 0);
        row(5, 2);
        row(5.0625, 20);
        row(5.125, 30);
        assertThat(released).containsExactly(0L, 2L, 62L, 125L);
        assertThat(pacer.timing()).isEqualTo(new RealTimePacer.Timing(0, 0.052, 5, 0));
    }
}
