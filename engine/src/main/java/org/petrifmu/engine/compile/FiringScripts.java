package org.petrifmu.engine.compile;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.petrifmu.engine.net.Transition;

/**
 * What each firing does, in one run of words, so that a large net costs few cache misses. A script has two lists, each
 * closed by {@link #END}: pairs of a place and its change, then the {@linkplain DependencyGraph dependents} to check.
 *
 * @param starts where the script of each transition begins
 */
public record FiringScripts(int[] starts, int[] words) {
    public static final int END = -1;

    /** In place of the first list: the {@link FiringRule} says how tokens move and what is earned. */
    public static final int BY_RULE = -2;

    /** In the second list, this word less {@code g} stands for all of group {@code g}. */
    public static final int GROUP = -2;

    static FiringScripts of(List<Transition> transitions, FiringRule[] rules, int[][] groups) {
        int[] starts = new int[rules.length];
        IntStream.Builder words = IntStream.builder();
        int length = 0;
        for (int t = 0; t < rules.length; t++) {
            int[] script = IntStream.concat(moves(transitions.get(t), rules[t]), checks(rules[t], groups))
                    .toArray();
            IntStream.of(script).forEach(words);
            starts[t] = length;
            length += script.length;
        }
        return new FiringScripts(starts, words.build().toArray());
    }

    private static IntStream moves(Transition transition, FiringRule rule) {
        if (rule.impulseRewards().length > 0 || transition.arcs().anyMatch(arc -> arc.count() < 0)) {
            return IntStream.of(BY_RULE);
        }
        Map<Integer, Integer> changes = new TreeMap<>();
        transition.in().forEach(arc -> changes.merge(arc.place(), -arc.count(), Integer::sum));
        transition.out().forEach(arc -> changes.merge(arc.place(), arc.count(), Integer::sum));
        changes.values().removeIf(change -> change == 0);
        return closed(changes.entrySet().stream().flatMapToInt(each -> IntStream.of(each.getKey(), each.getValue())));
    }

    private static IntStream checks(FiringRule rule, int[][] groups) {
        return closed(IntStream.of(rule.affected())
                .flatMap(g ->
                        groups[g].length > DependencyGraph.HUB ? IntStream.of(GROUP - g) : IntStream.of(groups[g])));
    }

    private static IntStream closed(IntStream list) {
        return IntStream.concat(list, IntStream.of(END));
    }
}
