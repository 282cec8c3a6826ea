package org.petrifmu.engine.strata;

/** A class of states, with how runs are split and forced in it. */
final class Stratum {
    /** The level of a stratum that splits nothing: a trial keeps the level with which it came. */
    static final int INHERITED = -1;

    /** Its position in the order of discovery. */
    final int index;

    /** One path stands for FACTOR^level trials here. */
    int level = INHERITED;

    /** How often a trial looks for a rare firing to force, per time unit. */
    double inspectionRate;

    Stratum(int index) {
        this.index = index;
    }
}
