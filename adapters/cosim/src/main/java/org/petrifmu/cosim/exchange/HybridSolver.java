package org.petrifmu.cosim.exchange;

import java.util.function.Consumer;
import org.petrifmu.cosim.exchange.AdaptiveIntegrator.Step;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.engine.diagnostic.Numbers;

/**
 * Takes a {@link HybridModel} through time: steps of an integrator, which end at time events, state events and step events,
 * and an event iteration at each. Between its calls the model is in Continuous-Time Mode, unless it has ended the run.
 */
public final class HybridSolver {
    /** Where neither the system nor the FMU states one. It is the default of Modelica tools. */
    public static final double DEFAULT_TOLERANCE = 1e-6;

    private static final int MOST_UPDATES = 10_000;

    private final HybridModel model;
    private final double tolerance;
    private final AdaptiveIntegrator integrator;
    private final EventLocator locator;
    private final ZenoCheck zeno;
    private final WorkLimit work;
    private double time;

    /** Replaced and never changed, so copies share it. */
    private double[] states;

    private double nextTimeEvent = Double.POSITIVE_INFINITY;
    private double lastTimeEvent = Double.NEGATIVE_INFINITY;
    private boolean ended;

    /** For a model that has just left initialization, and so is in Event Mode. */
    public HybridSolver(HybridModel model, double start, double tolerance, Consumer<String> warnings) {
        this.model = model;
        this.tolerance = tolerance;
        time = start;
        states = new double[model.stateCount()];
        integrator = new AdaptiveIntegrator(model, new Tolerance(tolerance, states));
        locator = new EventLocator(model);
        zeno = new ZenoCheck(model.indicatorCount());
        work = new WorkLimit(warnings);
        iterateEvent(true);
    }

    /** A copy, which goes on exactly as the other would once the model is set back to its present state. */
    public HybridSolver(HybridSolver other) {
        model = other.model;
        tolerance = other.tolerance;
        integrator = new AdaptiveIntegrator(other.integrator);
        locator = new EventLocator(other.locator);
        zeno = new ZenoCheck(other.zeno);
        work = other.work;
        time = other.time;
        states = other.states;
        nextTimeEvent = other.nextTimeEvent;
        lastTimeEvent = other.lastTimeEvent;
        ended = other.ended;
    }

    public double time() {
        return time;
    }

    /** Whether the model has asked for the run to end. */
    public boolean hasEnded() {
        return ended;
    }

    /** Makes a change to inputs or parameters as an event at the present time. */
    public void event(Runnable change) {
        if (!ended) {
            model.enterEventMode();
            change.run();
            iterateEvent(false);
        }
    }

    /** Goes to this time and handles the events there, unless the model ends the run on the way. */
    public void advanceTo(double end) {
        double span = end - time;
        // A time event that differs from the end by rounding alone is at the end, though the model is shown its own
        // time.
        double rounding = Math.min(8 * Math.ulp(end), span / 4);
        work.begin(span);
        while (!ended && (time < end - rounding || nextTimeEvent <= end + rounding)) {
            double limit = nextTimeEvent <= end + rounding ? nextTimeEvent : end;
            boolean event = limit > time && step(limit, span);
            if (time >= nextTimeEvent) {
                lastTimeEvent = nextTimeEvent;
                event = true;
            }
            if (event) {
                work.countEvent(time);
                event(() -> {});
            }
            work.countStep(time, integrator.isTooStiff());
        }
    }

    /** Returns whether it has ended at a state event or a step event. */
    private boolean step(double limit, double span) {
        Step step = integrator.step(time, states, limit, span);
        time = locator.scan(step, span, work);

        states = step.states(time);
        if (!model.setTimeAndStates(time, states)) {
            throw new ComponentException("the FMU refuses its states at the model's time " + Numbers.format(time, 10)
                    + "; try a smaller tolerance");
        }
        int[] crossings = locator.crossings();
        for (int crossing : crossings) {
            zeno.note(crossing, time, EventLocator.resolution(time, span));
        }
        HybridModel.Request request = model.completedStep();
        ended = request == HybridModel.Request.TERMINATION;
        return crossings.length > 0 || request == HybridModel.Request.EVENT;
    }

    private void iterateEvent(boolean first) {
        boolean newNominals = first;
        HybridModel.EventInfo info;
        int updates = 0;
        do {
            if (updates++ == MOST_UPDATES) {
                throw new ComponentException("its discrete states have not settled after " + MOST_UPDATES
                        + " updates at the model's time " + Numbers.format(time, 10));
            }
            info = model.updateDiscreteStates();
            newNominals |= info.nominalsChanged();
            ended = info.terminate();
        } while (info.again() && !ended);
        if (ended) {
            return;
        }
        // Some models go on announcing an event that they have had.
        nextTimeEvent = info.nextTime() > lastTimeEvent ? info.nextTime() : Double.POSITIVE_INFINITY;
        model.enterContinuousTimeMode();
        // The states are read whether or not the model says that they have changed, as not all do.
        states = new double[states.length];
        model.getStates(states);
        if (newNominals) {
            double[] nominals = new double[states.length];
            model.getNominals(nominals);
            integrator.tolerance(new Tolerance(tolerance, nominals));
        }
        locator.restart(time);
    }
}
