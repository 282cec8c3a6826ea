package org.petrifmu.engine.statespace;

import java.util.Arrays;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Transition;

/**
 * The method of phases for one Erlang transition: the phase of each of its clocks, as slots of a state. A clock in its
 * first phase is equivalent to a new one, so 0 stands for both.
 *
 * <p>As a rule each slot holds one clock's phase, oldest first, because the newest is dropped when the enabling degree
 * falls. Where only the transition's own firing can lower its degree, the order does not matter, and each slot counts
 * the clocks in one phase.
 */
public final class ErlangPhases {
    /** Even with two phases each, more clocks than this make too many states. */
    private static final int MOST_SLOTS = 32;

    private final Transition transition;
    private final int last;
    private final int first;
    private final int slots;
    private final boolean counted;

    public ErlangPhases(CompiledNet compiled, int index, int phases, double servers, int firstSlot) {
        transition = compiled.net().transitions().get(index);
        last = phases - 1;
        first = firstSlot;
        counted = servers > 1 && last <= MOST_SLOTS && isPersistent(compiled, index);
        slots = counted ? last : (int) Math.min(servers, MOST_SLOTS);
    }

    private static boolean isPersistent(CompiledNet compiled, int index) {
        FiringRule rule = compiled.rules()[index];
        Transition own = compiled.net().transitions().get(index);
        if (rule.dynamicArcs()
                || rule.guard() < 0
                || own.guard().isDynamic()
                || own.servers().isDynamic()
                || !own.inhibit().isEmpty()) {
            return false;
        }
        return own.in().stream()
                .allMatch(arc -> compiled.net().transitions().stream()
                                .flatMap(each -> each.in().stream())
                                .map(Arc::place)
                                .filter(place -> place == arc.place())
                                .count()
                        == 1);
    }

    public int slots() {
        return slots;
    }

    /** The ways in which a phase can end; {@link #clocks} says how many clocks can take each. */
    public int moves(int degree) {
        if (!counted && degree > slots) {
            throw new TooLargeException("transition '" + transition.name() + "' runs " + degree
                    + " Erlang clocks at once, and the phases of more than " + slots + " make too many states");
        }
        return counted ? last + 1 : degree;
    }

    public int clocks(int[] state, int move, int degree) {
        if (!counted) {
            return 1;
        }
        return move > 0
                ? state[first + move - 1]
                : degree - Arrays.stream(state, first, first + slots).sum();
    }

    /** Ends a phase, and says whether it was the last, so that the transition fires. */
    public boolean advance(int[] state, int move) {
        if (counted) {
            if (move > 0) {
                state[first + move - 1]--;
            }
            if (move < last) {
                state[first + move]++;
            }
            return move == last;
        }
        if (state[first + move]++ < last) {
            return false;
        }
        System.arraycopy(state, first + move + 1, state, first + move, slots - move - 1);
        state[first + slots - 1] = 0;
        return true;
    }

    /** Whether a fall of the degree can cost a clock its progress. */
    public boolean resetsOnDisabling() {
        return !counted
                && switch (transition.memory()) {
                    case ENABLING -> true;
                    case AGE -> false;
                };
    }

    public void keep(int[] state, int degree) {
        Arrays.fill(state, first + Math.min(degree, slots), first + slots, 0);
    }
}
