package org.petrifmu.engine.strata;

import java.util.Comparator;

/** Lets a stratification tell times apart, where a pilot's statistics show that markings alone are too coarse. */
final class TimeRefinement {
    private TimeRefinement() {}

    /** Counts the age of new time-outs, and the time to an instant as finely as the briefest stratum asks. True if that is a change. */
    static boolean refine(Stratification stratification, StrataStatistics statistics, double resolution) {
        boolean changed = false;
        for (int delay = 0; delay < stratification.ageSteps.length; delay++) {
            if (stratification.ageSteps[delay] == 0 && statistics.ageStep(delay) != 0) {
                stratification.ageSteps[delay] = statistics.ageStep(delay);
                changed = true;
            }
        }
        int epochs = stratification.objective.isInstant()
                ? epochsNeeded(statistics, stratification.objective.times().end(), resolution)
                : 0;
        changed |= epochs > stratification.epochs;
        stratification.epochs = Math.max(epochs, stratification.epochs);
        return changed;
    }

    /** The last epoch should be about as long as the time that a run spends, if any, in the briefest stratum of an unusual value. */
    private static int epochsNeeded(StrataStatistics statistics, double end, double resolution) {
        double usual = statistics.strata.stream()
                .max(Comparator.comparingDouble(StratumRecord::time))
                .map(record -> record.value)
                .orElse(0.0);

        double briefest = statistics.strata.stream()
                .filter(record -> record.isMeasured()
                        && Math.abs(record.value - usual) > 0
                        && record.time() > 0
                        && record.probability() > 0)
                .mapToDouble(record ->
                        Math.max(record.time() / record.probability(), record.trialTime / (double) record.visits))
                .filter(time -> time > StrataConstants.RESOLUTION * end)
                .min()
                .orElse(end);
        return (int) Math.min(
                StrataConstants.MOST_EPOCHS,
                Math.log(end / Math.max(briefest, resolution)) / Math.log(StrataConstants.EPOCH_FACTOR));
    }
}
