package org.petrifmu.cosim.regime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.trajectory.Streams;

/**
 * One run of the real system, to measure a state. With an origin it settles there first, and changes at a likely instant of the period.
 *
 * @param origin the state before, or null to start cold
 * @param cause the quantity in proportion to which that instant is chosen, or -1
 * @param number picks its random numbers
 * @param stretch by which it is longer than usual, if the plant is irregular
 * @param watched the periods that it takes at least, if it is the first of its regime
 */
public record RealRun(
        SlowState state, @Nullable SlowState origin, int cause, long number, double stretch, int watched) {
    /** From a cold start. */
    public static RealRun of(SlowState state) {
        return new RealRun(state, null, -1, 0, 1, 0);
    }

    public RealRun numbered(long other) {
        return new RealRun(state, origin, cause, other, stretch, watched);
    }

    public RealRun stretched(double factor) {
        return new RealRun(state, origin, cause, number, factor, watched);
    }

    public RealRun watching(int periods) {
        return new RealRun(state, origin, cause, number, stretch, periods);
    }

    /** The measurements of the origin, if any, and of the state; and the steps that they have taken. */
    public record Outcome(List<Measurement> measurements, long steps) {
        public Measurement last() {
            return measurements.get(measurements.size() - 1);
        }
    }

    /** {@code firstRuns} gives what a regime's first run has found, or null if this is that run. */
    public Outcome make(
            FastSystem system, Settings settings, LongFunction<@Nullable Settled> firstRuns, BooleanSupplier stop) {
        AveragedSystem averaged = system.averaged();
        RandomStream random = new RandomStream(settings.seed(), Streams.of(Streams.Use.REAL_RUNS, number));
        try (JacobiMaster master = system.open()) {
            Recorder recorder = new Recorder(system, master, stop);
            system.start(master, origin == null ? state : origin, (int) random.nextLong() & Integer.MAX_VALUE);
            Function<SlowState, Course> course = each -> new Course(
                    system,
                    each,
                    new Settling(
                            averaged,
                            settings.error(),
                            firstRuns.apply(averaged.key(each)),
                            watched,
                            stretch,
                            1 + random.uniform() / 2));
            List<Measurement> found = new ArrayList<>();
            if (origin != null) {
                found.add(course.apply(origin).follow(recorder, master, null));
                Settled before = found.get(0).settled();
                recorder.goToLikelyInstant(cause, cause < 0 ? 0 : before.values()[cause], random.uniform());
                system.impose(master, state);
            }
            found.add(course.apply(state).follow(recorder, master, origin == null ? null : found.get(0)));
            return new Outcome(List.copyOf(found), master.stepsDone());
        }
    }
}
