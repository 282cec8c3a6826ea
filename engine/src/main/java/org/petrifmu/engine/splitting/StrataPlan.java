package org.petrifmu.engine.splitting;

import java.util.function.Supplier;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.strata.Stratification;
import org.petrifmu.engine.trajectory.MarkedTrajectory;

/** What a pilot over strata has settled on, and how to open the paths that it is for. */
record StrataPlan(Supplier<MarkedTrajectory> paths, Stratification strata, Exploration exploration) {
    /** Of the mean, times the work; infinite if the pilot has not shown it. */
    double relativeVariance() {
        return exploration.estimate().relativeVariance();
    }

    /** For a note. */
    String describe() {
        return strata.size() + " strata of " + (strata.isFine() ? "markings" : "unusual tokens");
    }
}
