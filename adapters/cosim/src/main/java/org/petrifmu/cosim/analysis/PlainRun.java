package org.petrifmu.cosim.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.process.CallBoard;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.trajectory.WorkCounter;

/** Makes runs of a system without splitting, one at a time, and answers queries from each. For one thread. */
final class PlainRun implements AutoCloseable {
    private final Seeds seeds;
    private final JacobiMaster run;
    private final QueryRecorder recorder;
    private final long stepWork;
    private @Nullable Diagnostic warning;

    PlainRun(SystemMeasures measures, List<Integer> queries, long seed) {
        seeds = new Seeds(measures.system(), seed);
        run = new JacobiMaster(measures.system(), said -> warning = warning == null ? said : warning);
        recorder = new QueryRecorder(measures, queries, run);
        stepWork = (long) CoupledRuns.STEP_WORK * measures.system().components().size();
    }

    /** Fills a column for each query, and says whether a component ended the run before they were answered. */
    boolean make(long stream, double[] row, WorkCounter workCounter) {
        // What instantiation says would count against whichever run a thread happens to make first.
        warning = null;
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
        return Optional.ofNullable(warning);
    }

    double time() {
        return run.time();
    }

    @Override
    public void close() {
        run.close();
    }
}
