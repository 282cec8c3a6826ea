package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.Schedule;
import org.petrifmu.engine.markov.Stage;
import org.petrifmu.engine.markov.StronglyConnectedComponents;
import org.petrifmu.engine.net.Net;

/** The tangible reachability graph of a net with constant inputs, built breadth first. */
public final class StateSpace extends StateSpaceSearch {
    private static final int NO_PARENT = -1;
    private static final int FIRST_UNBOUNDEDNESS_CHECK = 1 << 10;
    private static final int ESTIMATE_COUNT_AT = 1 << 17;
    private static final int MOST_CYCLE_CHECKS = 10_000;
    private static final int MOST_EXAMPLES = 3;

    /** For telling which copies take part in a livelock of a lumped net: a few thousand states. */
    private static final double MOST_UNLUMPED_WORK = 1e7;

    private final RateMatrix rates;
    private final BitSet fired;
    private final StronglyConnectedComponents components;
    private int[] parents;

    /** A set of states that the net never leaves: the transitions that fire in it, and its size. */
    private record ClosedClass(BitSet live, int states, boolean lumped) {}

    /** Throws a {@link TooLargeException} past the limit. */
    public StateSpace(Successors successors, SpaceLimit limit) {
        super(successors);
        start();
        parents = new int[size()];
        Arrays.fill(parents, NO_PARENT);
        successors.takeFired();
        RateMatrix.Builder builder = explore(limit);
        fired = successors.takeFired();
        store.seal();
        rates = builder.build();
        components = new StronglyConnectedComponents(rates);
    }

    private RateMatrix.Builder explore(SpaceLimit limit) {
        RateMatrix.Builder builder = new RateMatrix.Builder();
        UnboundednessCheck unboundedness = new UnboundednessCheck(successors);
        int[] state = new int[successors.slots()];
        for (int from = 0; from < size(); from++) {
            expand(from, state);
            int known = size();
            addRow(builder, from);
            parents = size() <= parents.length ? parents : Arrays.copyOf(parents, size() + size() / 2);
            Arrays.fill(parents, known, size(), from);
            if (from >= FIRST_UNBOUNDEDNESS_CHECK && Integer.bitCount(from) == 1) {
                double repeats = Math.max(
                        unboundedness.check(store, pathTo(from)), unboundedness.check(store, pathTo(size() - 1)));
                long room = limit.room(store, builder.entries());
                // A sequence may need more space on its way than at its end, so it may stop short of the capacity.
                if (repeats > 2.0 * room || (from == ESTIMATE_COUNT_AT && isLargerThan(room))) {
                    throw limit.refusal(successors.net(), store, room);
                }
            }
            limit.check(successors.net(), store, 1, builder.entries());
        }
        return builder;
    }

    private boolean isLargerThan(long states) {
        try {
            return new StateCountEstimate(successors).exceeds((double) states, store);
        } catch (BadInputException e) {
            // The search itself meets this error, and knows the way there.
            return false;
        }
    }

    private void expand(int index, int[] state) {
        store.get(index, state);
        try {
            successors.expand(state);
        } catch (BadInputException e) {
            throw explain(index, e);
        }
    }

    /** Adds the way to an error. In a lumped net the error is met again at its end, where it names the right copy. */
    private BadInputException explain(int index, BadInputException met) {
        List<Integer> unfinished = successors.unfinished();
        Successors.Step way = wayTo(index);
        Diagnostic error = met.errors().get(0);
        try {
            successors.trace(way.state());
        } catch (BadInputException again) {
            error = again.errors().get(0);
            unfinished = successors.unfinished();
        }
        List<Integer> firings = new ArrayList<>(way.firings());
        firings.addAll(unfinished);
        return new BadInputException(error.between(StateText.after(successors.net(), firings) + ": ", ""));
    }

    public RateMatrix rates() {
        return rates;
    }

    public StronglyConnectedComponents components() {
        return components;
    }

    public void get(int index, int[] state) {
        store.get(index, state);
    }

    @Override
    public Schedule schedule(int rewards) {
        RewardColumns columns = new RewardColumns(rewards, size());
        int[] state = new int[successors.slots()];
        double[] earnings = new double[rewards];
        for (int index = 0; index < size(); index++) {
            store.get(index, state);
            successors.earnings(state, 0, rewards, earnings);
            columns.set(index, earnings);
        }
        return Schedule.of(new Stage(rates, columns.columns(), null, new double[0][]));
    }

    /** The nearest dead markings and livelocks, each with a shortest firing sequence that leads there. */
    public List<String> traps() {
        Net net = successors.net();
        List<String> deadMarkings = new ArrayList<>();
        List<String> livelocks = new ArrayList<>();
        int[] counts = new int[2];
        int unlumped = 0;
        BitSet seen = new BitSet();
        for (int index = 0; index < size(); index++) {
            int component = components.of(index);
            if (index == target() || seen.get(component) || !components.isClosed(component)) {
                continue;
            }
            seen.set(component);
            if (components.count() == 1 && size() > 1) {
                break;
            }
            int[] members = components.members(component);
            BitSet live = firedIn(members);
            if (live.isEmpty()) {
                if (counts[0]++ < MOST_EXAMPLES) {
                    Successors.Step way = wayTo(index);
                    deadMarkings.add("Dead marking: " + StateText.after(net, way.firings())
                            + " nothing can fire any more in " + StateText.marking(net, way.state()) + ".");
                }
                continue;
            }
            ClosedClass closed =
                    new ClosedClass(live, members.length, !successors.symmetry().isTrivial());
            closed = closed.lumped() && unlumped++ < MOST_EXAMPLES ? unlump(index, closed) : closed;
            BitSet dead = (BitSet) fired.clone();
            dead.andNot(closed.live());
            // If only some copies of a transition are dead, other runs end with others dead.
            if (!dead.isEmpty()
                    && !(live.equals(closed.live()) && isStartUp(component, dead))
                    && counts[1]++ < MOST_EXAMPLES) {
                livelocks.add(livelock(index, closed, dead));
            }
        }
        if (counts[0] > MOST_EXAMPLES) {
            deadMarkings.add("There are " + counts[0] + " dead states in all.");
        }
        if (counts[1] > MOST_EXAMPLES) {
            livelocks.add("There are " + counts[1] + " livelocks in all.");
        }
        deadMarkings.addAll(livelocks);
        return deadMarkings;
    }

    /** The closed class at the end of the way to a lumped state, with the copies told apart if it is small enough. */
    private ClosedClass unlump(int index, ClosedClass lumped) {
        Successors plain = successors.unlumped(MOST_UNLUMPED_WORK);
        StateStore members = new StateStore(plain.slots());
        members.add(wayTo(index).state());
        try {
            for (int from = 0; from < members.size(); from++) {
                plain.expand(members.get(from));
                plain.storeIn(members);
            }
        } catch (TooLargeException e) {
            return lumped;
        }
        return new ClosedClass(plain.takeFired(), members.size(), false);
    }

    private String livelock(int index, ClosedClass closed, BitSet dead) {
        Net net = successors.net();
        return "Livelock: " + StateText.after(net, wayTo(index).firings()) + " the net stays for ever among "
                + closed.states()
                + (closed.lumped() ? " lumped" : "") + (closed.states() == 1 ? " state" : " states") + ", where "
                + (closed.lumped()
                        ? StateText.inSomeCopy(net, closed.live())
                        : StateText.transitions(net, closed.live()))
                + " can still fire, but not " + StateText.transitions(net, dead) + ".";
    }

    /** Whether every run ends in this component, and what cannot fire there could never fire again and again. */
    private boolean isStartUp(int component, BitSet dead) {
        if (IntStream.range(0, components.count())
                .anyMatch(other -> other != component && components.isClosed(other))) {
            return false;
        }
        int checks = 0;
        for (int from = 0; from < size(); from++) {
            for (int to : components.of(from) == component ? new int[0] : rates.successors(from)) {
                if (components.of(to) == components.of(from)
                        && (++checks > MOST_CYCLE_CHECKS
                                || successors.firings(store.get(from), store.get(to)).stream()
                                        .anyMatch(dead::get))) {
                    return false;
                }
            }
        }
        return true;
    }

    private BitSet firedIn(int[] members) {
        successors.takeFired();
        int[] state = new int[successors.slots()];
        for (int member : members) {
            expand(member, state);
        }
        return successors.takeFired();
    }

    private List<Integer> pathTo(int index) {
        List<Integer> path = new ArrayList<>();
        for (int at = index; at != NO_PARENT; at = parents[at]) {
            path.add(at);
        }
        Collections.reverse(path);
        return path;
    }

    /** A shortest firing sequence from the start to a state, or in a lumped net to one that it stands for. */
    private Successors.Step wayTo(int index) {
        List<Integer> firings = new ArrayList<>();
        int[] state = new int[0];
        for (int next : pathTo(index)) {
            Successors.Step step = successors.step(state, store.get(next));
            firings.addAll(step.firings());
            state = step.state();
        }
        return new Successors.Step(firings, state);
    }
}
