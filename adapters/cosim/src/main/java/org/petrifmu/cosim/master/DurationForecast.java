package org.petrifmu.cosim.master;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.TimeUnit;

/**
 * Extrapolates the first seconds of a run, and warns once if the whole will take an hour or more. The speed is taken
 * after a warm-up, since the first steps run before the JIT compiler has done its work.
 */
public final class DurationForecast implements Observer {
    /** Seconds on the wall clock from which on a wait is worth a warning. */
    public static final double LONG = 3600;

    private static final double WARM_UP_SECONDS = 1.5;
    private static final double MEASURED_SECONDS = 1.5;

    /** The first step may hold an FMU's own start-up, so a forecast in the warm-up waits for so many. */
    private static final int LEAST_ROWS = 10;

    /**
     * The runs that are to be made.
     *
     * @param end the simulated time at which each ends at the latest
     * @param runs the least number of them
     * @param threads how many are made at once
     */
    public record Work(double end, long runs, int threads) {}

    private final CoupledSystem system;
    private final Work work;
    private final LongSupplier nanoseconds;
    private final Consumer<Diagnostic> warnings;
    private long rows;
    private boolean warm;
    private boolean decided;
    private long sinceClock;
    private double sinceTime;

    public DurationForecast(CoupledSystem system, Work work, LongSupplier nanoseconds, Consumer<Diagnostic> warnings) {
        this.system = system;
        this.work = work;
        this.nanoseconds = nanoseconds;
        this.warnings = warnings;
    }

    /** Whether it has warned, or has found no cause to. The clock is then no longer read. */
    public boolean isDecided() {
        return decided;
    }

    @Override
    public void row(double time, double[] values) {
        if (decided) {
            return;
        }
        long now = nanoseconds.getAsLong();
        double elapsed = (now - sinceClock) / 1e9;
        if (rows++ == 0 || (!warm && elapsed >= WARM_UP_SECONDS)) {
            warm = rows > 1;
            sinceClock = now;
            sinceTime = time;
            return;
        }
        if (time <= sinceTime) {
            return;
        }
        double each = elapsed / (time - sinceTime) * (work.end() - system.grid().start());
        double total = each * Math.ceil(work.runs() / (double) work.threads());
        if (warm && elapsed >= MEASURED_SECONDS) {
            decided = true;
            if (total >= LONG) {
                warnings.accept(warning(each, total));
            }
        } else {
            decided = rows >= LEAST_ROWS && total < LONG / 2;
        }
    }

    private Diagnostic warning(double each, double total) {
        String steps = String.format(Locale.ROOT, "%,d", system.grid().pointAtOrAfter(work.end()));
        String text = "at the present speed, a run of " + steps + " steps takes about " + inWords(each)
                + (system.stopWhen() == null ? "" : " unless stop_when ends it");
        if (work.runs() > 1) {
            text += String.format(
                    Locale.ROOT,
                    "; at least %,d runs are needed, which take %s on %s",
                    work.runs(),
                    inWords(total),
                    Numbers.count(work.threads(), "thread"));
        }
        return new Diagnostic(
                Code.LONG_RUN,
                Location.NONE,
                "system '" + system.name() + "'",
                text
                        + (tablesRepeat()
                                ? ". The tables repeat, so 'analyze --method cycle-jump' may answer far sooner"
                                : ". A longer step or an earlier stop would shorten that"));
    }

    private boolean tablesRepeat() {
        return system.period().isPresent()
                || system.components().stream()
                        .anyMatch(component -> component.model().repeats());
    }

    private static String inWords(double seconds) {
        double day = TimeUnit.DAY.seconds();
        TimeUnit unit = seconds >= 2 * day
                ? TimeUnit.DAY
                : seconds >= LONG ? TimeUnit.HOUR : seconds >= 60 ? TimeUnit.MINUTE : TimeUnit.SECOND;
        return String.format(
                Locale.ROOT,
                seconds < 10 * unit.seconds() ? "%.1f %s" : "%,.0f %s",
                seconds / unit.seconds(),
                unit.symbol());
    }
}
