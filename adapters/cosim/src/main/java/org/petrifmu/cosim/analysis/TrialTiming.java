package org.petrifmu.cosim.analysis;

import java.util.function.LongSupplier;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.DurationForecast;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.sampling.SamplingConstants;

/** Times the start of one extra run, so that an analysis which will take hours can say so at once. Nothing of it enters a result. */
public final class TrialTiming {
    private TrialTiming() {}

    /** Takes a few steps where the analysis is short, and some seconds where it is long. */
    public static void warnIfLong(SystemStudy study, Settings settings, Monitor monitor, LongSupplier nanoseconds) {
        if (settings.maxSeconds() < DurationForecast.LONG) {
            return;
        }
        CoupledSystem system = study.measures().system();
        Seeds seeds = new Seeds(system, settings.seed());
        long runs = settings.replications() > 0
                ? settings.replications()
                : !seeds.areUsed() ? 2 : study.isSplit() ? SamplingConstants.LEAST_RUNS : SamplingConstants.FIRST_ROUND;
        double end = study.measures().set().lastTime();
        DurationForecast forecast = new DurationForecast(
                system, new DurationForecast.Work(end, runs, settings.threads()), nanoseconds, monitor::warn);
        double[] noValues = {};
        try (JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            seeds.start(run, 0);
            do {
                forecast.row(run.time(), noValues);
            } while (!forecast.isDecided() && !monitor.stopRequested() && run.time() < end && run.step());
        } catch (BadInputException e) {
            // This is the analysis's first run too, which will report the error with its seed.
        }
    }
}
