package org.petrifmu.engine.statespace;

import org.petrifmu.engine.markov.Schedule;

/** The tangible states that a net can reach, numbered from 0, and how it moves among them over time. */
public interface ReachabilityGraph {
    int size();

    /** The state that stands for the target; -1 if there is none, or it cannot be reached. */
    int target();

    /** The distribution when time begins. */
    double[] initial();

    /** What a reward earns before time begins. */
    double initialImpulse(int reward);

    /** With the first rewards of the net, laid out as in {@link RewardColumns}. */
    Schedule schedule(int rewards);
}
