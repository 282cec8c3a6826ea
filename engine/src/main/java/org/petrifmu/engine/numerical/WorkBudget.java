package org.petrifmu.engine.numerical;

import java.util.List;
import java.util.Map;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.markov.SolverMonitor;

/** Counts the solvers' work, shows it to the monitor, and ends them when time or work runs out. */
final class WorkBudget implements SolverMonitor {
    private static final double WORK_PER_SECOND = 5e8;
    private static final double WORK_BETWEEN_CHECKS = 1e6;
    private static final double SECONDS_BETWEEN_REPORTS = 0.3;

    private final Monitor monitor;
    private final double maxSeconds;
    private final double allowance;
    private final double accuracy;
    private final long origin = System.nanoTime();
    private String activity = "starting";
    private double spent;
    private double nextCheck;
    private double nextReport = SECONDS_BETWEEN_REPORTS;
    private double spentBefore;
    private double secondsBefore;
    private double expected;
    private boolean stopped;

    /** {@code maxSeconds} is wall time, and {@code allowance} work in seconds. */
    WorkBudget(Monitor monitor, double maxSeconds, double allowance, double accuracy) {
        this.accuracy = accuracy;
        this.monitor = monitor;
        this.maxSeconds = maxSeconds;
        this.allowance = allowance;
    }

    @Override
    public void begin(String task, double least, double most) {
        if (stopped) {
            throw new StoppedException();
        }
        activity = task;
        spentBefore = spent;
        secondsBefore = seconds();
        expected = most;
        requireWork(least);
    }

    @Override
    public double goal() {
        return accuracy / 10;
    }

    @Override
    public void spend(double work) {
        spent += work;
        if (spent >= nextCheck) {
            checkLimits();
        }
    }

    private void checkLimits() {
        requireWork(0);
        double now = seconds();
        stopped |= now > maxSeconds || monitor.stopRequested();
        if (stopped) {
            throw new StoppedException();
        }
        nextCheck = spent + WORK_BETWEEN_CHECKS;
        if (now >= nextReport) {
            nextReport = now + SECONDS_BETWEEN_REPORTS;
            double left = (now - secondsBefore) * Math.max(0, expected / (spent - spentBefore) - 1);
            monitor.report(new Monitor.Progress(activity, Map.of(), Double.isFinite(left) ? left : Double.NaN));
        }
    }

    private void requireWork(double more) {
        if (spent + more > allowance * WORK_PER_SECOND) {
            throw new NotApplicableException(
                    NumericalMethod.NAME,
                    List.of(activity + " would take it past about " + Numbers.format(allowance, 2) + " s of work"));
        }
    }

    private double seconds() {
        return (System.nanoTime() - origin) / 1e9;
    }

    /** The work so far. */
    double spent() {
        return spent;
    }

    boolean hasStopped() {
        return stopped;
    }

    String stopWarning() {
        return "The solution was stopped while " + activity + ".";
    }

    double workInSeconds() {
        return spent / WORK_PER_SECOND;
    }

    /** Refuses a task that is known to take at least this much work. */
    void require(String task, double workInSeconds) {
        begin(task, workInSeconds * WORK_PER_SECOND, Double.POSITIVE_INFINITY);
    }
}
