package org.petrifmu.cosim.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.process.CallBoard;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.trajectory.WorkCounter;

/** Makes runs of a system without splitting, one at a time, and answers queries from each. For one thread. */
final class PlainRun implements AutoCloseable {
    private final CoupledSystem system;
    private final Seeds seeds;
    private final JacobiMaster run;
    private final QueryRecorder recorder;
    private final long stepWork;
    private final AtomicReference<@Nullable Diagnostic> warning;

    PlainRun(SystemMeasures measures, List<Integer> queries, long seed) {
        this(measures, queries, seed, null);
    }

    /** With another's instances, if one is given: a second instance of some FMUs needs a slow process of its own. Close only that other. */
    PlainRun(SystemMeasures measures, List<Integer> queries, long seed, @Nullable PlainRun other) {
        system = measures.system();
        seeds = new Seeds(system, seed);
        AtomicReference<@Nullable Diagnostic> first = other == null ? new AtomicReference<>() : other.warning;
        warning = first;
        run = other == null ? new JacobiMaster(system, said -> first.compareAndSet(null, said)) : other.run;
        recorder = new QueryRecorder(measures, queries, run);
        stepWork = (long) CoupledRuns.STEP_WORK * measures.system().components().size();
    }

    /** Fills a column for each query, and says whether a component ended the run before they were answered. */
    boolean make(long stream, double[] row, WorkCounter workCounter) {
        // What instantiation says would count against whichever run a thread happens to make first.
        warning.set(null);
        run.switchTo(system);
        try {
            CallBoard.noteRun(stream + 1, seeds.ofRun(stream));
            seeds.start(run, stream);
            workCounter.add(0, 20 * stepWork);
            recorder.clear();
            while (recorder.record(run.stepsDone(), run.time(), row) && run.step()) {
                workCounter.add(0, stepWork);
            }
            return recorder.holdToEnd(row) && !run.hasStopped();
        } catch (BadInputException e) {
            throw new BadInputException(e.errors()
                    .get(0)
                    .between(
                            "",
                            String.format(
                                    Locale.ROOT, " (in run %,d, whose seed is %d)", stream + 1, seeds.ofRun(stream))));
        }
    }

    /** The first of the last run. */
    Optional<Diagnostic> warning() {
        return Optional.ofNullable(warning.get());
    }

    double time() {
        return run.time();
    }

    @Override
    public void close() {
        run.close();
    }
}
