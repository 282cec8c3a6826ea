package org.petrifmu.engine.symmetry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Reward;

/**
 * How a net can be lumped.
 *
 * @param rewards in place of the net's own, whose means they have at every time
 * @param symmetry of the net's places and initial marking, its transitions and its outputs, and of these rewards
 */
public record Lumping(List<Reward> rewards, Symmetry symmetry) {
    private static final int MOST_NAMED = 6;

    /** {@code work} is told of the work done, in the solvers' unit, and may throw to end the search. */
    public static Lumping of(Net net, DoubleConsumer work) {
        if (!SymmetrySearch.hasCopies(net)) {
            return new Lumping(net.rewards(), Symmetry.NONE);
        }
        NormalForms forms = new NormalForms(net, work);
        SymmetrySearch search = new SymmetrySearch(net, forms);
        // A reward that cannot be averaged is preserved instead, and the orbits of the others can then only shrink.
        for (Symmetry symmetry = search.find(); !symmetry.isTrivial(); symmetry = search.find()) {
            OrbitAverages averages = new OrbitAverages(net, symmetry, forms);
            List<Reward> rewards = new ArrayList<>();
            net.rewards()
                    .forEach(
                            reward -> averages.of(reward).ifPresentOrElse(rewards::add, () -> search.preserve(reward)));
            if (rewards.size() == net.rewards().size()) {
                return new Lumping(rewards, symmetry);
            }
        }
        return new Lumping(net.rewards(), Symmetry.NONE);
    }

    /** A sentence that says what is lumped, if anything is. */
    public Optional<String> note() {
        Map<String, Long> classes = symmetry.classes().stream()
                .collect(Collectors.groupingBy(
                        each -> each.copies().size() + " copies of '" + Symmetry.unnumbered(each.subnet()) + "'",
                        LinkedHashMap::new,
                        Collectors.counting()));
        String named = classes.entrySet().stream()
                .limit(MOST_NAMED)
                .map(each -> (each.getValue() > 1 ? each.getValue() + " sets of " : "") + each.getKey())
                .collect(Collectors.joining(", "));
        return classes.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "Interchangeable copies are lumped, so that a state says how many are in each condition, and not which: "
                                + named + (classes.size() > MOST_NAMED ? " and others." : "."));
    }
}
