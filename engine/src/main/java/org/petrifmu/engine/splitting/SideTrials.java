package org.petrifmu.engine.splitting;

import java.util.BitSet;
import java.util.List;

/**
 * The rare events that start side trials, since the importance function gives them hardly any retrials.
 *
 * @param fruitful those whose side trials have led to the rare event, and are started more often
 * @param outrun the events, members or not, that are forced whatever their hazard, since their states are so brief
 * @param kept the share of the inspections that may start one
 */
record SideTrials(BitSet members, BitSet fruitful, BitSet outrun, double kept) {
    static final SideTrials NONE = new SideTrials(new BitSet(), new BitSet(), new BitSet(), 1);

    boolean holds(int candidate) {
        return members.get(candidate);
    }

    boolean isOutrun(int candidate) {
        return outrun.get(candidate);
    }

    /** Grows whenever an event gets help that it had not before. */
    int count() {
        return members.cardinality() + outrun.cardinality();
    }

    double favour(int candidate) {
        return fruitful.get(candidate) ? RestartConstants.FAVOUR : 1;
    }

    /** With what a round of the pilot has shown. {@code entries} is half the inspections of a level in one run. */
    SideTrials revised(List<MissedPaths.Unnoticed> unnoticed, CrossingFlows flows, double entries) {
        BitSet more = (BitSet) members.clone();
        unnoticed.stream()
                .filter(event -> event.followed() < RestartConstants.FOLLOWED)
                .forEach(event -> more.set(event.candidate()));
        BitSet found = (BitSet) fruitful.clone();
        members.stream()
                .filter(candidate -> flows.shareOf(candidate) > RestartConstants.FRUITFUL)
                .forEach(found::set);
        BitSet fast = (BitSet) outrun.clone();
        flows.missedPaths.outrun().forEach(fast::set);
        return new SideTrials(more, found, fast, Math.min(1, 1 / entries));
    }
}
