package org.petrifmu.engine.splitting;

import org.petrifmu.engine.trajectory.Trajectory;

/** What is known of a trial of RESTART beside the state of its path. */
final class Trial {
    /** For each level, how many trials like this one stand for one path. Nobody may write to it. */
    double[] trials;

    /** It ends when it falls below this level. */
    int floor;

    int level;

    /** The next of the query's times. */
    int bin;

    /** When its line was first split off; NaN for the main trial. */
    double born = Double.NaN;

    double importance = Double.NEGATIVE_INFINITY;
    boolean splitting;
    boolean inTarget;

    /** How many side trials its line has been, and the candidate that started the first. */
    int sideTrials;

    int origin = Trajectory.NO_EVENT;

    Trial(double[] trials) {
        this.trials = trials;
    }

    Trial copy() {
        Trial copy = new Trial(trials);
        copy.floor = floor;
        copy.level = level;
        copy.bin = bin;
        copy.born = born;
        copy.importance = importance;
        copy.splitting = splitting;
        copy.inTarget = inTarget;
        copy.sideTrials = sideTrials;
        copy.origin = origin;
        return copy;
    }

    /** A trial with a share of this one's weight. Being light, it splits only where the usual trials are lighter still. */
    Trial aside(int candidate, double share, double[] usual, double time) {
        Trial side = copy();
        side.trials = new double[trials.length];
        for (int k = 0; k < trials.length; k++) {
            side.trials[k] = k <= level ? trials[k] / share : Math.max(side.trials[level], usual[k]);
        }
        side.born = Double.isNaN(born) ? time : born;
        side.sideTrials++;
        side.origin = sideTrials == 0 ? candidate : origin;
        return side;
    }
}
