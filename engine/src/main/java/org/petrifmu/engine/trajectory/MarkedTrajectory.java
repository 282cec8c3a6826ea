package org.petrifmu.engine.trajectory;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.petrifmu.engine.net.Net;

/** A trajectory that shows its marking, and every firing that can bear on its query, immediate ones too. */
public interface MarkedTrajectory extends Trajectory {
    /**
     * The sizes of the query's largest impulse and largest rate, of those that are bounded.
     *
     * @param continuous whether the rest are a plant's continuous signals, which no marking or condition switches on
     */
    record LargestReward(double impulse, double rate, boolean continuous) {
        public static final LargestReward UNKNOWN = new LargestReward(0, 0, false);
    }

    /** No regeneration point. */
    long NO_REGENERATION = 0;

    /** The tokens in the places that can bear on the query, added up over copies, and any other counts that tell states apart. Valid until the next call. */
    int[] tokens();

    /** The candidates whose delays remember their age. */
    int[] delays();

    default LargestReward largestReward() {
        return LargestReward.UNKNOWN;
    }

    /** Tells that {@link #lastHazard} will not be asked for these timed candidates. */
    default void skipHazards(BitSet candidates) {}

    /** The time for which the query's expression keeps a value at least. */
    default double resolution() {
        return 0;
    }

    /** Whether it is certain that no candidate will ever happen again. */
    default boolean isStuck() {
        return false;
    }

    /** Identifies the marking if nothing else of the past bears on the query's future: every delay has only just begun. */
    default long regenerationPoint() {
        return NO_REGENERATION;
    }

    /** For a message, such as {@code 'fail'}. */
    String name(int candidate);

    /** For each place the position of its tokens among those of {@link #tokens}, or -1 if it is not among the given ones. */
    static int[] groupsOfCopies(Net net, IntPredicate shown) {
        Map<String, Integer> groups = new HashMap<>();
        return IntStream.range(0, net.places().size())
                .map(place -> shown.test(place)
                        ? groups.computeIfAbsent(
                                net.places().get(place).name().replaceAll("\\[\\d+]", ""), name -> groups.size())
                        : -1)
                .toArray();
    }
}
