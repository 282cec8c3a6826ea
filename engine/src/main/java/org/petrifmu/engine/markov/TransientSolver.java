package org.petrifmu.engine.markov;

import java.util.List;
import org.petrifmu.engine.markov.Schedule.Moment;

/**
 * Transient analysis of a chain with piecewise constant rates, at many times in one pass. It uses {@link
 * Uniformization} or squares a {@link TransitionMatrix}, whichever is less work.
 */
public final class TransientSolver {
    public static final String STEPWISE = "uniformization";
    public static final String SQUARING = "uniformization and repeated squaring";

    private static final double SMALL_WORK = 3e8;

    /** Is shown the chain at each time, and must not keep it. */
    public interface Observer {
        void at(int index, Uniformization chain, Stage stage);
    }

    private final double[] initial;
    private final double[] times;
    private final SolverMonitor monitor;
    private final Observer observer;
    private final double horizon;
    private boolean squared;

    /** The times ascend, and the initial distribution is that within the first stage. */
    public TransientSolver(double[] initial, double[] times, SolverMonitor monitor, Observer observer) {
        this.initial = initial;
        this.times = times;
        this.monitor = monitor;
        this.observer = observer;
        horizon = times[times.length - 1];
    }

    /** Returns the name of the solver used. */
    public String solve(Schedule schedule) {
        Stage first = schedule.stages().get(0);
        boolean constant = schedule.stages().size() == 1 && !schedule.repeats();
        Schedule cycle = constant ? inShortPeriods(first) : schedule;
        double periods = horizon / cycle.period();
        if (periods > 1 && Double.isFinite(periods) && TransitionMatrix.fits(first, monitor)) {
            double stepwise = constant ? first.work(horizon) : periods * cycle.work();
            double squaring = squaringWork(cycle);

            if (squaring < stepwise
                    && (!constant || squaring < SMALL_WORK || !reachesQuasiStationarity(first, squaring / 8))) {
                return bySquaring(cycle);
            }
        }
        return stepwise(schedule);
    }

    /** Constant rates repeat with any period; a power of two divides every time without rounding. */
    static Schedule inShortPeriods(Stage stage) {
        return new Schedule(
                List.of(stage), new double[1], Math.scalb(1.0, -Math.getExponent(stage.uniformizationRate) - 1));
    }

    private double squaringWork(Schedule cycle) {
        double squarings = Math.getExponent(horizon / cycle.period());
        return TransitionMatrix.work(cycle)
                + squarings * TransitionMatrix.productWork(cycle.stages().get(0))
                + times.length * cycle.work();
    }

    /** Whether this much work makes the distribution quasi-stationary, accurately enough for the horizon. */
    private boolean reachesQuasiStationarity(Stage stage, double work) {
        monitor.begin("moving through time");
        return start(stage).reachesQuasiStationarity(stage, horizon, work / stage.stepWork());
    }

    private Uniformization start(Stage shape) {
        return new Uniformization(initial, shape.rewards.length, monitor);
    }

    String stepwise(Schedule schedule) {
        Stage first = schedule.stages().get(0);
        if (schedule.repeats()) {
            double work = horizon / schedule.period() * schedule.work();
            monitor.begin("moving through time", horizon > schedule.period() ? work : 0, work);
        } else {
            // The distribution may settle long before the end.
            monitor.begin(
                    "moving through time",
                    0,
                    schedule.stages().size() == 1 ? first.work(horizon) : Double.POSITIVE_INFINITY);
        }
        Uniformization chain = start(first);
        Moment now = Moment.START;
        for (int index = 0; index < times.length; index++) {
            Moment then = schedule.moment(times[index]);
            move(chain, schedule, now, then);
            observer.at(index, chain, schedule.stages().get(then.stage()));
            now = then;
        }
        return squared ? SQUARING : STEPWISE;
    }

    String bySquaring(Schedule cycle) {
        double work = squaringWork(cycle);
        monitor.begin("squaring the transition matrix", work, work);
        Uniformization[] chains = new Uniformization[times.length];
        double[] periods = new double[times.length];
        for (int index = 0; index < times.length; index++) {
            chains[index] = start(cycle.stages().get(0));
            periods[index] = cycle.moment(times[index]).periods();
        }
        TransitionMatrix span = TransitionMatrix.of(cycle, monitor);
        while (periods[times.length - 1] > 0) {
            for (int index = 0; index < times.length; index++) {
                if (periods[index] % 2 == 1) {
                    chains[index].apply(span);
                }
                periods[index] = Math.floor(periods[index] / 2);
            }
            if (periods[times.length - 1] > 0) {
                span.square(monitor);
            }
        }
        for (int index = 0; index < times.length; index++) {
            Moment then = cycle.moment(times[index]);
            move(chains[index], cycle, new Moment(then.periods(), 0, 0), then);
            observer.at(index, chains[index], cycle.stages().get(then.stage()));
        }
        return SQUARING;
    }

    private void move(Uniformization chain, Schedule schedule, Moment from, Moment to) {
        double periods = from.periods();
        int stage = from.stage();
        double offset = from.offset();
        while (periods < to.periods() || stage < to.stage()) {
            run(chain, schedule, stage, schedule.duration(stage) - offset);
            stage = (stage + 1) % schedule.stages().size();
            periods += stage == 0 ? 1 : 0;
            offset = 0;
            chain.enter(schedule.stages().get(stage));
        }
        run(chain, schedule, stage, to.offset() - offset);
    }

    private void run(Uniformization chain, Schedule schedule, int index, double time) {
        Stage stage = schedule.stages().get(index);
        if (schedule.stages().size() > 1
                && TransitionMatrix.work(stage, time) < stage.work(time)
                && TransitionMatrix.fits(stage, monitor)) {
            chain.apply(TransitionMatrix.of(stage, time, monitor));
            squared = true;
        } else {
            chain.run(stage, time);
        }
    }
}
