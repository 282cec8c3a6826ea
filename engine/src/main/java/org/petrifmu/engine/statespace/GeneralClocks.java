package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.simulation.TokenGame;

/**
 * The slots of a state for the clocks of general delays: those that are neither exponential nor Erlang. Each
 * transition has its own, oldest clock first. An empty slot is 0. Any other names the distribution that its clock was
 * drawn from, and can carry a tag, by which a clock that lasts through some firings is told from a new one.
 */
final class GeneralClocks {
    /** Tags run from 1 to below this. */
    static final int TAGS = 1 << 12;

    /** More clocks of one transition than this make too many states. */
    private static final int MOST_SLOTS = 16;

    /** The solvers follow a delay's tail to about this normal score, and their sums must not overflow there. */
    private static final double FAR_SCORE = 20;

    private static final double LONGEST = 1e100;

    private final CompiledNet compiled;
    private final TokenGame game;
    private final List<Integer> transitions = new ArrayList<>();
    private final int[] first;
    private final int[] end;
    private final List<DelayDistribution> distributions = new ArrayList<>();
    private final Map<DelayDistribution, Integer> numbers = new HashMap<>();

    /** The slot of a new clock, for a delay that is always the same and has been drawn; else 0. */
    private final int[] constant;

    GeneralClocks(CompiledNet compiled, TokenGame game) {
        this.compiled = compiled;
        this.game = game;
        first = new int[compiled.rules().length];
        end = new int[first.length];
        constant = new int[first.length];
    }

    /** Gives a transition the slots from {@code slot} on, and returns the next free one. */
    int add(int transition, double servers, int slot) {
        transitions.add(transition);
        first[transition] = slot;
        end[transition] = slot + (int) Math.min(servers, MOST_SLOTS);
        return end[transition];
    }

    List<Integer> transitions() {
        return transitions;
    }

    boolean includes(int transition) {
        return end[transition] > first[transition];
    }

    int firstSlot(int transition) {
        return first[transition];
    }

    int endOfSlots(int transition) {
        return end[transition];
    }

    DelayDistribution distribution(int content) {
        return distributions.get((content - 1) / TAGS);
    }

    /** 0 for a clock without one. */
    static int tag(int content) {
        return (content - 1) % TAGS;
    }

    /** Takes out a clock that fires. */
    void remove(int[] state, int transition, int slot) {
        System.arraycopy(state, slot + 1, state, slot, end[transition] - slot - 1);
        state[end[transition] - 1] = 0;
    }

    /** Drops and draws clocks as the loaded marking demands, be it vanishing. */
    void update(int[] state) {
        for (int i = 0; i < transitions.size(); i++) {
            int transition = transitions.get(i);
            int degree = game.degree(transition);
            if (degree > end[transition] - first[transition]) {
                throw new UnsupportedDelayException("transition '"
                        + compiled.net().transitions().get(transition).name() + "' runs " + degree
                        + " general delays at once in the marking " + StateText.marking(compiled.net(), state));
            }
            int running = first[transition] + degree;
            if (!compiled.rules()[transition].keepsClocks()) {
                Arrays.fill(state, running, end[transition], 0);
            }
            for (int slot = first[transition]; slot < running; slot++) {
                state[slot] = state[slot] == 0 ? draw(transition) : state[slot];
            }
        }
    }

    private int draw(int transition) {
        if (constant[transition] > 0) {
            return constant[transition];
        }
        DelayDistribution delay = game.delay(transition);
        Transition declared = compiled.net().transitions().get(transition);
        int content = 1 + TAGS * numbers.computeIfAbsent(delay, unused -> distributions.size());
        if (delay.parts().stream().anyMatch(part -> !(part.atScore(FAR_SCORE) < LONGEST))) {
            throw new UnsupportedDelayException("the delay of '" + declared.name() + "' can be longer than "
                    + Numbers.format(LONGEST) + " in the marking " + StateText.marking(compiled.net(), game.marking()));
        }
        if (content < 0) {
            throw new TooLargeException("the delay of '" + declared.name() + "' has too many different arguments");
        }
        if (numbers.size() > distributions.size()) {
            distributions.add(delay);
        }
        if (declared.timing() instanceof Timing.Delay timing
                && timing.distribution().expressions().noneMatch(Expression::isDynamic)) {
            constant[transition] = content;
        }
        return content;
    }
}
