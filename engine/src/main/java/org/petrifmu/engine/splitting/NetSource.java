package org.petrifmu.engine.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.importance.DistanceHeuristic;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.sampling.InfluenceGraph;
import org.petrifmu.engine.sampling.NetPlan;
import org.petrifmu.engine.simulation.Stepper;

/** A net compiled to show one query, with its importance function. The candidates are the transitions upstream. */
final class NetSource implements SplittingModel.Source {
    private static final int INTEGRAL = 0;
    private static final int IMPULSES = 1;

    private final CompiledNet compiled;
    private final @Nullable InputTrace trace;
    private final @Nullable Output given;
    private final boolean showsRows;
    private final DistanceHeuristic distance;
    private final int[] transitions;
    private final int[] candidates;

    NetSource(NetPlan plan, Query query, double horizon, @Nullable Output given) {
        Net net = plan.net();
        this.given = given;
        trace = plan.study().trace();
        String name = query.kind().usage();
        Location where = net.location();
        List<Reward> parts = query.asRewards(net.rewards(), new Measure(name, Expression.ZERO, name, "", "", where));
        List<Expression> rates = parts.stream()
                .map(Reward::rate)
                .filter(rate -> !rate.isConstant(0))
                .toList();
        List<Reward.Impulse> impulses =
                parts.stream().flatMap(part -> part.impulses().stream()).toList();
        Expression value = rates.isEmpty() ? Expression.ZERO : Expression.balanced(Operator.ADD, rates);
        boolean sampled = query instanceof Query.Timed timed && !timed.reading().accumulates();
        List<Output> outputs =
                new ArrayList<>(List.of(new Output(name, value, ValueType.REAL, List.of(), "", "", where)));
        if (given != null) {
            outputs.add(given);
        }
        compiled = CompiledNet.of(plan.runnable()
                .observing(
                        List.of(
                                new Reward(name, sampled ? Expression.ZERO : value, List.of(), "", "", where),
                                new Reward(name, Expression.ZERO, impulses, "", "", where)),
                        outputs));
        showsRows = query instanceof Query.Passage && value.uses(Operator.INPUT);

        int[] counted = impulses.stream().mapToInt(Reward.Impulse::transition).toArray();
        distance = DistanceHeuristic.of(net, trace, value, counted, horizon);
        InfluenceGraph influence = new InfluenceGraph(net);
        transitions =
                influence.transitionsUpstreamOf(influence.nodesOf(new Reward(name, value, impulses, "", "", where)));
        candidates = new int[net.transitions().size()];
        Arrays.fill(candidates, Trajectory.OTHER_EVENT);
        for (int candidate = 0; candidate < transitions.length; candidate++) {
            candidates[transitions[candidate]] = candidate;
        }
    }

    @Override
    public Trajectory open() {
        return new Path();
    }

    @Override
    public String importance() {
        return given == null ? "an importance function derived from the net" : "the importance " + given.name();
    }

    @Override
    public String name(int candidate) {
        return "transition '"
                + compiled.net().transitions().get(transitions[candidate]).name() + "'";
    }

    @Override
    public boolean accountsFor(int candidate) {
        return given == null && distance.isRelevant(transitions[candidate]);
    }

    @Override
    public boolean isDeadline(int candidate) {
        int transition = transitions[candidate];
        return compiled.rules()[transition].kind() == FiringRule.Kind.DELAY && distance.isRelevant(transition);
    }

    private Stepper newStepper() {
        Stepper stepper = new Stepper(compiled);
        if (trace != null) {
            stepper.follow(trace, showsRows);
        }
        return stepper;
    }

    /** A stepper, and spare ones that hold its saved states. */
    private final class Path implements Trajectory {
        private final Stepper run = newStepper();
        private final List<Stepper> saved = new ArrayList<>();
        private double lastHazard;

        @Override
        public void start(long seed, long stream) {
            run.start(seed, stream);
        }

        @Override
        public double time() {
            return run.time();
        }

        @Override
        public int advance(double horizon) {
            int transition = run.select(horizon);
            if (transition == Stepper.NONE) {
                run.advanceTo(horizon);
                return NO_EVENT;
            }
            if (transition == Stepper.NEW_ROW) {
                return OTHER_EVENT;
            }
            lastHazard = candidates[transition] >= 0 ? run.hazard(transition) : Double.POSITIVE_INFINITY;
            run.inject(transition);
            return candidates[transition];
        }

        @Override
        public double nextEvent() {
            return run.nextFiringTime();
        }

        @Override
        public boolean isVanishing() {
            return run.isVanishing();
        }

        @Override
        public double importance() {
            return given == null ? -distance.from(run.game()) : output(1);
        }

        @Override
        public double value() {
            return output(0);
        }

        private double output(int index) {
            double value = run.game().value(compiled.outputs()[index]);
            if (!Double.isFinite(value)) {
                Output output = compiled.net().outputs().get(index);
                throw run.withTime(new BadInputException(
                        Code.RUN,
                        output.location(),
                        output.name(),
                        "the expression is " + value + "; guard a division or a logarithm with if(...)"));
            }
            return value;
        }

        @Override
        public double integral() {
            return run.reward(INTEGRAL);
        }

        @Override
        public double impulses() {
            return run.reward(IMPULSES);
        }

        @Override
        public void save(int slot) {
            if (slot == saved.size()) {
                saved.add(newStepper());
            }
            saved.get(slot).copyFrom(run);
        }

        @Override
        public void restore(int slot) {
            run.copyFrom(saved.get(slot));
        }

        @Override
        public void branch(long stream) {
            run.branch(stream);
        }

        @Override
        public int costOfCopy() {
            return 1 + candidates.length / 4;
        }

        @Override
        public int candidates() {
            return transitions.length;
        }

        @Override
        public double hazard(int candidate) {
            return run.hazard(transitions[candidate]);
        }

        @Override
        public boolean isEnabled(int candidate) {
            return run.degree(transitions[candidate]) > 0;
        }

        @Override
        public double lastHazard() {
            return lastHazard;
        }

        @Override
        public void force(int candidate, long stream) {
            run.force(transitions[candidate], stream);
        }
    }
}
