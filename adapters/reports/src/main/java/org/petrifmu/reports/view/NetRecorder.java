package org.petrifmu.reports.view;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.formats.table.TraceTable;

/** Records a net by itself or on a trace. It is the run that the net's FMU plays with this seed and stream 0. */
public final class NetRecorder {
    /** Firings and rows of a trace that a run may pass without recording them. */
    private static final long MAX_PASSED = 200_000_000;

    /** Each row is looked at, so fewer of these may be left out of the window. */
    private static final long MAX_ROWS = 50_000_000;

    private NetRecorder() {}

    /**
     * The latest time that a measure asks about, or infinity if there is none. A measure of the long run makes it
     * infinite too, unless a trace repeats: that needs an end, by which its rows are thinned.
     */
    public static double horizon(Net net, boolean repeatedTrace) {
        double asked = net.measureSet().lastTime();
        boolean open = !repeatedTrace
                && net.queries().stream().anyMatch(query -> !query.kind().isTimed());
        return asked > 0 && !open ? asked : Double.POSITIVE_INFINITY;
    }

    public static Recording record(Net net, TraceTable.@Nullable Binding trace, int seed, Window window) {
        CompiledNet compiled = CompiledNet.of(net);
        Recording recording = new Recording(compiled, window, net.timeUnit().symbol(), 1);
        recording.note("One run with seed " + seed + ".");
        (trace == null ? TraceTable.heldInputs(net) : trace.notes()).forEach(recording::note);
        Stepper stepper = new Stepper(compiled);
        if (trace != null) {
            stepper.follow(trace.trace(), true);
        }
        stepper.start(seed, 0);
        if (window.from() > 0) {
            skipTo(window.from(), stepper);
        }
        recording.add(stepper, stepper.time(), Recording.START, false);
        try {
            play(stepper, window, recording);
        } catch (BadInputException e) {
            recording.fail(e);
        }
        return recording;
    }

    private static void skipTo(double time, Stepper stepper) {
        for (long passed = 0; stepper.fireNext(time) != Stepper.NONE; passed++) {
            if (passed == MAX_PASSED) {
                throw new BadInputException(
                        Code.LIMIT,
                        Location.of("--from"),
                        "",
                        "lies more than " + MAX_PASSED + " firings and rows into the run; choose an earlier time");
            }
        }
        stepper.advanceTo(time);
    }

    private static void play(Stepper stepper, Window window, Recording recording) {
        long rows = 0;
        while (!recording.isClosed()) {
            int next = stepper.fireNext(window.until());
            if (next == Stepper.NONE) {
                finish(stepper, window, recording);
            } else if (next == Stepper.NEW_ROW && ++rows == MAX_ROWS) {
                recording.add(stepper, stepper.time(), Recording.END, false);
                recording.cut("after " + MAX_ROWS + " rows of the trace;");
            } else {
                recording.add(stepper, stepper.time(), next == Stepper.NEW_ROW ? Recording.INPUTS : next, false);
            }
        }
    }

    private static void finish(Stepper stepper, Window window, Recording recording) {
        if (Double.isFinite(window.until())) {
            stepper.advanceTo(window.until());
            if (recording.firings() == 0) {
                recording.note("Nothing fired; try a later --until, or another --seed.");
            }
        } else {
            recording.note("Nothing can fire after " + recording.time(stepper.time()) + ".");
        }
        recording.add(stepper, stepper.time(), Recording.END, false);
    }
}
