package org.petrifmu.cosim.analysis;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.QuerySupport;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.SequentialSampling;
import org.petrifmu.engine.sampling.SimulationMethod;

/** Estimates a system's measures from many coupled runs. */
public final class SystemAnalysis {
    public static final QuerySupport QUERIES =
            () -> EnumSet.of(Query.Kind.AT, Query.Kind.AVERAGE, Query.Kind.TOTAL, Query.Kind.REACH);

    private SystemAnalysis() {}

    /**
     * Leaves the system open. Errors in the measures are thrown together, as a {@link BadInputException}.
     *
     * @param measures by name, in place of the system's own; null for those
     */
    public static Result run(
            CoupledSystem system, @Nullable Map<String, Text> measures, Settings settings, Monitor monitor) {
        SystemMeasures resolved = measures == null
                ? SystemMeasures.resolve(system, system.measures())
                : SystemMeasures.resolve(system, measures);
        return run(resolved, resolved.set().all().size(), settings, monitor);
    }

    /** Only the first {@code decisive} measures decide when to stop; the others, such as a curve's, come along. */
    public static Result run(SystemMeasures measures, int decisive, Settings settings, Monitor monitor) {
        NotApplicableException.throwIfAny(SimulationMethod.NAME, QUERIES.refusals(measures.set()));
        Plan plan = new Plan(measures.set(), decisive, settings, Plan.PATIENCE);
        return SequentialSampling.run(
                SimulationMethod.NAME,
                plan,
                List.of(new CoupledRuns(
                        plan,
                        measures,
                        IntStream.range(0, measures.set().queries().size())
                                .boxed()
                                .toList())),
                monitor);
    }
}
