package org.petrifmu.engine.strata;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What is known of a trial beside the state of its path. */
final class Trial {
    /** It ends when it falls below this level. */
    int floor;

    int level;

    @Nullable
    Stratum stratum;

    /** The next of the query's times. */
    int bin;

    /** How often its line has been at the regeneration point. */
    int regenerations;

    /** For each of the path's delays, since when it has been running; NaN if it is not. Empty if no age counts. */
    final double[] runningSince;

    /** When its line was last in a usual marking, in a pilot over a large net. */
    double lastUsual;

    /** The strata that its line has visited, in a pilot. Copies share it, so it is replaced and never changed. */
    BitSet visited;

    Trial(int delays) {
        runningSince = new double[delays];
        Arrays.fill(runningSince, Double.NaN);
        visited = new BitSet(0);
    }

    Trial(Trial other) {
        floor = other.floor;
        level = other.level;
        stratum = other.stratum;
        bin = other.bin;
        regenerations = other.regenerations;
        runningSince = other.runningSince.clone();
        visited = other.visited;
        lastUsual = other.lastUsual;
    }

    /** The share of one unsplit path that it stands for. */
    double weight() {
        return Stratification.weight(level);
    }

    double inspectionRate() {
        return stratum == null ? 0 : stratum.inspectionRate;
    }
}
