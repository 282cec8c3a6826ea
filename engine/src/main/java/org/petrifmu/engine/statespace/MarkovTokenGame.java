package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.simulation.TokenGame;

/** The token game on states: a marking, then the slots of the {@link ErlangPhases} and {@link GeneralClocks}, then 1 if the target is reached. */
final class MarkovTokenGame {
    final CompiledNet compiled;
    final TokenGame game;
    final int[] timed;
    final int[] immediates;
    final int slots;
    final boolean[] fired;
    final GeneralClocks general;

    private final FiringRule[] rules;
    private final int[] marking;
    private final int target;
    private final double[] phaseRates;
    private final @Nullable ErlangPhases[] phases;
    private final int[] resettable;
    private final int[] firstSlots;
    private final int[] @Nullable [] enabledImmediates;
    private final @Nullable Shift[] shifts;

    /** The transitions that have fired once, so that it is known whether they have a shift. */
    private final boolean[] shiftChecked;

    /** The places that the target's condition reads. */
    private final BitSet targetPlaces;

    MarkovTokenGame(CompiledNet compiled, int target) {
        this.compiled = compiled;
        this.target = target;
        rules = compiled.rules();
        game = new TokenGame(compiled);
        game.start(new RandomStream(0, 0));
        marking = game.marking();
        general = new GeneralClocks(compiled, game);
        timed = IntStream.range(0, rules.length).filter(t -> !isImmediate(t)).toArray();
        immediates = IntStream.range(0, rules.length).filter(this::isImmediate).toArray();
        fired = new boolean[rules.length];
        enabledImmediates = new int[rules.length][];
        shifts = new Shift[rules.length];
        shiftChecked = new boolean[rules.length];
        targetPlaces = target == Successors.NO_TARGET
                ? new BitSet()
                : compiled.net().outputs().get(target).value().references(Operator.PLACE);
        phaseRates = new double[rules.length];
        phases = new ErlangPhases[rules.length];
        List<Integer> resetting = new ArrayList<>();
        firstSlots = new int[rules.length];
        int slot = marking.length;
        for (int t : timed) {
            Transition transition = compiled.net().transitions().get(t);
            if (transition.timing() instanceof Timing.Delay delay) {
                ErlangDelay erlang = ErlangDelay.of(compiled.net(), delay.distribution());
                phaseRates[t] = erlang == null ? 0 : erlang.rate();
                if (erlang == null) {
                    slot = general.add(t, mostServers(t), slot);
                } else if (erlang.phases() > 1) {
                    ErlangPhases own = new ErlangPhases(compiled, t, erlang.phases(), mostServers(t), slot);
                    phases[t] = own;
                    firstSlots[t] = slot;
                    slot += own.slots();
                    if (own.resetsOnDisabling()) {
                        resetting.add(t);
                    }
                }
            }
        }
        resettable = resetting.stream().mapToInt(Integer::intValue).toArray();
        slots = slot + (target == Successors.NO_TARGET ? 0 : 1);
    }

    private double mostServers(int transition) {
        return compiled.net().transitions().get(transition).servers().isDynamic()
                ? Double.POSITIVE_INFINITY
                : Math.max(1, Math.rint(game.value(rules[transition].servers())));
    }

    private boolean isImmediate(int transition) {
        return rules[transition].kind() == FiringRule.Kind.IMMEDIATE;
    }

    /** Loads a state's marking into the token game. */
    void load(int[] state) {
        System.arraycopy(state, 0, marking, 0, marking.length);
    }

    @Nullable
    ErlangPhases phases(int transition) {
        return phases[transition];
    }

    /** The slots of a state that belong to a transition's clocks. */
    IntStream slotsOf(int transition) {
        if (general.includes(transition)) {
            return IntStream.range(general.firstSlot(transition), general.endOfSlots(transition));
        }
        ErlangPhases own = phases[transition];
        return IntStream.range(firstSlots[transition], firstSlots[transition] + (own == null ? 0 : own.slots()));
    }

    /** At which one of {@code clocks} clocks ends a phase, in the loaded marking. */
    double rate(int transition, int clocks) {
        return phaseRates[transition] > 0
                ? phaseRates[transition] * game.speed(transition) * clocks
                : game.rate(transition, clocks);
    }

    /** Fires in the loaded marking, and writes the new one into the state. */
    void fire(int transition, int[] state) {
        game.fire(transition);
        fired[transition] = true;
        System.arraycopy(marking, 0, state, 0, marking.length);
        arrive(state);
    }

    /** Drops the clocks that the state, whose marking is loaded, has disabled; or makes it the target state. */
    void arrive(int[] state) {
        if (target != Successors.NO_TARGET && targetHolds()) {
            Arrays.fill(state, 0);
            state[slots - 1] = 1;
            return;
        }
        for (int t : resettable) {
            Objects.requireNonNull(phases[t]).keep(state, game.degree(t));
        }
        general.update(state);
    }

    private boolean targetHolds() {
        double value = game.value(compiled.outputs()[target]);
        if (Double.isNaN(value)) {
            Output output = compiled.net().outputs().get(target);
            throw new BadInputException(
                    Code.RUN,
                    output.location(),
                    "measure '" + output.name() + "'",
                    "its condition " + Range.CONDITION.refusal(value));
        }
        return value != 0;
    }

    boolean isTarget(int[] state) {
        return target != Successors.NO_TARGET && state[slots - 1] == 1;
    }

    /** Of an immediate transition in the loaded marking; 0 if it cannot fire. */
    double weight(int transition) {
        return game.degree(transition) > 0 ? game.weight(transition) : 0;
    }

    boolean anyCanFire(int[] candidates) {
        for (int transition : candidates) {
            if (weight(transition) > 0) {
                return true;
            }
        }
        return false;
    }

    /** The immediate transitions that a firing in a tangible marking may enable. */
    int[] immediatesEnabledBy(int transition) {
        int[] known = enabledImmediates[transition];
        if (known == null) {
            known = dependents(transition).filter(this::isImmediate).toArray();
            enabledImmediates[transition] = known;
        }
        return known;
    }

    private IntStream dependents(int transition) {
        return Arrays.stream(rules[transition].affected())
                .flatMap(group -> Arrays.stream(compiled.groups()[group]))
                .filter(dependent -> dependent < rules.length);
    }

    /** All that an exponential transition does to any tangible state, if that is fixed and {@link #cacheShift cached}. */
    @Nullable
    Shift shift(int transition) {
        return shifts[transition];
    }

    /** A firing is a shift if its arcs are fixed, and neither the target, an immediate transition nor a clock can notice it. */
    void cacheShift(int transition, int[] before, int[] after) {
        if (shiftChecked[transition]) {
            return;
        }
        shiftChecked[transition] = true;
        if (!rules[transition].dynamicArcs()
                && compiled.net().transitions().get(transition).arcs().noneMatch(arc -> targetPlaces.get(arc.place()))
                && dependents(transition)
                        .noneMatch(each -> isImmediate(each) || phases[each] != null || general.includes(each))) {
            shifts[transition] = Shift.between(before, after);
        }
    }

    boolean hasImpulses(int transition) {
        return rules[transition].impulseRewards().length > 0;
    }

    /** Adds a transition's impulses in the loaded marking, times a frequency. */
    void addImpulses(int transition, double frequency, double[] sums) {
        int[] rewards = rules[transition].impulseRewards();
        for (int i = 0; i < rewards.length; i++) {
            sums[rewards[i]] += frequency * game.value(rules[transition].impulseAmounts()[i]);
        }
    }
}
