package org.petrifmu.engine.simulation;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.compile.Terms;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.TimeUnit;

/**
 * One run of a net, firing by firing, in the net's own time unit from 0. This class is the net's semantics;
 * {@code net_stepper.h} is its twin in the FMU and has to draw the same random numbers in the same order.
 *
 * <p>Call {@link #start}, then {@link #fireNext} or {@link #advanceTo}. An error in the run is a
 * {@link BadInputException} that gives the time; after one, only {@code start} and {@link #copyFrom} may be called.
 */
public final class Stepper {
    /** No transition fired. */
    public static final int NONE = -1;

    /** No transition fired, but the inputs moved on to the next row of their trace. */
    public static final int NEW_ROW = -2;

    private final CompiledNet compiled;
    private final FiringRule[] rules;
    private final int[] delayed;
    private final Terms.RewardSlot[] rewardSlots;

    private final RandomStream random = new RandomStream(0, 0);
    private final TokenGame game;
    private final FutureEventList events;
    private final RateClocks rateClocks;
    private final DelayClocks[] delayClocks;
    private final Conflicts conflicts;
    private final Rewards rewards;
    private final LoopGuard loopGuard;
    private final Enabling enabling;
    private final long[] fired;
    private final IndexSet changedInputs;

    private @Nullable MissionProfile profile;

    public Stepper(CompiledNet compiled) {
        this.compiled = compiled;
        rules = compiled.rules();
        delayed = IntStream.range(0, rules.length)
                .filter(t -> rules[t].kind() == FiringRule.Kind.DELAY)
                .toArray();
        rewardSlots = compiled.terms().rewardSlots().toArray(Terms.RewardSlot[]::new);
        game = new TokenGame(compiled);
        events = new FutureEventList(rules.length);
        rateClocks = new RateClocks(rules.length, events, random);
        delayClocks = new DelayClocks[rules.length];
        for (int t : delayed) {
            delayClocks[t] = new DelayClocks(t, rules[t], game, events, random);
        }
        conflicts = new Conflicts(rules.length, game, random);
        rewards = new Rewards(compiled, game, events);
        loopGuard = new LoopGuard(compiled.net());
        enabling = new Enabling(compiled, game, events, rateClocks, delayClocks, rewards);
        fired = new long[rules.length];
        changedInputs = new IndexSet(compiled.inputGroups().length);
    }

    /** Fires by generated code from now on, if the net is small. A long run turns to that by itself; nothing else changes. */
    public void unroll() {
        enabling.unroll();
    }

    /** For reading the marking and values, and for setting parameters before a start. */
    public TokenGame game() {
        return game;
    }

    /**
     * Lets a trace drive the inputs of every run from the next {@link #start} on. Where the inputs that vary enter only
     * rates, speeds and what is read in passing, the cost of a run does not depend on how many rows it crosses.
     * Otherwise, and always with {@code showRows}, {@link #fireNext} stops at each row with {@link #NEW_ROW}.
     */
    public void follow(InputTrace trace, boolean showRows) {
        profile = new MissionProfile(compiled, trace, game, showRows);
        enabling.skippedRows = profile.skipsRows() ? profile : null;
        events.integratedRates =
                new IntegratedRate[profile.skipsRows() ? rules.length + compiled.rewardRates().length : 0];
    }

    /** Begins a run at time 0 in the initial marking, which may be vanishing. Inputs keep their present values. */
    public void start(long seed, long stream) {
        random.seed(seed, stream);
        if (profile != null) {
            setInputs(profile.rewind());
        }
        events.clear();
        rateClocks.clear();
        for (int t : delayed) {
            delayClocks[t].clear();
        }
        rewards.clear();
        loopGuard.timeMoves();
        Arrays.fill(fired, 0);
        changedInputs.clear();
        try {
            game.start(random);
            enabling.start();
        } catch (BadInputException e) {
            throw withTime(e);
        }
    }

    /** Acts at {@link #applyInputs} or {@link #start}, so that inputs which change together are seen together. */
    public void setInput(int input, double value) {
        if (value != game.input(input)) {
            game.setInput(input, value);
            changedInputs.add(input);
        }
    }

    private void setInputs(double[] row) {
        for (int input = 0; input < row.length; input++) {
            setInput(input, row[input]);
        }
    }

    /** Lets changed inputs act at the present time, and says whether there were any. */
    public boolean applyInputs() {
        if (changedInputs.size() == 0) {
            return false;
        }
        try {
            enabling.afterInputs(changedInputs);
            changedInputs.clear();
            return true;
        } catch (BadInputException e) {
            throw withTime(e);
        }
    }

    /**
     * Fires the next transition, immediate or timed, if it is due by {@code horizon}, and moves time to that firing.
     *
     * @return the transition; {@link #NONE}, with time left where it was; or {@link #NEW_ROW}
     */
    public int fireNext(double horizon) {
        int transition = select(horizon);
        if (transition >= 0) {
            inject(transition);
        }
        return transition;
    }

    /** The first half of {@link #fireNext}: a transition that it returns has to be {@linkplain #inject injected} next. */
    public int select(double horizon) {
        if (profile != null && !isVanishing() && enterNextRow(profile, horizon)) {
            return NEW_ROW;
        }
        try {
            return isVanishing() ? conflicts.amongImmediates(enabling.immediates) : awaitTimed(horizon);
        } catch (BadInputException e) {
            throw withTime(e);
        }
    }

    /**
     * The rate at which a transition fires now, given the past but not the delays that were drawn; infinite for one
     * that can be due at an exact time. In a vanishing marking, the probability that it fires next.
     */
    public double hazard(int transition) {
        FiringRule.Kind kind = rules[transition].kind();
        if (enabling.degree(transition) == 0 || isVanishing() != (kind == FiringRule.Kind.IMMEDIATE)) {
            return 0;
        }
        if (kind == FiringRule.Kind.IMMEDIATE) {
            return conflicts.probability(transition, enabling.immediates);
        }
        IntegratedRate integratedRate = events.integratedRate(transition);
        double factor = integratedRate == null ? 1 : integratedRate.rateAt(events.now * (1 - MissionProfile.ROUNDING));
        return factor == 0
                ? 0
                : factor
                        * (kind == FiringRule.Kind.RATE
                                ? rateClocks.rate(transition)
                                : delayClocks[transition].hazard());
    }

    /** Fires a transition whose hazard is positive and finite as if its time had come, and goes on in a new stream. */
    public void force(int transition, long stream) {
        random.branch(stream);
        if (rules[transition].kind() == FiringRule.Kind.DELAY) {
            delayClocks[transition].expire();
        }
        inject(transition);
    }

    /**
     * Does as {@link #fireNext} up to {@code most} times, but faster, and returns the number of firings. It stops short
     * of a trace's next row, and may stop earlier.
     */
    public int fireUpTo(double horizon, int most) {
        double end = profile == null ? horizon : Math.min(horizon, profile.nextRowTime());
        int firings = 0;
        try {
            while (firings != most) {
                int transition = isVanishing() ? conflicts.amongImmediates(enabling.immediates) : awaitTimed(end);
                if (transition == NONE) {
                    break;
                }
                fire(transition);
                firings++;
            }
        } catch (BadInputException e) {
            throw withTime(e);
        }
        return firings;
    }

    /** Fires all that is due by {@code time}, moves time there, and returns the number of firings. */
    public long advanceTo(double time) {
        long firings = 0;
        int next;
        do {
            firings += fireUpTo(time, Integer.MAX_VALUE);
            next = fireNext(time);
            firings += next >= 0 ? 1 : 0;
        } while (next != NONE);
        if (time > events.now) {
            moveTime(time, 0);
        }
        if (profile != null && profile.skipsRows()) {
            profile.showInputsAt(events.now * (1 + MissionProfile.ROUNDING));
        }
        return firings;
    }

    /** Fires a transition at once if it is enabled, whatever its clock or weight says. */
    public boolean inject(int transition) {
        try {
            boolean enabled = enabling.degree(transition) > 0;
            if (enabled) {
                fire(transition);
            }
            return enabled;
        } catch (BadInputException e) {
            throw withTime(e);
        }
    }

    /**
     * Overwrites the marking and the accumulated rewards of a started run, as if one firing had made the change. What stays enabled keeps its clocks. Immediate transitions that become enabled are the next to fire.
     */
    public void impose(int[] marking, double[] totals) {
        if (marking.length != game.marking().length
                || totals.length != compiled.rewardRates().length
                || Arrays.stream(marking).anyMatch(tokens -> tokens < 0)) {
            throw new IllegalArgumentException(
                    "the marking " + Arrays.toString(marking) + " or the rewards " + Arrays.toString(totals)
                            + " do not fit net '" + compiled.net().name() + "'");
        }
        try {
            for (int r = 0; r < totals.length; r++) {
                rewards.setTotal(r, totals[r]);
            }
            System.arraycopy(marking, 0, game.marking(), 0, marking.length);
            loopGuard.timeMoves();
            enabling.afterAnyChange();
        } catch (BadInputException e) {
            throw withTime(e);
        }
    }

    /** Starts a new random future: a new stream, and every pending delay drawn again given its age. */
    public void branch(long stream) {
        random.branch(stream);
        for (int t = 0; t < rules.length; t++) {
            if (rules[t].kind() == FiringRule.Kind.RATE) {
                rateClocks.drop(t);
                enabling.postpone(t);
            } else if (rules[t].kind() == FiringRule.Kind.DELAY) {
                delayClocks[t].redraw();
                enabling.postpone(t);
            }
        }
        enabling.updateRatesIfTangible();
    }

    public double time() {
        return events.now;
    }

    /** Whether an immediate transition is about to fire. */
    public boolean isVanishing() {
        return enabling.isVanishing();
    }

    /** The time of the next firing under the present inputs, or of a trace's next row; infinity if there is neither. */
    public double nextFiringTime() {
        double due = profile == null ? events.firstDue() : Math.min(events.firstDue(), profile.nextRowTime());
        return isVanishing() ? events.now : Math.max(events.now, due);
    }

    /** 0 if the transition is not enabled, else the number of its busy servers. */
    public int degree(int transition) {
        return enabling.degree(transition);
    }

    /** The share of its drawn delay that a transition's foremost clock has worked off; NaN if it holds no clock. */
    public double progress(int transition) {
        if (degree(transition) == 0 && !rules[transition].keepsClocks()) {
            return Double.NaN;
        }
        return rules[transition].kind() == FiringRule.Kind.DELAY
                ? delayClocks[transition].progress()
                : rateClocks.progress(transition);
    }

    /** The work that the oldest clock of a transition with a delay has done; NaN if it holds no clock. */
    public double age(int transition) {
        return mayHoldClocks(transition) ? delayClocks[transition].age() : Double.NaN;
    }

    /** The weight of a component of a mixture, for a clock of this transition that has not been {@linkplain #decide decided}; else NaN. */
    public double undecidedWeight(int transition, int component) {
        return mayHoldClocks(transition) ? delayClocks[transition].undecidedWeight(component) : Double.NaN;
    }

    /** Lets a clock that has just begun keep to one component of its mixture. Chosen by the weights, that changes no probability. */
    public void decide(int transition, int component) {
        delayClocks[transition].decide(component);
        enabling.postpone(transition);
        enabling.updateRatesIfTangible();
    }

    /** The positions of the components that a transition's clocks have been decided for, added up. */
    public int decided(int transition) {
        return mayHoldClocks(transition) ? delayClocks[transition].decided() : 0;
    }

    private boolean mayHoldClocks(int transition) {
        return degree(transition) > 0 || rules[transition].keepsClocks();
    }

    /** When a timed transition fires if nothing changes; infinity if no clock of it runs. For a tangible marking. */
    public double due(int transition) {
        return events.due(transition);
    }

    public long fired(int transition) {
        return fired[transition];
    }

    public double reward(int reward) {
        return rewards.total(reward);
    }

    /** The present value of an output, before it is checked against its type. */
    public double output(int output) {
        for (Terms.RewardSlot slot : rewardSlots) {
            game.showReward(slot, rewards.total(slot.reward()));
        }
        return game.value(compiled.outputs()[output]);
    }

    /** An output as it would be if the rewards had these totals. */
    public double output(int output, double[] totals) {
        for (Terms.RewardSlot slot : rewardSlots) {
            game.showReward(slot, totals[slot.reward()]);
        }
        return game.value(compiled.outputs()[output]);
    }

    /** Becomes a copy of another run of the same net, random future included, without allocating. */
    public void copyFrom(Stepper other) {
        random.copyFrom(other.random);
        game.copyFrom(other.game);
        events.copyFrom(other.events);
        rateClocks.copyFrom(other.rateClocks);
        for (int t : delayed) {
            delayClocks[t].copyFrom(other.delayClocks[t]);
        }
        rewards.copyFrom(other.rewards);
        loopGuard.copyFrom(other.loopGuard);
        enabling.copyFrom(other.enabling);
        System.arraycopy(other.fired, 0, fired, 0, fired.length);
        changedInputs.copyFrom(other.changedInputs);
        if (profile != null) {
            profile.copyFrom(Objects.requireNonNull(other.profile));
        }
    }

    /** As at the end of a step, a firing that is due at a row's start goes first. */
    private boolean enterNextRow(MissionProfile rows, double horizon) {
        double start = rows.nextRowTime();
        if (start * (1 - MissionProfile.ROUNDING) > horizon
                || events.firstDue() <= start * (1 + MissionProfile.ROUNDING)) {
            return false;
        }
        if (Math.min(start, horizon) > events.now) {
            moveTime(Math.min(start, horizon), 0);
        }
        setInputs(rows.nextRow());
        applyInputs();
        return true;
    }

    private int awaitTimed(double horizon) {
        double due = events.firstDue();
        if (due > horizon || due == Double.POSITIVE_INFINITY) {
            return NONE;
        }
        int first = events.first();
        boolean delay = delayed.length > 0 && delayClocks[first] != null;
        if (due > events.now) {
            moveTime(due, delay ? delayClocks[first].dueError() : 0);
            if (profile != null && profile.skipsRows()) {
                profile.showInputsAt(due * (1 - MissionProfile.ROUNDING));
            }
        }
        // Only delays can tie: an exponential clock hits a given instant with probability 0.
        return delay && delayed.length > 1 ? conflicts.amongDue(events) : first;
    }

    private void moveTime(double time, double error) {
        events.now = time;
        events.nowError = error;
        loopGuard.timeMoves();
    }

    private void fire(int transition) {
        loopGuard.count(transition);
        fired[transition]++;
        enabling.fire(transition);
    }

    /** Adds the present time to an error. */
    public BadInputException withTime(BadInputException e) {
        TimeUnit unit = compiled.net().timeUnit();
        String seconds = unit == TimeUnit.SECOND || events.now == 0
                ? ""
                : " (" + Numbers.format(events.now * unit.seconds()) + " s)";
        Diagnostic error = e.errors().get(0);
        return new BadInputException(
                error.between("at time " + Numbers.format(events.now) + " " + unit.symbol() + seconds + ": ", ""));
    }
}
