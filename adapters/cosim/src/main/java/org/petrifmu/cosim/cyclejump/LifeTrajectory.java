package org.petrifmu.cosim.cyclejump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.regime.SlowState;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.sampling.NetPlan;
import org.petrifmu.engine.sampling.NetTrajectories;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.trajectory.MarkedTrajectory;

/** A life as the rare-event methods see it. Its candidates are the transitions of the averaged net. */
final class LifeTrajectory implements MarkedTrajectory {
    private final AveragedSystem system;
    private final Net net;
    private final Supplier<Life> lives;
    private final Life life;
    private final List<Life> saved = new ArrayList<>();
    private final LifeQuery query;

    /** The query at each of its times, which for an instant may lie differently in the period. */
    private final NavigableMap<Double, LifeQuery> instants = new TreeMap<>();

    private final int[] groups;
    private final int[] tokens;
    private final int[] delays;

    LifeTrajectory(AveragedSystem system, Supplier<Life> lives, MeasureSet measures, Query asked) {
        this.system = system;
        this.lives = lives;
        net = system.net().net();
        life = lives.get();
        query = LifeQuery.of(system, asked);
        measures.queries().stream()
                .filter(each -> ((Query.Timed) each)
                        .withTime(((Query.Timed) asked).time())
                        .equals(asked))
                .map(each -> LifeQuery.of(system, each))
                .forEach(each -> instants.put(each.time(), each));
        groups = MarkedTrajectory.groupsOfCopies(net, place -> true);
        tokens = new int[Arrays.stream(groups).max().orElseThrow() + 1];
        delays = IntStream.range(0, candidates())
                .filter(t -> NetTrajectories.remembersAge(net.transitions().get(t)))
                .toArray();
        skipHazards(new BitSet());
    }

    /** With the draws of parameters and of mixtures as choices that can be forced. */
    MarkedTrajectory withDraws(Settings settings) {
        return NetTrajectories.withDrawsAsChoices(
                this, life.stepper(), new NetPlan(Study.of(net, settings), Plan.PATIENCE));
    }

    @Override
    public int[] tokens() {
        Arrays.fill(tokens, 0);
        int[] marking = life.stepper().game().marking();
        for (int place = 0; place < marking.length; place++) {
            tokens[groups[place]] += marking[place];
        }
        return tokens;
    }

    @Override
    public int[] delays() {
        return delays;
    }

    @Override
    public void skipHazards(BitSet skipped) {
        BitSet wanted = new BitSet();
        wanted.set(0, candidates());
        wanted.andNot(skipped);
        life.watch(query.observable().reward(), wanted);
    }

    @Override
    public LargestReward largestReward() {
        int reward = query.observable().reward();
        return reward < 0
                ? LargestReward.UNKNOWN
                : new LargestReward(
                        net.rewards().get(reward).impulses().stream()
                                .map(Reward.Impulse::amount)
                                .filter(Expression::isConstant)
                                .mapToDouble(amount -> Math.abs(amount.value()))
                                .max()
                                .orElse(0),
                        0,
                        false);
    }

    @Override
    public String name(int candidate) {
        return "'" + net.transitions().get(candidate).name() + "'";
    }

    @Override
    public void start(long seed, long stream) {
        life.start(seed, stream);
    }

    @Override
    public double time() {
        return life.stepper().time();
    }

    @Override
    public int advance(double horizon) {
        return life.advance(horizon);
    }

    @Override
    public boolean isVanishing() {
        return life.stepper().isVanishing();
    }

    /** The tokens that have left their places, which in a net of faults counts the faults. */
    @Override
    public double importance() {
        SlowState state = life.state();
        return IntStream.range(0, groups.length)
                .mapToDouble(
                        place -> Math.max(0, net.places().get(place).tokens().evaluate(state) - state.marking()[place]))
                .sum();
    }

    @Override
    public double value() {
        int reward = query.observable().reward();
        Expression value = Objects.requireNonNullElse(instants.ceilingEntry(time() * (1 - 1e-12)), instants.lastEntry())
                .getValue()
                .observable()
                .value();
        double own = reward >= 0
                ? life.stepper().game().value(system.net().rewardRates()[reward])
                : isVanishing() && value.uses(Operator.INPUT) ? 0 : life.value(value);
        return query.complemented() ? 1 - own : own;
    }

    @Override
    public double integral() {
        int reward = query.observable().reward();
        double own = reward < 0 ? 0 : life.stepper().reward(reward) - life.impulses();
        return query.complemented() && reward >= 0 ? time() - own : own;
    }

    @Override
    public double impulses() {
        return life.impulses();
    }

    @Override
    public void save(int slot) {
        if (slot == saved.size()) {
            saved.add(lives.get());
        }
        saved.get(slot).copyFrom(life);
    }

    @Override
    public void restore(int slot) {
        life.copyFrom(saved.get(slot));
    }

    @Override
    public void branch(long stream) {
        life.branch(stream);
    }

    @Override
    public int costOfEvent() {
        return CycleJumpConstants.JUMP_WORK;
    }

    @Override
    public int costOfCopy() {
        return CycleJumpConstants.JUMP_WORK / 2;
    }

    @Override
    public int candidates() {
        return net.transitions().size();
    }

    @Override
    public double hazard(int candidate) {
        return life.stepper().hazard(candidate);
    }

    @Override
    public boolean isEnabled(int candidate) {
        return life.stepper().degree(candidate) > 0;
    }

    @Override
    public double lastHazard() {
        return life.lastHazard();
    }

    @Override
    public void force(int candidate, long stream) {
        life.force(candidate, stream);
    }
}
