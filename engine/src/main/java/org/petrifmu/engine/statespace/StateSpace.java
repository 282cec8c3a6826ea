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

    private final RateMatrix rates;
    private final BitSet fired;
    private final StronglyConnectedComponents components;
    private int[] parents;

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
            Diagnostic error = e.errors().get(0);
            String way = describePathTo(index, successors.unfinished());
            throw new BadInputException(error.between(way + ": ", ""));
        }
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
            BitSet dead = (BitSet) fired.clone();
            dead.andNot(live);
            if (live.isEmpty() && counts[0]++ < MOST_EXAMPLES) {
                deadMarkings.add("Dead marking: " + describePathTo(index, List.of()) + " nothing can fire any more in "
                        + StateText.marking(net, store.get(index)) + ".");
            } else if (!live.isEmpty()
                    && !dead.isEmpty()
                    && !isStartUp(component, dead)
                    && counts[1]++ < MOST_EXAMPLES) {
                livelocks.add("Livelock: " + describePathTo(index, List.of()) + " the net stays for ever among "
                        + members.length
                        + (members.length == 1 ? " state" : " states") + ", where " + StateText.transitions(net, live)
                        + " can still fire, but not " + StateText.transitions(net, dead) + ".");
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

    private String describePathTo(int index, List<Integer> further) {
        List<Integer> firings = new ArrayList<>();
        int[] before = new int[0];
        for (int step : pathTo(index)) {
            int[] state = store.get(step);
            firings.addAll(successors.firings(before, state));
            before = state;
        }
        firings.addAll(further);
        return StateText.after(successors.net(), firings);
    }
}
