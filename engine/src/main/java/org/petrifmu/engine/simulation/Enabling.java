package org.petrifmu.engine.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.compile.EnablingFilters;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.compile.FiringScripts;
import org.petrifmu.engine.compile.InputDependence;
import org.petrifmu.engine.compile.UnrolledScripts;

/**
 * Runs the script of a firing, and keeps what is enabled, and how fast clocks and rewards run, in step with the marking
 * and the inputs. It works on dependents: the transitions, then the rewards. Mirrored by {@code net_enabling.h}.
 */
final class Enabling implements UnrolledScripts.Steps {
    /** As a degree: it matches no gate, and is even as a closed one is, so the next look goes all the way. */
    private static final int UNKNOWN = -2;

    /** A shorter run would not earn what new code costs the JIT compiler. */
    private static final int FIRINGS_BEFORE_UNROLLING = 200_000;

    final IndexSet immediates;

    @Nullable
    MissionProfile skippedRows;

    private final CompiledNet compiled;
    private final EnablingFilters gates;
    private final int[] starts;
    private final int[] words;
    private final int transitions;
    private final boolean hasImmediates;
    private final TokenGame game;
    private final int[] marking;
    private final FutureEventList agenda;
    private final RateClocks rateClocks;
    private final DelayClocks[] delayClocks;
    private final Rewards rewards;
    private final int[] degrees;

    /** The dependents that need attention: a plain rate as its index, any other as the complement. */
    private final int[] sifted;

    /** Dependents whose rates wait for the next tangible marking: in a vanishing one they need not make sense. */
    private final IndexSet postponed;

    private @Nullable UnrolledScripts unrolled;
    private long firingsByTable;

    Enabling(
            CompiledNet compiled,
            TokenGame game,
            FutureEventList agenda,
            RateClocks rateClocks,
            DelayClocks[] delayClocks,
            Rewards rewards) {
        this.compiled = compiled;
        this.game = game;
        this.agenda = agenda;
        this.rateClocks = rateClocks;
        this.delayClocks = delayClocks;
        this.rewards = rewards;
        gates = compiled.gates();
        starts = compiled.scripts().starts();
        words = compiled.scripts().words();
        transitions = compiled.rules().length;
        hasImmediates = compiled.count(FiringRule.Kind.IMMEDIATE) > 0;
        marking = game.marking().length > 0 ? game.marking() : new int[1];
        degrees = new int[transitions + compiled.rewardRates().length];
        sifted = new int[degrees.length];
        immediates = new IndexSet(transitions);
        postponed = new IndexSet(degrees.length);
    }

    int degree(int transition) {
        return degrees[transition];
    }

    boolean isVanishing() {
        return immediates.size() > 0;
    }

    /** Looks at everything. */
    void start() {
        immediates.clear();
        postponed.clear();
        Arrays.fill(degrees, UNKNOWN);
        int count = 0;
        for (int dependent = 0; dependent < degrees.length; dependent++) {
            count = siftByTable(count, dependent);
        }
        attend(count);
        catchUpIfTangible();
    }

    void unroll() {
        unrolled = compiled.unroller().get();
    }

    void fire(int transition) {
        UnrolledScripts code = unrolled;
        attend(code != null ? code.run(transition, this) : runScript(transition));
        catchUpIfTangible();
    }

    private int runScript(int transition) {
        if (++firingsByTable == FIRINGS_BEFORE_UNROLLING) {
            unroll();
        }
        int at = starts[transition];
        if (words[at] == FiringScripts.BY_RULE) {
            moveByRule(transition);
        }
        for (; words[at] >= 0; at += 2) {
            move(transition, words[at], words[at + 1]);
        }
        takeClock(transition, gates.flags(transition));
        int count = 0;
        for (int word = words[++at]; word != FiringScripts.END; word = words[++at]) {
            count = word >= 0 ? siftByTable(count, word) : siftGroup(count, FiringScripts.GROUP - word);
        }
        return count;
    }

    @Override
    public void moveByRule(int transition) {
        rewards.addImpulses(compiled.rules()[transition]);
        game.fire(transition);
    }

    @Override
    public void move(int transition, int place, int change) {
        game.move(transition, place, change);
    }

    @Override
    public void takeClock(int transition, int flags) {
        if ((flags & EnablingFilters.PLAIN_RATE) != 0) {
            agenda.cancel(transition);
        } else if ((flags & EnablingFilters.DELAY) != 0) {
            delayClocks[transition].consume();
        } else if ((flags & EnablingFilters.IMMEDIATE) == 0) {
            rateClocks.drop(transition);
        }
        degrees[transition] = UNKNOWN;
    }

    @Override
    public int margin(int place, int offset) {
        return marking[place] - offset;
    }

    /** Groups may overlap, so those that wait are attended to first. */
    @Override
    public int siftGroup(int count, int group) {
        attend(count);
        lookAtGroup(group);
        return 0;
    }

    void afterInputs(IndexSet changed) {
        int[][] groups = compiled.groups();
        int looks = 0;
        for (int i = 0; i < changed.size(); i++) {
            looks += groups[compiled.inputGroups()[changed.get(i)]].length;
        }
        if (looks > groups[compiled.allInputsGroup()].length) {
            lookAtGroup(compiled.allInputsGroup());
        } else {
            for (int i = 0; i < changed.size(); i++) {
                lookAtGroup(compiled.inputGroups()[changed.get(i)]);
            }
        }
        catchUpIfTangible();
    }

    private void lookAtGroup(int group) {
        int count = 0;
        for (int dependent : compiled.groups()[group]) {
            count = siftByTable(count, dependent);
        }
        attend(count);
    }

    private int siftByTable(int count, int dependent) {
        return sift(count, dependent, gates.flags(dependent), gates.margins(dependent, marking));
    }

    /**
     * Adds a dependent to the {@code count} that need attention, unless its gate stays closed, or is steady and stays
     * open. A plain rate whose gate closes is dealt with on the spot. None of this branches on the marking.
     */
    @Override
    public int sift(int count, int dependent, int flags, int margins) {
        int open = ~margins >>> 31;
        int degree = degrees[dependent];
        if ((flags & EnablingFilters.PLAIN_RATE) != 0) {
            sifted[count] = dependent;
            degrees[dependent] = open;
            agenda.keepIf(dependent, open);
            return count + (open & ~degree);
        }
        sifted[count] = ~dependent;
        int news = (open ^ degree) | (open & ~flags);
        return count + ((news | -news) >>> 31);
    }

    private void attend(int count) {
        // An int counter would have the JIT compiler unroll a loop that runs once or twice.
        for (int i = 0; i != count; i = (i + 1) & Integer.MAX_VALUE) {
            int entry = sifted[i];
            if (entry < 0) {
                refresh(~entry);
            } else if (!rateClocks.restart(entry)) {
                rateClocks.drop(entry);
                updateRate(entry);
            }
        }
    }

    private void refresh(int dependent) {
        int flags = gates.flags(dependent);
        int open = ~gates.margins(dependent, marking) >>> 31;
        int degree = open == 0 || (flags & (EnablingFilters.DECIDES | EnablingFilters.REWARD)) != 0
                ? open
                : game.degree(dependent);
        degrees[dependent] = degree;
        if ((flags & EnablingFilters.IMMEDIATE) != 0) {
            if (degree > 0 && game.weight(dependent) > 0) {
                immediates.add(dependent);
            } else {
                immediates.remove(dependent);
            }
            return;
        }
        if ((flags & EnablingFilters.DELAY) != 0) {
            delayClocks[dependent].setRunning(degree);
        } else if (degree == 0 && (flags & EnablingFilters.KEEPS_CLOCKS) == 0) {
            rateClocks.drop(dependent);
        }
        postpone(dependent);
    }

    /** Sets a dependent's rate anew, as soon as the marking is tangible. {@link #catchUpIfTangible} has to follow. */
    void postpone(int dependent) {
        if (hasImmediates) {
            postponed.add(dependent);
        } else {
            updateRate(dependent);
        }
    }

    void catchUpIfTangible() {
        if (hasImmediates && !isVanishing()) {
            for (int i = 0; i < postponed.size(); i++) {
                updateRate(postponed.get(i));
            }
            postponed.clear();
        }
    }

    private void updateRate(int dependent) {
        int flags = gates.flags(dependent);
        int degree = degrees[dependent];
        MissionProfile rows = skippedRows;
        InputDependence.Product product =
                rows == null ? null : compiled.inputDependence().product(dependent);
        if (degree > 0 && rows != null && product != null) {
            followWorkload(dependent, flags, product, rows);
        } else {
            setRate(dependent, flags, degree == 0 ? 0 : rate(dependent, flags, degree));
        }
    }

    private double rate(int dependent, int flags, int degree) {
        if ((flags & EnablingFilters.RATE_IN_SLOT) != 0) {
            return game.plainRate(dependent, gates.rateSlot(dependent));
        }
        if ((flags & EnablingFilters.REWARD) != 0) {
            return game.value(compiled.rewardRates()[dependent - transitions]);
        }
        return (flags & EnablingFilters.DELAY) != 0 ? game.speed(dependent) : game.rate(dependent, degree);
    }

    private void followWorkload(int dependent, int flags, InputDependence.Product product, MissionProfile rows) {
        double factor = rows.factor(product);
        IntegratedRate workload = rows.workload(dependent, product, factor);
        if (workload != agenda.workloads[dependent]) {
            // Pausing books the work done under the old workload.
            setRate(dependent, flags, 0);
            agenda.workloads[dependent] = workload;
        }
        setRate(dependent, flags, Math.abs(factor) * ((flags & EnablingFilters.DELAY) == 0 ? degrees[dependent] : 1));
    }

    private void setRate(int dependent, int flags, double rate) {
        if ((flags & EnablingFilters.REWARD) != 0) {
            rewards.setRate(dependent - transitions, rate);
        } else if ((flags & EnablingFilters.DELAY) != 0) {
            delayClocks[dependent].setSpeed(rate);
        } else {
            rateClocks.setRate(dependent, rate);
        }
    }

    void copyFrom(Enabling other) {
        System.arraycopy(other.degrees, 0, degrees, 0, degrees.length);
        immediates.copyFrom(other.immediates);
        postponed.copyFrom(other.postponed);
    }
}
