package org.petrifmu.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FutureEventListTest {
    /** Within, at and beyond the ends of what a key holds. */
    private static final double[] SCALES = {1, 1, 1e-30, 0x1p-62, 0x1p66, 1e30};

    private static double time(Random random, double scale) {
        double time = random.nextInt(12) * scale;
        return time + random.nextInt(3) * Math.ulp(time);
    }

    @Property(tries = 200, seed = "1")
    void agreesWithAScanOfAllDueTimes(@ForAll @IntRange(min = 1, max = 70) int size, @ForAll long seed) {
        Random random = new Random(seed);
        FutureEventList events = new FutureEventList(size);
        events.clear();
        double scale = SCALES[random.nextInt(SCALES.length)];
        double[] due = new double[size];
        Arrays.fill(due, Double.POSITIVE_INFINITY);
        for (int change = 0; change < 100; change++) {
            for (int i = random.nextInt(4); i >= 0; i--) {
                int transition = random.nextInt(size);
                if (random.nextInt(3) == 0) {
                    int stays = random.nextInt(2);
                    due[transition] = stays == 1 ? due[transition] : Double.POSITIVE_INFINITY;
                    events.keepIf(transition, stays);
                } else {
                    due[transition] = random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : time(random, scale);
                    events.schedule(transition, due[transition]);
                }
            }

            double least = Arrays.stream(due).min().orElseThrow();
            assertThat(events.firstDue()).isEqualTo(least);
            assertThat(events.first())
                    .isEqualTo(IntStream.range(0, size)
                            .filter(t -> due[t] == least)
                            .findFirst()
                            .orElseThrow());
            List<Integer> found = new ArrayList<>();
            for (int t = events.nextDueBy(FutureEventList.NONE, 5 * scale);
                    t != FutureEventList.NONE;
                    t = events.nextDueBy(t, 5 * scale)) {
                found.add(t);
            }
            assertThat(found)
                    .isEqualTo(IntStream.range(0, size)
                            .filter(t -> due[t] <= 5 * scale)
                            .boxed()
                            .toList());
        }
    }
}
