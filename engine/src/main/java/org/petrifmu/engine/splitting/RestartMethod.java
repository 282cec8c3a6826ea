package org.petrifmu.engine.splitting;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.sampling.Plan;

/** RESTART on a net. It applies to every net, and needs no tuning. */
public final class RestartMethod implements Method {
    private final @Nullable Output importance;
    private final long patience;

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
        this.importance = importance;
        this.patience = patience;
    }

    @Override
    public String name() {
        return Restart.NAME;
    }

    @Override
    public List<String> obstacles(Study study) {
        return List.of();
    }

    @Override
    public Result run(Study study, Monitor monitor) {
        return Restart.run(Plan.of(study, patience), new NetSubject(importance), monitor);
    }
}
