package org.petrifmu.cosim.analysis;

import org.petrifmu.engine.simulation.Stepper;

/** A co-simulation as a path for RESTART on thresholds. Only timed firings are events, and a rare one takes the rest of its step. */
final class SystemTrajectory extends CoupledTrajectory {
    private final SystemSource source;

    /** By component and transition. */
    private final int[][] candidates;

    private final Inner[] netOfCandidate;
    private boolean begun;

    SystemTrajectory(SystemSource source) {
        super(source.measures, source.query, source.seed);
        this.source = source;
        candidates = new int[system.components().size()][];
        nets.forEach(inner -> candidates[inner.component()] =
                new int[inner.net().transitions().size()]);
        netOfCandidate = new Inner[source.candidates.size()];
        for (int index = 0; index < netOfCandidate.length; index++) {
            SystemSource.Candidate candidate = source.candidates.get(index);
            netOfCandidate[index] = nets.stream()
                    .filter(inner -> inner.component() == candidate.component())
                    .findFirst()
                    .orElseThrow();
            candidates[candidate.component()][candidate.transition()] = index;
        }
    }

    @Override
    public void start(long seed, long stream) {
        super.start(seed, stream);
        begun = false;
    }

    @Override
    int advanceInStep(double horizon, double end, boolean whole) {
        if (horizon <= time()) {
            return NO_EVENT;
        }
        beginStep();
        Inner first = firstBefore(whole ? end - grid.rounding() : horizon);
        if (first != null) {
            double due = first.nextFiring();
            Stepper stepper = first.stepper();
            int transition = stepper.select(Double.POSITIVE_INFINITY);
            lastHazard = stepper.hazard(transition) / first.unit();
            stepper.inject(transition);
            stepper.advanceTo(stepper.time());
            playAheadTo(Math.max(time(), due));
            return candidates[first.component()][transition];
        }
        if (whole) {
            completeEvent();
            return OTHER_EVENT;
        }
        playAheadTo(horizon);
        return NO_EVENT;
    }

    /** Finishes the step. */
    @Override
    public void completeEvent() {
        run.step();
        begun = false;
        moveTo(run.time() - grid.start());
        readSignals();
    }

    private void playAheadTo(double later) {
        for (Inner inner : nets) {
            inner.stepper().advanceTo(later / inner.unit());
        }
        moveTo(later);
    }

    private void beginStep() {
        if (!begun && !nets.isEmpty()) {
            run.presentInputs();
            nets.forEach(inner -> inner.instance().beginStep());
        }
        begun = true;
    }

    @Override
    public boolean isVanishing() {
        return false;
    }

    @Override
    public double importance() {
        return finite(source.importance, "the importance");
    }

    @Override
    public void restore(int slot) {
        super.restore(slot);
        begun = false;
    }

    @Override
    public void branch(long stream) {
        super.branch(stream);
        begun = false;
    }

    /** Within a step only a net has fired. */
    @Override
    public int costOfEvent() {
        return begun ? 1 : costOfStep();
    }

    @Override
    public int candidates() {
        return netOfCandidate.length;
    }

    @Override
    public double hazard(int candidate) {
        if (run.isOver()) {
            return 0;
        }
        beginStep();
        Inner inner = netOfCandidate[candidate];
        return inner.stepper().hazard(transition(candidate)) / inner.unit();
    }

    @Override
    public boolean isEnabled(int candidate) {
        return netOfCandidate[candidate].stepper().degree(transition(candidate)) > 0;
    }

    @Override
    public void force(int candidate, long stream) {
        netOfCandidate[candidate].stepper().force(transition(candidate), stream);
        completeEvent();
    }

    private int transition(int candidate) {
        return source.candidates.get(candidate).transition();
    }
}
