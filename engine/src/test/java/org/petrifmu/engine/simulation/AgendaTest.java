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

class AgendaTest {
    @Property(tries = 200, seed = "1")
    void agreesWithAScanOfAllDueTimes(@ForAll @IntRange(min = 1, max = 70) int size, @ForAll long seed) {
        Random random = new Random(seed);
        Agenda agenda = new Agenda(size);
        agenda.clear();
        double[] due = new double[size];
        Arrays.fill(due, Double.POSITIVE_INFINITY);
        for (int change = 0; change < 100; change++) {
            int transition = random.nextInt(size);
            due[transition] = random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(12);
            agenda.schedule(transition, due[transition]);

            double least = Arrays.stream(due).min().orElseThrow();
            assertThat(agenda.firstDue()).isEqualTo(least);
            assertThat(agenda.first())
                    .isEqualTo(IntStream.range(0, size)
                            .filter(t -> due[t] == least)
                            .findFirst()
                            .orElseThrow());
            List<Integer> found = new ArrayList<>();
            for (int t = agenda.nextDueBy(Agenda.NONE, 5); t != Agenda.NONE; t = agenda.nextDueBy(t, 5)) {
                found.add(t);
            }
            assertThat(found)
                    .isEqualTo(IntStream.range(0, size)
                            .filter(t -> due[t] <= 5)
                            .boxed()
                            .toList());
        }
    }
}
