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
 * Updates enabling degrees, clocks and reward rates after a firing or a change of inputs. Only the <em>dependents</em>
 * of what changed are checked: the transitions and rewards that read it. Each goes through {@link EnablingFilters}
 * first, and is updated in full only if that leaves a change possible. Mirrored by {@code net_enabling.h}.
 */
final class Enabling implements UnrolledScripts.Steps {
    /** A degree that forces a full update at the next check. It is even, so that it counts as disabled. */
    private static final int UNKNOWN = -2;

    /** In a shorter run, compiling the generated code would cost more time than it saves. */
    private static final int FIRINGS_BEFORE_UNROLLING = 200_000;

    final IndexSet immediates;

    @Nullable
    MissionProfile skippedRows;

    private final CompiledNet compiled;
    private final EnablingFilters filters;
    private final int[] starts;
    private final int[] words;
    private final int transitions;
    private final boolean hasImmediates;
    private final TokenGame game;
    private final int[] marking;
    private final FutureEventList events;
    private final RateClocks rateClocks;
    private final DelayClocks[] delayClocks;
    private final Rewards rewards;
    private final int[] degrees;

    /** The dependents that need an update: a plain rate as its index, any other as the complement. */
    private final int[] pending;

    /** Dependents whose rates wait for the next tangible marking: in a vanishing one they need not make sense. */
    private final IndexSet postponed;

    private @Nullable UnrolledScripts unrolled;
    private long firingsByTable;

    Enabling(
            CompiledNet compiled,
            TokenGame game,
            FutureEventList events,
            RateClocks rateClocks,
            DelayClocks[] delayClocks,
            Rewards rewards) {
        this.compiled = compiled;
        this.game = game;
        this.events = events;
        this.rateClocks = rateClocks;
        this.delayClocks = delayClocks;
        this.rewards = rewards;
        filters = compiled.filters();
        starts = compiled.scripts().starts();
        words = compiled.scripts().words();
        transitions = compiled.rules().length;
        hasImmediates = compiled.count(FiringRule.Kind.IMMEDIATE) > 0;
        marking = game.marking().length > 0 ? game.marking() : new int[1];
        degrees = new int[transitions + compiled.rewardRates().length];
        pending = new int[degrees.length];
        immediates = new IndexSet(transitions);
        postponed = new IndexSet(degrees.length);
    }

    int degree(int transition) {
        return degrees[transition];
    }

    boolean isVanishing() {
        return immediates.size() > 0;
    }

    /** Forgets all degrees and works them out anew. */
    void start() {
        immediates.clear();
        postponed.clear();
        Arrays.fill(degrees, UNKNOWN);
        afterAnyChange();
    }

    /** Checks every dependent, and keeps the clocks of those that stay enabled. */
    void afterAnyChange() {
        int count = 0;
        for (int dependent = 0; dependent < degrees.length; dependent++) {
            count = filterByTable(count, dependent);
        }
        updatePending(count);
        updateRatesIfTangible();
    }

    void unroll() {
        unrolled = compiled.unroller().get();
    }

    void fire(int transition) {
        UnrolledScripts code = unrolled;
        updatePending(code != null ? code.run(transition, this) : runScript(transition));
        updateRatesIfTangible();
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
        consumeClock(transition, filters.flags(transition));
        int count = 0;
        for (int word = words[++at]; word != FiringScripts.END; word = words[++at]) {
            count = word >= 0 ? filterByTable(count, word) : filterGroup(count, FiringScripts.GROUP - word);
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
    public void consumeClock(int transition, int flags) {
        if ((flags & EnablingFilters.PLAIN_RATE) != 0) {
            events.cancel(transition);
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

    /** Groups may overlap, so the pending dependents are updated first. */
    @Override
    public int filterGroup(int count, int group) {
        updatePending(count);
        updateGroup(group);
        return 0;
    }

    void afterInputs(IndexSet changed) {
        int[][] groups = compiled.groups();
        int checks = 0;
        for (int i = 0; i < changed.size(); i++) {
            checks += groups[compiled.inputGroups()[changed.get(i)]].length;
        }
        if (checks > groups[compiled.allInputsGroup()].length) {
            updateGroup(compiled.allInputsGroup());
        } else {
            for (int i = 0; i < changed.size(); i++) {
                updateGroup(compiled.inputGroups()[changed.get(i)]);
            }
        }
        updateRatesIfTangible();
    }

    private void updateGroup(int group) {
        int count = 0;
        for (int dependent : compiled.groups()[group]) {
            count = filterByTable(count, dependent);
        }
        updatePending(count);
    }

    private int filterByTable(int count, int dependent) {
        return filter(count, dependent, filters.flags(dependent), filters.margins(dependent, marking));
    }

    /**
     * Adds a dependent to the pending ones, unless it still fails its filter, or is steady and still passes. A plain
     * rate that fails is cancelled at once. None of this branches on the marking.
     */
    @Override
    public int filter(int count, int dependent, int flags, int margins) {
        int passes = ~margins >>> 31;
        int degree = degrees[dependent];
        if ((flags & EnablingFilters.PLAIN_RATE) != 0) {
            pending[count] = dependent;
            degrees[dependent] = passes;
            events.keepIf(dependent, passes);
            return count + (passes & ~degree);
        }
        pending[count] = ~dependent;
        int changed = (passes ^ degree) | (passes & ~flags);
        return count + ((changed | -changed) >>> 31);
    }

    private void updatePending(int count) {
        // An int counter would have the JIT compiler unroll a loop that runs once or twice.
        for (int i = 0; i != count; i = (i + 1) & Integer.MAX_VALUE) {
            int entry = pending[i];
            if (entry < 0) {
                refresh(~entry);
            } else if (!rateClocks.restart(entry)) {
                rateClocks.drop(entry);
                updateRate(entry);
            }
        }
    }

    private void refresh(int dependent) {
        int flags = filters.flags(dependent);
        int passes = ~filters.margins(dependent, marking) >>> 31;
        int degree = passes == 0 || (flags & (EnablingFilters.DECIDES | EnablingFilters.REWARD)) != 0
                ? passes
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

    /** Sets a dependent's rate anew, as soon as the marking is tangible. {@link #updateRatesIfTangible} has to follow. */
    void postpone(int dependent) {
        if (hasImmediates) {
            postponed.add(dependent);
        } else {
            updateRate(dependent);
        }
    }

    void updateRatesIfTangible() {
        if (hasImmediates && !isVanishing()) {
            for (int i = 0; i < postponed.size(); i++) {
                updateRate(postponed.get(i));
            }
            postponed.clear();
        }
    }

    private void updateRate(int dependent) {
        int flags = filters.flags(dependent);
        int degree = degrees[dependent];
        MissionProfile rows = skippedRows;
        InputDependence.Product product =
                rows == null ? null : compiled.inputDependence().product(dependent);
        if (degree > 0 && rows != null && product != null) {
            followIntegratedRate(dependent, flags, product, rows);
        } else {
            setRate(dependent, flags, degree == 0 ? 0 : rate(dependent, flags, degree));
        }
    }

    private double rate(int dependent, int flags, int degree) {
        if ((flags & EnablingFilters.RATE_IN_SLOT) != 0) {
            return game.plainRate(dependent, filters.rateSlot(dependent));
        }
        if ((flags & EnablingFilters.REWARD) != 0) {
            return game.value(compiled.rewardRates()[dependent - transitions]);
        }
        return (flags & EnablingFilters.DELAY) != 0 ? game.speed(dependent) : game.rate(dependent, degree);
    }

    private void followIntegratedRate(int dependent, int flags, InputDependence.Product product, MissionProfile rows) {
        double factor = rows.factor(product);
        IntegratedRate integratedRate = rows.integratedRate(dependent, product, factor);
        if (integratedRate != events.integratedRates[dependent]) {
            // Pausing accrues the work done under the old rate.
            setRate(dependent, flags, 0);
            events.integratedRates[dependent] = integratedRate;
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
