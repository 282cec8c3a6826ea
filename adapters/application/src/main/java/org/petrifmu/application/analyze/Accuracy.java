package org.petrifmu.application.analyze;

import java.io.Serializable;
import org.petrifmu.application.Options;
import org.petrifmu.application.study.Tuning;
import org.petrifmu.engine.analysis.Settings;

/** The options for how hard an analysis works. */
public final class Accuracy implements Serializable {
    public static final int MOST_THREADS = 1024;
    public static final long MOST_RUNS = 10_000_000_000_000L;
    private static final int MOST_PARTICLES = 10_000_000;

    private Settings settings = Settings.defaults();
    private Tuning tuning = Tuning.NONE;
    private boolean errorStated;

    Accuracy() {}

    /** The relative half-width to reach. */
    public void error(double fraction) {
        settings = settings.withError(Options.require(
                "--error", fraction, fraction > 0 && fraction < 1, "between 0 and 1, as in 0.01 for 1 %"));
        errorStated = true;
    }

    public void confidence(double level) {
        settings = settings.withConfidence(
                Options.require("--confidence", level, level >= 0.5 && level < 1, "from 0.5 to below 1, as in 0.95"));
    }

    public void replications(double count) {
        settings = settings.withReplications(Options.whole("--replications", count, (double) MOST_RUNS));
    }

    public void maxStates(double count) {
        settings = settings.withMaxStates(Options.whole("--max-states", count, (double) MOST_RUNS));
    }

    public void maxTime(String time) {
        maxTime(Options.seconds("--max-time", time));
    }

    public void maxTime(double seconds) {
        settings = settings.withMaxSeconds(Options.require("--max-time", seconds, seconds > 0, "positive"));
    }

    public void threads(int count) {
        settings = settings.withThreads((int)
                Options.require("--threads", count, count >= 1 && count <= MOST_THREADS, "from 1 to " + MOST_THREADS));
    }

    public void seed(long value) {
        settings = settings.withSeed(value);
    }

    public void importance(String expression) {
        tuning = new Tuning(Options.text("--importance", expression), tuning.particles(), tuning.checksStep());
    }

    public void particles(double count) {
        tuning = new Tuning(
                tuning.importance(), (int) Options.whole("--particles", count, MOST_PARTICLES), tuning.checksStep());
    }

    public void stepCheck(boolean on) {
        tuning = new Tuning(tuning.importance(), tuning.particles(), on);
    }

    Settings settings() {
        return settings;
    }

    Tuning tuning() {
        return tuning;
    }

    boolean errorStated() {
        return errorStated;
    }
}
