package org.petrifmu.cosim.cyclejump;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Quantity;
import org.petrifmu.cosim.averaging.Turns;
import org.petrifmu.cosim.regime.SlowState;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.Trajectory;

/**
 * One life of the averaged net, in seconds from 0. Between firings it jumps: the quantities are held at their mean over each jump, by the classical Runge-Kutta method on the rewards that act back, and a jump is as long as their change allows. For one thread.
 */
final class Life {
    /** A jump is tried at this multiple of the one before, and cut to this share of what its change suggests. */
    private static final double GROWTH = 2;

    private static final double SAFETY = 0.8;

    /** Changes are judged against this share of a quantity's usual size at least. */
    private static final double LEAST_SIZE = 0.05;

    private final AveragedSystem system;
    private final Quantity[] quantities;

    private final Variation variation;
    private final boolean ages;

    /** A change that is of no account within one jump, and the shortest jump. */
    private final double slight;

    private final double leastJump;

    private final boolean agesInSteps;
    private final boolean canSwitch;
    private final Turns turns;
    private final int leastJumps;
    private final Stepper stepper;

    /** For each transition, whether it fires at some instants of the period rather than at others. */
    private final boolean[] tied;

    private final PlantModel plant;
    private final SlowState state;

    // Room for planning a jump.
    private final SlowState ahead;
    private final SlowState lagged;
    private final double[] rates;
    private final double[] first;
    private final double[] last;
    private final double[] means;
    private final double[] firstFeatures;
    private final double[] lastFeatures;

    private double jumpEnd;
    private double usualJump;
    private int cause;
    private long changes;
    private long jumps;
    private int watched = -1;
    private double impulses;
    private double lastHazard;
    private BitSet hazardsWanted = new BitSet();

    Life(AveragedSystem system, Regimes regimes, Variation variation) {
        this.system = system;
        this.variation = variation;
        quantities = system.quantities().toArray(Quantity[]::new);

        ages = system.ages();
        slight = Math.pow(variation.change() / CycleJumpConstants.JUMP_CHANGE, 2) / 2;
        leastJump = system.life() * slight / CycleJumpConstants.JUMP_RESOLUTION;
        agesInSteps = system.keys().stream().anyMatch(key -> key.uses(Operator.REWARD));
        turns = Turns.of(system);
        leastJumps = Math.max(variation.leastJumps(), turns.smooth() ? CycleJumpConstants.TURNING_JUMPS : 1);
        canSwitch = agesInSteps
                || !turns.marks().isEmpty()
                || !IntStream.range(0, quantities.length).allMatch(this::isContinuous);
        stepper = new Stepper(system.net());
        Net net = system.net().net();
        state = new SlowState(
                new double[net.parameters().size()],
                new double[net.rewards().size()],
                stepper.game().marking());
        tied = new boolean[net.transitions().size()];
        for (int t = 0; t < tied.length && variation.bursts(); t++) {
            tied[t] = isTiedToCycle(net.transitions().get(t));
        }
        ahead = new SlowState(state.parameters(), state.rewards().clone(), state.marking());
        lagged = new SlowState(state.parameters(), state.rewards().clone(), state.marking());
        plant = new PlantModel(system, regimes, variation, state);
        rates = new double[net.rewards().size()];
        first = new double[quantities.length];
        last = new double[quantities.length];
        means = new double[quantities.length];
        firstFeatures = new double[system.features().size()];
        lastFeatures = new double[firstFeatures.length];
    }

    private static boolean isTiedToCycle(Transition transition) {
        return transition.expressions().anyMatch(each -> each.uses(Operator.INPUT))
                || (transition.timing() instanceof Timing.Delay delay
                        && delay.distribution().components().stream()
                                .anyMatch(each -> each.family() == Family.DETERMINISTIC));
    }

    /** Has the impulses of a reward added up, and the hazards of these transitions noted as they fire. */
    void watch(int reward, BitSet transitions) {
        watched = reward;
        hazardsWanted = transitions;
    }

    void start(long seed, long stream) {
        for (int q = 0; q < quantities.length; q++) {
            stepper.setInput(q, 0);
        }
        stepper.start(seed, stream);
        plant.start(seed, stream);
        Arrays.setAll(state.parameters(), stepper.game()::parameter);
        Arrays.fill(state.rewards(), 0);
        Arrays.fill(rates, 0);
        for (int q = 0; q < quantities.length; q++) {
            stepper.setInput(
                    q,
                    quantities[q].kind() == Quantity.Kind.SLOW
                            ? finite(q, quantities[q].value().evaluate(state))
                            : 0);
        }
        stepper.applyInputs();
        usualJump = system.life();
        cause = -1;
        impulses = 0;
        plan();
    }

    /** Moves to the next firing or the end of the jump, if either comes by the horizon, and else to the horizon. Returns as {@link Trajectory#advance}. */
    int advance(double horizon) {
        double end = Math.min(horizon, jumpEnd);
        int transition = stepper.select(end);
        if (transition >= 0) {
            lastHazard = hazardsWanted.get(transition) ? stepper.hazard(transition) : Double.POSITIVE_INFINITY;
            fire(transition, () -> stepper.inject(transition));
            return transition;
        }
        stepper.advanceTo(end);
        if (end < jumpEnd) {
            return Trajectory.NO_EVENT;
        }
        cause = -1;
        plan();
        return Trajectory.OTHER_EVENT;
    }

    void force(int transition, long stream) {
        fire(transition, () -> stepper.force(transition, stream));
    }

    private void fire(int transition, Runnable firing) {
        cause = stepper.isVanishing() ? cause : system.causes()[transition];
        double before = watched < 0 ? 0 : stepper.reward(watched);
        firing.run();
        plant.noteFiring(tied[transition]);
        impulses += watched < 0 ? 0 : stepper.reward(watched) - before;
        plan();
    }

    /** Sets the quantities for the next jump. */
    private void plan() {
        if (stepper.isVanishing()) {
            jumpEnd = Double.POSITIVE_INFINITY;
            return;
        }
        double now = stepper.time();
        jumps++;
        readFeatures(state(), firstFeatures);
        changes += plant.moveTo(now, state, firstFeatures) ? 1 : 0;
        evaluate(state, firstFeatures, true, first);
        jumpEnd = plant.nextChange(now);
        double change = ages && Math.min(jumpEnd, system.life()) - now > leastJump ? chooseJump(now) : 0;
        apply(change > 0 && Double.isFinite(change) ? means : first, now);
        // A mean over the whole jump would be off for the part of it before a firing.
        double due = stepper.nextFiringTime();
        double end = Math.min(jumpEnd, system.life());
        if (due < end
                && Double.isFinite(change)
                && change * (end - due) / (end - now) > slight
                && !stepper.isVanishing()) {
            jumpEnd = Math.min(
                    jumpEnd,
                    due
                            + (due - now) * variation.change()
                            + system.system().grid().step());
            readRates(first);
            average(due - now);
            apply(means, now);
        }
    }

    private void apply(double[] values, double now) {
        for (int q = 0; q < quantities.length; q++) {
            stepper.setInput(q, quantities[q].kind() == Quantity.Kind.MARGIN ? plant.rate(q, first, now) : values[q]);
        }
        stepper.applyInputs();
    }

    /** Returns the change over the jump. If that is positive and finite, {@link #means} hold the means over it. */
    private double chooseJump(double now) {
        double room = Math.min(jumpEnd, system.life()) - now;

        double jump = Math.min(room, Math.min(usualJump, system.life() / leastJumps));
        double change = tryJump(jump);
        while (change > variation.change() && jump > leastJump) {
            jump = Math.max(
                    leastJump, jump * (Double.isFinite(change) ? SAFETY * variation.change() / change : 1 / GROWTH));
            change = tryJump(jump);
        }
        if (jump < room) {
            jumpEnd = now + jump;
            usualJump = Math.max(leastJump, jump * Math.min(GROWTH, SAFETY * variation.change() / change));
        }
        return change;
    }

    /** Returns the largest relative change of a quantity over a jump; infinity if something switches on the way. */
    private double tryJump(double jump) {
        readRates(first);
        moveAhead(jump);
        double change = largestChange();
        if (change > variation.change() && jump > leastJump) {
            return change;
        }
        if (change > slight) {
            average(jump);
        } else {
            for (int q = 0; q < first.length; q++) {
                means[q] = isContinuous(q) ? (first[q] + last[q]) / 2 : first[q];
            }
        }
        if (!canSwitch) {
            return change;
        }
        readRates(means);
        moveAhead(jump);
        boolean switches = agesInSteps && system.key(ahead) != plant.key();
        for (int q = 0; q < first.length; q++) {
            switches |= !isContinuous(q) && (first[q] > 0) != (last[q] > 0);
        }
        for (Expression mark : turns.marks()) {
            switches |= mark.evaluate(state) != mark.evaluate(ahead);
        }
        return switches ? Double.POSITIVE_INFINITY : change;
    }

    /** Begins with the rates at the start of the jump. */
    private void average(double jump) {
        System.arraycopy(first, 0, means, 0, first.length);
        for (int stage = 1; stage <= 3; stage++) {
            moveAhead(stage < 3 ? jump / 2 : jump);
            for (int q = 0; q < first.length; q++) {
                means[q] += isContinuous(q) ? (last[q] - first[q]) / (stage < 3 ? 3 : 6) : 0;
            }
            if (stage < 3) {
                readRates(last);
            }
        }
    }

    /** Works out the quantities after so long at the present rates. */
    private void moveAhead(double time) {
        for (int reward = 0; reward < rates.length; reward++) {
            ahead.rewards()[reward] = state.rewards()[reward] + time * rates[reward];
        }
        readFeatures(ahead, lastFeatures);
        evaluate(ahead, lastFeatures, false, last);
    }

    private boolean isContinuous(int q) {
        Quantity.Kind kind = quantities[q].kind();
        return kind != Quantity.Kind.MARGIN
                && (kind != Quantity.Kind.SLOW || quantities[q].value().type() != ValueType.BOOLEAN);
    }

    private void readRates(double[] values) {
        for (int q = 0; q < first.length; q++) {
            if (quantities[q].kind() != Quantity.Kind.MARGIN) {
                stepper.setInput(q, values[q]);
            }
        }
        for (int reward = 0; reward < rates.length; reward++) {
            rates[reward] = stepper.game().value(system.net().rewardRates()[reward]);
        }
    }

    /** From the start of a jump to where it has been followed. */
    private double largestChange() {
        // A quantity may come back to its value, so the features must not move far either.
        double change =
                variation.change() * Math.sqrt(plant.regime().scaling().distance(firstFeatures, lastFeatures)) / GROWTH;
        for (int q = 0; q < first.length; q++) {
            if (isContinuous(q) && first[q] != last[q] && quantities[q].kind() != Quantity.Kind.INSTANT) {
                change = Math.max(
                        change,
                        Math.abs(last[q] - first[q])
                                / Math.max(
                                        Math.max(Math.abs(first[q]), Math.abs(last[q])),
                                        LEAST_SIZE * plant.regime().scale(q)));
            }
        }
        return change;
    }

    /** With lags, the plant answers to the rewards as they were a little earlier. */
    private void readFeatures(SlowState at, double[] into) {
        boolean lags = variation.lags() && stepper.time() > 0;
        double lag = lags
                ? Math.min(
                        stepper.time(),
                        plant.regime().timeConstant()
                                + CycleJumpConstants.PHASE_LAG * system.period().seconds())
                : 0;
        for (int reward = 0; reward < rates.length && lags; reward++) {
            lagged.rewards()[reward] = at.rewards()[reward]
                    - Math.copySign(
                            Math.min(Math.abs(lag * rates[reward]), Math.abs(at.rewards()[reward])), rates[reward]);
        }
        for (int i = 0; i < into.length; i++) {
            into[i] = stepper.output(i, (lags ? lagged : at).rewards());
        }
    }

    private void evaluate(SlowState at, double[] atFeatures, boolean present, double[] into) {
        plant.values(atFeatures, present, into);
        for (int q = 0; q < into.length; q++) {
            Quantity.Kind kind = quantities[q].kind();
            into[q] = finite(
                    q,
                    kind == Quantity.Kind.SLOW
                            ? quantities[q].value().evaluate(at)
                            : kind != Quantity.Kind.LAG
                                    ? into[q]
                                    : variation.lags()
                                            ? CycleJumpConstants.PHASE_LAG
                                                    * system.period().seconds()
                                            : 0);
        }
    }

    private double finite(int q, double value) {
        if (!Double.isFinite(value)) {
            throw stepper.withTime(new BadInputException(
                    Code.RUN,
                    Location.NONE,
                    quantities[q].name(),
                    "it is " + value + "; bound the outputs that read rewards, as with min(...)"));
        }
        return value;
    }

    /** The live state at the present time. */
    SlowState state() {
        for (int reward = 0; reward < rates.length; reward++) {
            state.rewards()[reward] = stepper.reward(reward);
        }
        return state;
    }

    /** Of an expression over the averaged net and its rewards, with the quantities as they are at this instant. */
    double value(Expression expression) {
        if (!expression.uses(Operator.INPUT)) {
            return expression.evaluate(expression.uses(Operator.REWARD) ? state() : state);
        }
        readFeatures(state(), lastFeatures);
        evaluate(state, lastFeatures, false, last);
        return expression.evaluate(
                leaf -> leaf.operator() == Operator.INPUT ? last[leaf.index()] : state.applyAsDouble(leaf));
    }

    /** Only for a look, and for a new branch of the net's own draws. */
    Stepper stepper() {
        return stepper;
    }

    PlantModel plant() {
        return plant;
    }

    /** The quantity that the last timed firing followed, or -1. */
    int cause() {
        return cause;
    }

    /** The changes of regime, and the jumps, of all lives so far. */
    long changes() {
        return changes;
    }

    long jumps() {
        return jumps;
    }

    double impulses() {
        return impulses;
    }

    double lastHazard() {
        return lastHazard;
    }

    void branch(long stream) {
        stepper.branch(stream);
        plant.branch(stream);
    }

    void copyFrom(Life other) {
        stepper.copyFrom(other.stepper);
        plant.copyFrom(other.plant);
        state.copyFrom(other.state);
        System.arraycopy(other.rates, 0, rates, 0, rates.length);
        jumpEnd = other.jumpEnd;
        usualJump = other.usualJump;
        cause = other.cause;
        impulses = other.impulses;
    }
}
