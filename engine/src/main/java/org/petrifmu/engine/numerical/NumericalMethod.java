package org.petrifmu.engine.numerical;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.quadrature.Draws;
import org.petrifmu.engine.statespace.ErlangDelay;
import org.petrifmu.engine.statespace.Successors;
import org.petrifmu.engine.statespace.TooLargeException;
import org.petrifmu.engine.statespace.UnsupportedDelayException;
import org.petrifmu.engine.symmetry.Lumping;

/**
 * Solves a net without sampling, to 1e-6 relative or better: as a Markov chain if its delays are exponential or Erlang,
 * and else by the {@link GeneralSolver}.
 */
public final class NumericalMethod implements Method {
    public static final String NAME = "numerical";

    private final long mostStates;
    private final double mostSeconds;
    private final boolean lumps;

    public NumericalMethod() {
        this(Long.MAX_VALUE, Double.POSITIVE_INFINITY, true);
    }

    private NumericalMethod(long mostStates, double mostSeconds, boolean lumps) {
        this.lumps = lumps;
        this.mostStates = mostStates;
        this.mostSeconds = mostSeconds;
    }

    /**
     * The method with limits: it throws a {@link NotApplicableException} as soon as it is clear that a study needs more
     * states or work than this. The work is counted, not timed, so the outcome is the same on every run.
     *
     * @param seconds of one core of an ordinary machine
     */
    public static NumericalMethod within(long states, double seconds) {
        return new NumericalMethod(states, seconds, true);
    }

    /** The method that keeps interchangeable copies apart, up to this many states. */
    public static NumericalMethod unlumped(long states) {
        return new NumericalMethod(states, Double.POSITIVE_INFINITY, false);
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
    public List<String> modelObstacles(Study study) {
        if (Draws.existIn(study.net())) {
            return Stream.concat(
                            ParameterAveraging.obstacles(study).stream(),
                            modelObstacles(ParameterAveraging.centre(study)).stream())
                    .toList();
        }
        return study.trace() == null
                ? List.of()
                : ErlangDelay.generalDelays(study.net()).stream()
                        .map(reason -> reason + ", and the inputs follow a trace; " + GeneralSolver.ADVICE)
                        .toList();
    }

    @Override
    public Result run(Study study, Monitor monitor) {
        check(study);
        WorkBudget budget = new WorkBudget(monitor, study.settings().maxSeconds(), mostSeconds, accuracy(study));
        long states = study.settings().maxStates() > 0
                ? Math.min(mostStates, study.settings().maxStates())
                : mostStates;
        SolutionResults results = new SolutionResults();
        try {
            if (Draws.existIn(study.net())) {
                CompiledDraws compiler = new CompiledDraws();
                new ParameterAveraging(study, drawn -> solveDraw(drawn, compiler, states, budget), budget, results)
                        .solve(accuracy(study));
            } else {
                solve(study, CompiledNet::of, states, budget, results);
            }
        } catch (SolverMonitor.StoppedException e) {
            results.warn(budget.stopWarning());
        } catch (TooLargeException e) {
            throw refusal(e);
        } catch (UnsupportedDelayException e) {
            throw refusal(e);
        } catch (OutOfMemoryError e) {
            // The limits leave room for the usual needs; all that was allocated here is garbage by now.
            throw new NotApplicableException(
                    NAME, List.of("solving the chain takes more than the memory given to Java (-Xmx in JAVA_OPTS)"));
        }
        if (budget.hasStopped()) {
            results.warn(budget.stopWarning());
        }
        return result(study, results);
    }

    private Successors successors(
            QueryGroup group, Function<Net, CompiledNet> compiler, SolutionResults results, SolverMonitor monitor) {
        if (!lumps) {
            return new Successors(
                    compiler.apply(group.observed()), group.hasTarget() ? 0 : Successors.NO_TARGET, monitor);
        }
        Lumping lumping = Lumping.of(group.observed(), monitor::spend);
        lumping.note().ifPresent(results::note);
        group.replaceRewards(lumping.rewards());
        return new Successors(
                compiler.apply(group.observed()),
                group.hasTarget() ? 0 : Successors.NO_TARGET,
                lumping.symmetry(),
                monitor);
    }

    private void solve(
            Study study, Function<Net, CompiledNet> compiler, long states, WorkBudget budget, SolutionResults results) {
        for (QueryGroup group : QueryGroup.of(study.net())) {
            Successors successors = successors(group, compiler, results, budget);
            if (ErlangDelay.generalDelays(study.net()).isEmpty()) {
                new ChainSolver(group, successors, results, budget).solve(study.trace(), states);
            } else {
                new GeneralSolver(
                                group,
                                results,
                                budget,
                                accuracy(study),
                                study.settings().error())
                        .solve(successors, states);
            }
        }
    }

    private SolutionResults solveDraw(Study drawn, CompiledDraws compiler, long states, WorkBudget budget) {
        check(drawn);
        SolutionResults results = new SolutionResults();
        try {
            solve(drawn, compiler::compile, states, budget, results);
        } catch (TooLargeException e) {
            throw refusal(e);
        } catch (UnsupportedDelayException e) {
            throw refusal(e);
        }
        return results;
    }

    private static NotApplicableException refusal(UnsupportedDelayException e) {
        return new NotApplicableException(NAME, List.of(e.getMessage() + "; " + GeneralSolver.ADVICE));
    }

    private static NotApplicableException refusal(TooLargeException e) {
        return new NotApplicableException(
                NAME,
                List.of(e.getMessage()
                        + "; the method 'simulation' takes a net of any size, and 'restart' does so for rare events"));
    }

    private static double accuracy(Study study) {
        return Math.min(1e-6, study.settings().error());
    }

    private static Result result(Study study, SolutionResults results) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        ErrorPropagation propagation = new ErrorPropagation(
                study.net(),
                results,
                Draws.existIn(study.net()) ? study.settings().error() : accuracy(study),
                study.settings().error());
        for (Measure measure : study.net().measures()) {
            estimates.put(measure.name(), propagation.estimate(measure.value()));
        }
        return new Result(
                NAME,
                estimates,
                estimates.values().stream().limit(study.decisive()).allMatch(Estimate::converged),
                0,
                0,
                results.states() > 0 ? OptionalLong.of(results.states()) : OptionalLong.empty(),
                new ArrayList<>(results.notes()),
                new ArrayList<>(results.warnings()));
    }
}
