package org.petrifmu.engine.compile;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.petrifmu.engine.net.Transition;

/**
 * What each firing does, in one run of words, so that a large net costs few cache misses. A script has two lists, each
 * closed by {@link #END}: pairs of a place and its change, then the {@linkplain Dependents dependents} to look at.
 *
 * @param starts where the script of each transition begins
 */
public record Scripts(int[] starts, int[] words) {
    public static final int END = -1;

    /** In place of the first list: the {@link Rule} says how tokens move and what is earned. */
    public static final int BY_RULE = -2;

    /** In the second list, this word less {@code g} stands for all of group {@code g}. */
    public static final int GROUP = -2;

    static Scripts of(List<Transition> transitions, Rule[] rules, int[][] groups) {
        int[] starts = new int[rules.length];
        IntStream.Builder words = IntStream.builder();
        int length = 0;
        for (int t = 0; t < rules.length; t++) {
            int[] script = IntStream.concat(moves(transitions.get(t), rules[t]), looks(rules[t], groups))
                    .toArray();
            IntStream.of(script).forEach(words);
            starts[t] = length;
            length += script.length;
        }
        return new Scripts(starts, words.build().toArray());
    }

    private static IntStream moves(Transition transition, Rule rule) {
        if (rule.impulseRewards().length > 0 || transition.arcs().anyMatch(arc -> arc.count() < 0)) {
            return IntStream.of(BY_RULE);
        }
        Map<Integer, Integer> changes = new TreeMap<>();
        transition.in().forEach(arc -> changes.merge(arc.place(), -arc.count(), Integer::sum));
        transition.out().forEach(arc -> changes.merge(arc.place(), arc.count(), Integer::sum));
        changes.values().removeIf(change -> change == 0);
        return closed(changes.entrySet().stream().flatMapToInt(each -> IntStream.of(each.getKey(), each.getValue())));
    }

    private static IntStream looks(Rule rule, int[][] groups) {
        return closed(IntStream.of(rule.affected())
                .flatMap(g -> groups[g].length > Dependents.HUB ? IntStream.of(GROUP - g) : IntStream.of(groups[g])));
    }

    private static IntStream closed(IntStream list) {
        return IntStream.concat(list, IntStream.of(END));
    }
}
