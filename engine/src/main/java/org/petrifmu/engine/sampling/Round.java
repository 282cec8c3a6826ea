package org.petrifmu.engine.sampling;

import java.util.List;

/** Batches of one experiment that do not depend on each other, and how many of them it has taken in. */
public final class Round {
    private final Experiment experiment;
    private final List<Batch> batches;
    private int accepted;
    private boolean wanted = true;

    Round(Experiment experiment, List<Batch> batches) {
        this.experiment = experiment;
        this.batches = batches;
    }

    public Experiment experiment() {
        return experiment;
    }

    /** The batches whose outcomes are still awaited. */
    public List<Batch> awaited() {
        return batches.subList(wanted ? accepted : batches.size(), batches.size());
    }

    public boolean isOver() {
        return !wanted || accepted == batches.size();
    }

    /** Takes the outcome of the first awaited batch. The experiment may then want no more. */
    public void accept(Batch.Outcome outcome) {
        if (isOver()) {
            throw new IllegalStateException("no outcome is awaited");
        }
        accepted++;
        wanted = experiment.absorb(outcome);
    }

    /** Tells how far a replication had come, in a copy of the experiment, when a stop ended it. */
    public void cutShortAt(double time) {
        experiment.cutShortAt(time);
    }
}
