package org.petrifmu.engine.splitting;

/**
 * The levels of RESTART. Level 0 lies below all thresholds, and level k from the k-th up.
 *
 * @param thresholds ascending, the first being negative infinity
 * @param trials how many trials stand for one path in each level; ascending from 1
 * @param inspections how often a trial in each level looks for rare events to force, per time unit
 */
record Thresholds(double[] thresholds, double[] trials, double[] inspections, SideTrials sideTrials) {
    static Thresholds flat(double inspections) {
        return new Thresholds(
                new double[] {Double.NEGATIVE_INFINITY}, new double[] {1}, new double[] {inspections}, SideTrials.NONE);
    }

    int levels() {
        return thresholds.length;
    }

    /** The search starts from a level that is likely to be near. */
    int levelOf(double importance, int near) {
        int level = near;
        while (level + 1 < thresholds.length && importance >= thresholds[level + 1]) {
            level++;
        }
        while (importance < thresholds[level]) {
            level--;
        }
        return level;
    }
}
