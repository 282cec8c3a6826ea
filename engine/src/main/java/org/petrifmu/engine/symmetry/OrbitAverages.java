package org.petrifmu.engine.symmetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Reward;

/**
 * Makes rewards symmetric. If a net and its initial marking are invariant under a group of permutations, so is the law
 * of its runs. A reward r then has the same mean as each of its images g(r), and as their average, which is invariant.
 * So a question about one copy, or a few, does not stand in the way of lumping.
 */
final class OrbitAverages {
    /** An average is worked out in every state. Past so many nodes it is cheaper to keep its copies apart. */
    private static final int MOST_NODES = 20_000;

    private final int places;
    private final NormalForms forms;

    /** For each element, the generators that move it. */
    private final Map<Integer, List<Integer>> movers = new HashMap<>();

    private final List<Permutation> generators = new ArrayList<>();
    private final Map<Integer, Reward> averages = new HashMap<>();

    OrbitAverages(Net net, Symmetry symmetry, NormalForms forms) {
        this.forms = forms;
        places = net.places().size();
        symmetry.classes().forEach(each -> generators.addAll(Permutation.generators(each.copies(), places)));
        for (int g = 0; g < generators.size(); g++) {
            for (int element : generators.get(g).images().keySet()) {
                movers.computeIfAbsent(element, unused -> new ArrayList<>()).add(g);
            }
        }
    }

    /** Empty if the reward has too many images. All rewards of one orbit get equal rates and impulses. */
    Optional<Reward> of(Reward reward) {
        if (!averages.containsKey(forms.of(reward))) {
            long size = reward.rate().size()
                    + reward.impulses().stream()
                            .mapToLong(each -> each.amount().size())
                            .sum();
            Set<Integer> seen = new HashSet<>(List.of(forms.of(reward)));
            List<Reward> orbit = new ArrayList<>(List.of(reward));
            for (int next = 0; next < orbit.size(); next++) {
                for (Reward image : images(orbit.get(next))) {
                    if (seen.add(forms.of(image))) {
                        orbit.add(image);
                    }
                }
                if (orbit.size() > 1 && orbit.size() * size > MOST_NODES) {
                    return Optional.empty();
                }
            }
            Reward average = orbit.size() == 1 ? reward : average(orbit);
            seen.forEach(member -> averages.put(member, average));
        }
        Reward average = Objects.requireNonNull(averages.get(forms.of(reward)));
        return Optional.of(with(reward, average.rate(), average.impulses()));
    }

    private List<Reward> images(Reward reward) {
        return SymmetrySearch.elementsIn(reward, places)
                .boxed()
                .flatMap(element -> movers.getOrDefault(element, List.of()).stream())
                .distinct()
                .map(g -> image(reward, generators.get(g)))
                .toList();
    }

    private Reward image(Reward reward, Permutation permutation) {
        UnaryOperator<Expression> moved = expression ->
                expression.substitute(Operator.PLACE, place -> Expression.place(permutation.image(place.index())));
        return with(
                reward,
                moved.apply(reward.rate()),
                reward.impulses().stream()
                        .map(each -> new Reward.Impulse(
                                permutation.image(places + each.transition()) - places, moved.apply(each.amount())))
                        .toList());
    }

    private static Reward average(List<Reward> orbit) {
        Function<List<Expression>, Expression> mean = terms -> Expression.of(
                Operator.DIVIDE, Expression.balanced(Operator.ADD, terms), Expression.constant(orbit.size()));
        Map<Integer, List<Expression>> amounts = new TreeMap<>();
        orbit.stream()
                .flatMap(each -> each.impulses().stream())
                .forEach(each -> amounts.computeIfAbsent(each.transition(), unused -> new ArrayList<>())
                        .add(each.amount()));
        return with(
                orbit.get(0),
                mean.apply(orbit.stream().map(Reward::rate).toList()),
                amounts.entrySet().stream()
                        .map(each -> new Reward.Impulse(each.getKey(), mean.apply(each.getValue())))
                        .toList());
    }

    private static Reward with(Reward reward, Expression rate, List<Reward.Impulse> impulses) {
        return new Reward(reward.name(), rate, impulses, reward.unit(), reward.description(), reward.location());
    }
}
