package org.petrifmu.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.distribution.Sampler;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.simulation.TokenGame;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.Trajectory;

/** A net compiled to show one query, and its trajectories. Their candidates are the transitions that can bear on the query. */
public final class NetTrajectories {
    private static final int INTEGRAL = 0;
    private static final int IMPULSES = 1;

    private final NetPlan plan;
    private final CompiledNet compiled;
    private final @Nullable InputTrace trace;
    private final @Nullable Output given;
    private final Reward observed;
    private final boolean showsRows;

    /** A trace or a drawn parameter ties all cycles of a run together. */
    private final boolean canRegenerate;

    private final int[] transitions;
    private final int[] candidates;
    private final int[] places;
    private final int[] groups;
    private final int[] delays;

    /** The transitions whose delays gather work over several markings, and the work that counts as one token for each. */
    private final int[] wearing;

    private final double[] wearSteps;

    private final BitSet readsMarking = new BitSet();

    /** Of just the part of the net that can bear on the query. */
    public NetTrajectories(NetPlan plan, Query query) {
        this(plan, plan.runnableFor(query), query, null);
    }

    /** Of a runnable form of the plan's net. {@code given} is an importance function, if the user has stated one. */
    public NetTrajectories(NetPlan plan, Net runnable, Query query, @Nullable Output given) {
        Net net = plan.net();
        this.plan = plan;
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
        compiled = CompiledNet.of(runnable.observing(
                List.of(
                        new Reward(name, sampled ? Expression.ZERO : value, List.of(), "", "", where),
                        new Reward(name, Expression.ZERO, impulses, "", "", where)),
                outputs));
        showsRows = query instanceof Query.Passage && value.uses(Operator.INPUT);

        canRegenerate = trace == null && net.parameters().stream().allMatch(parameter -> parameter.draw() == null);

        observed = new Reward(name, value, impulses, "", "", where);
        InfluenceGraph influence = new InfluenceGraph(net);
        BitSet nodes = influence.nodesOf(observed);
        transitions = influence.transitionsUpstreamOf(nodes);
        BitSet upstream = influence.placesUpstreamOf(nodes);
        places = upstream.stream().toArray();
        groups = MarkedTrajectory.groupsOfCopies(net, upstream::get);
        candidates = new int[net.transitions().size()];
        Arrays.fill(candidates, Trajectory.OTHER_EVENT);
        for (int candidate = 0; candidate < transitions.length; candidate++) {
            candidates[transitions[candidate]] = candidate;
            readsMarking.set(
                    candidate,
                    transition(candidate).timing() instanceof Timing.Delay delay
                            && delay.distribution().expressions().anyMatch(Expression::isDynamic));
        }
        delays = IntStream.range(0, transitions.length)
                .filter(candidate -> readsMarking.get(candidate) || remembersAge(transition(candidate)))
                .toArray();
        wearing = Arrays.stream(transitions)
                .filter(t -> gathersWork(net.transitions().get(t))
                        && typical(plan, net.transitions().get(t)) > 0)
                .toArray();
        wearSteps = Arrays.stream(wearing)
                .mapToDouble(t -> typical(plan, net.transitions().get(t)) / SamplingConstants.WEAR_STEPS)
                .toArray();
    }

    /** Whether a transition's timing is not exponential. */
    public static boolean remembersAge(Transition transition) {
        return transition.timing() instanceof Timing.Delay delay
                && (delay.distribution().components().size() > 1
                        || delay.distribution().components().get(0).family() != Family.EXPONENTIAL);
    }

    /** Whether no delay carries the effect of a marking on after that has gone. */
    public static boolean isMarkedInFull(Net net) {
        return net.transitions().stream().noneMatch(NetTrajectories::gathersWork);
    }

    private static boolean gathersWork(Transition transition) {
        return remembersAge(transition)
                && (transition.memory() == Transition.Memory.AGE
                        || transition.speed().isDynamic());
    }

    /** A rough mean of a delay; NaN if it is not the same in all runs and markings. */
    private static double typical(NetPlan plan, Transition transition) {
        List<Distribution.Component> parts = transition.timing() instanceof Timing.Delay delay
                ? delay.distribution().components()
                : List.of();
        double[] numbers = new double[parts.size() * Sampler.COMPONENT_SIZE];
        for (int i = 0; i < parts.size(); i++) {
            List<Expression> own = Stream.concat(Stream.of(parts.get(i).weight()), parts.get(i).arguments().stream())
                    .map(plan::nominal)
                    .toList();
            if (!own.stream().allMatch(Expression::isConstant)) {
                return Double.NaN;
            }
            for (int k = 0; k < own.size(); k++) {
                numbers[i * Sampler.COMPONENT_SIZE + k] = own.get(k).value();
            }
        }
        Family[] families = parts.stream().map(Distribution.Component::family).toArray(Family[]::new);
        RandomStream random = new RandomStream(0, 0);
        return DoubleStream.generate(() -> Sampler.draw(families, numbers, 0, 0, random))
                .limit(SamplingConstants.WEAR_DRAWS)
                .average()
                .orElseThrow();
    }

    /** The query's expression as a rate, and its impulses. */
    public Reward observed() {
        return observed;
    }

    public int indexOf(int candidate) {
        return transitions[candidate];
    }

    public Transition transition(int candidate) {
        return compiled.net().transitions().get(transitions[candidate]);
    }

    /** With the importance function that serves if none was given. */
    public MarkedTrajectory open(ToDoubleFunction<TokenGame> derived) {
        return new Path(derived);
    }

    /** For splitting over strata, which asks for no importance and can force draws too. */
    public MarkedTrajectory open() {
        Path path = new Path(game -> 0);
        return withDrawsAsChoices(path, path.run, plan, IntStream.of(transitions));
    }

    /** For any trajectory that runs the plan's net on this stepper. */
    public static MarkedTrajectory withDrawsAsChoices(MarkedTrajectory path, Stepper stepper, NetPlan plan) {
        return withDrawsAsChoices(
                path, stepper, plan, IntStream.range(0, plan.net().transitions().size()));
    }

    private static MarkedTrajectory withDrawsAsChoices(
            MarkedTrajectory path, Stepper stepper, NetPlan plan, IntStream transitions) {
        Net net = plan.net();
        List<ParameterStrata> draws = IntStream.range(0, net.parameters().size())
                .mapToObj(parameter -> ParameterStrata.of(plan, parameter))
                .flatMap(Optional::stream)
                .toList();
        int[] mixtures = transitions
                .filter(t -> DrawsAsChoices.components(net.transitions().get(t)) > 1)
                .toArray();
        return draws.isEmpty() && mixtures.length == 0 ? path : new DrawsAsChoices(path, stepper, net, draws, mixtures);
    }

    private Stepper newStepper() {
        Stepper stepper = new Stepper(compiled);
        if (trace != null) {
            stepper.follow(trace, showsRows);
        }
        return stepper;
    }

    /** A stepper, and spare ones that hold its saved states. */
    private final class Path implements MarkedTrajectory {
        private final Stepper run = newStepper();
        private final List<Stepper> saved = new ArrayList<>();
        private final int[] tokens = new int[Arrays.stream(groups).max().orElse(-1) + 2];
        private final ToDoubleFunction<TokenGame> derived;
        private BitSet skipped = new BitSet();
        private double lastHazard;

        Path(ToDoubleFunction<TokenGame> derived) {
            this.derived = derived;
        }

        @Override
        public int[] tokens() {
            Arrays.fill(tokens, 0);
            int[] marking = run.game().marking();
            for (int place : places) {
                tokens[groups[place]] += marking[place];
            }
            for (int i = 0; i < wearing.length; i++) {
                tokens[tokens.length - 1] +=
                        (int) Math.min(run.age(wearing[i]) / wearSteps[i], SamplingConstants.MOST_WEAR_STEPS);
            }
            return tokens;
        }

        @Override
        public int[] delays() {
            return delays;
        }

        @Override
        public LargestReward largestReward() {
            return new Bounds(plan).largest(observed);
        }

        @Override
        public void skipHazards(BitSet others) {
            skipped = others;
        }

        @Override
        public boolean isStuck() {
            if (trace != null || run.isVanishing()) {
                return false;
            }
            for (int transition : transitions) {
                if (LongPath.isPending(run, compiled.rules()[transition], transition)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public long regenerationPoint() {
            if (!canRegenerate) {
                return NO_REGENERATION;
            }
            for (int delay : delays) {
                // A delay that reads the marking may have been drawn in a vanishing one.
                if (run.age(transitions[delay]) > 0
                        || (readsMarking.get(delay) && run.degree(transitions[delay]) > 0)) {
                    return NO_REGENERATION;
                }
            }
            long point = 0;
            for (int place : places) {
                point = (point + run.game().marking()[place] + 1) * 0x9E3779B97F4A7C15L;
                point ^= point >>> 29;
            }
            return point | 1;
        }

        @Override
        public String name(int candidate) {
            return "'" + transition(candidate).name() + "'";
        }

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
            lastHazard = candidates[transition] >= 0 && !skipped.get(candidates[transition])
                    ? run.hazard(transition)
                    : Double.POSITIVE_INFINITY;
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
            return given == null ? derived.applyAsDouble(run.game()) : output(1);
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
            return 1 + candidates.length / SamplingConstants.COPIES_PER_WORK;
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
