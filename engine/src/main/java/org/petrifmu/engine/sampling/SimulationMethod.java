package org.petrifmu.engine.sampling;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Query;

/** Plain Monte Carlo simulation. It applies to every net. */
public final class SimulationMethod implements Method {
    public static final String NAME = "simulation";

    private final long patience;

    public SimulationMethod() {
        this(Plan.PATIENCE);
    }

    /** With another number of firings after which an event that does not show is given up. */
    public SimulationMethod(long patience) {
        this.patience = patience;
    }

    @Override
    public String name() {
        return NAME;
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
        long began = System.nanoTime();
        NetPlan plan = new NetPlan(study, patience);
        return SequentialSampling.run(
                NAME, plan, experiments(plan, plan.measures().used()), monitor, began);
    }

    /** The three kinds of query need paths of very different lengths and numbers, so each has its own. */
    public static List<Experiment> experiments(NetPlan plan, List<Integer> queries) {
        List<Integer> timed = new ArrayList<>();
        List<Integer> longRun = new ArrayList<>();
        List<Integer> passages = new ArrayList<>();
        for (int query : queries) {
            List<Integer> group =
                    switch (plan.measures().query(query).kind()) {
                        case AT, AVERAGE, TOTAL, REACH -> timed;
                        case STEADY, THROUGHPUT -> longRun;
                        case MEAN_TIME_TO -> passages;
                    };
            group.add(query);
        }
        Bounds bounds = new Bounds(plan);
        List<Experiment> experiments = new ArrayList<>();
        if (!timed.isEmpty()) {
            experiments.add(new Transient(plan, 0, timed, bounds));
        }
        if (!longRun.isEmpty()) {
            experiments.add(new LongRun(plan, 1, longRun, bounds, false));
        }
        for (int i = 0; i < passages.size(); i++) {
            experiments.add(new FirstPassage(plan, 2 + i, passages.get(i), bounds));
        }
        return experiments;
    }
}
