package org.petrifmu.engine.particles;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.NetPlan;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.SequentialSampling;
import org.petrifmu.engine.statespace.ErlangDelay;
import org.petrifmu.engine.statespace.TooLargeException;

/**
 * Multi-trajectory simulation of a Markovian net, after Zimmermann and Hotz: a bounded number of weighted particles
 * stands for the distribution over the states. One particle is a plain simulation. Where every state can have its own,
 * nothing would be pruned, so the chain is solved outright and not by iterating it, which is slow on a stiff one.
 */
public final class MultiTrajectoryMethod implements Method {
    public static final String NAME = "multi-trajectory";

    private final int particles;
    private final long patience;

    /** Chooses its own budget. */
    public MultiTrajectoryMethod() {
        this(0);
    }

    /** With at most this many particles; 0 to choose. */
    public MultiTrajectoryMethod(int particles) {
        this(particles, Plan.PATIENCE);
    }

    /** With another number of particle moves after which an event that does not show is given up. */
    public MultiTrajectoryMethod(int particles, long patience) {
        if (particles < 0) {
            throw new IllegalArgumentException("particles must not be negative, but is " + particles);
        }
        this.particles = particles;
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
                Query.Kind.REACH);
    }

    @Override
    public List<String> modelObstacles(Study study) {
        List<String> obstacles = new ArrayList<>(ErlangDelay.obstacles(study.net()));
        if (study.trace() != null) {
            obstacles.add("the inputs follow a trace, and this method needs them constant");
        }
        return obstacles;
    }

    @Override
    public Result run(Study study, Monitor monitor) {
        check(study);
        long began = System.nanoTime();
        try {
            return solved(study, monitor).orElseGet(() -> sampled(study, monitor, began));
        } catch (TooLargeException e) {
            throw new NotApplicableException(NAME, List.of(String.valueOf(e.getMessage())));
        }
    }

    private Optional<Result> solved(Study study, Monitor monitor) {
        Method solver = particles > 0
                ? NumericalMethod.within(particles, Double.POSITIVE_INFINITY)
                : NumericalMethod.within(ParticleConstants.OWN_STATES, ParticleConstants.OWN_SECONDS);
        Result solved;
        try {
            solved = solver.run(study, monitor);
        } catch (NotApplicableException tooLarge) {
            return Optional.empty();
        }
        Result result = new Result(
                NAME, solved.measures(), solved.converged(), 0, 0, solved.states(), solved.notes(), solved.warnings());
        return Optional.of(
                solved.converged()
                        ? result.withFirstNote("Exact: all states fit into the budget of particles, so nothing is"
                                + " sampled, and the intervals are bounds on the numerical error.")
                        : result);
    }

    private Result sampled(Study study, Monitor monitor, long began) {
        NetPlan plan = new NetPlan(study, patience);
        BooleanSupplier cancelled = () -> monitor.stopRequested()
                || Thread.currentThread().isInterrupted()
                || (System.nanoTime() - began) / 1e9 >= study.settings().maxSeconds();
        monitor.report(new Monitor.Progress("pilot runs", Map.of(), Double.NaN));
        List<Experiment> experiments;
        try {
            experiments = new ExperimentFactory(plan, particles, cancelled).experiments();
        } catch (CancellationException stopped) {
            return unanswered(study);
        }
        return SequentialSampling.run(NAME, plan, experiments, monitor, began);
    }

    private static Result unanswered(Study study) {
        Estimate none = new Estimate(Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, "");
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        study.net().measures().forEach(measure -> estimates.put(measure.name(), none));
        List<String> warnings = List.of("The run was stopped during its pilot runs, before there was any estimate.");
        return new Result(NAME, estimates, false, 0, 0, OptionalLong.empty(), List.of(), warnings);
    }

    static NotApplicableException refusal(Measure measure, String predicate) {
        return new NotApplicableException(NAME, List.of("measure '" + measure.name() + "' " + predicate));
    }
}
