package org.petrifmu.engine.splitting;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Plan;

/** RESTART on a net. It applies to every net, and needs no tuning. */
public final class RestartMethod implements Method {
    private final @Nullable Output importance;
    private final long patience;
    private final boolean lastResort;

    /** Derives the importance function from the net and the measure. */
    public RestartMethod() {
        this(null, Plan.PATIENCE);
    }

    /**
     * With other settings.
     *
     * @param importance an expression over the study's net, named by its text; null to derive one
     * @param patience the firings after which an event that does not show is given up
     */
    public RestartMethod(@Nullable Output importance, long patience) {
        this(importance, patience, false);
    }

    private RestartMethod(@Nullable Output importance, long patience, boolean lastResort) {
        this.importance = importance;
        this.patience = patience;
        this.lastResort = lastResort;
    }

    /** Plain simulation, which turns to RESTART for the measures of which a pilot run sees too few events. */
    public static RestartMethod whereNeeded(@Nullable Output importance) {
        return whereNeeded(importance, Plan.PATIENCE);
    }

    public static RestartMethod whereNeeded(@Nullable Output importance, long patience) {
        return new RestartMethod(importance, patience, true);
    }

    @Override
    public String name() {
        return Restart.NAME;
    }

    @Override
    public Set<Query.Kind> answers() {
        return EnumSet.of(
                Query.Kind.STEADY,
                Query.Kind.THROUGHPUT,
                Query.Kind.AT,
                Query.Kind.AVERAGE,
                Query.Kind.TOTAL,
                Query.Kind.REACH,
                Query.Kind.MEAN_TIME_TO);
    }

    @Override
    public Result run(Study study, Monitor monitor) {
        check(study);
        SplittingModel net = new NetSplittingModel(study, patience, importance);
        return lastResort ? Restart.runIfNeeded(net, monitor) : Restart.run(net, monitor);
    }
}
