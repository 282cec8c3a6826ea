package org.petrifmu.engine.symmetry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/**
 * Sorts the copies of each subnet into classes of interchangeable ones. Names only propose a permutation. It is accepted
 * if it is an automorphism: it maps each place and transition to one with the same definition, and leaves the net's
 * outputs and some rewards as they are.
 */
final class SymmetrySearch {
    /** A copy is tried against so many classes. With more kinds of copy than this, no chain is small enough to solve. */
    private static final int MOST_TRIES = 64;

    private static final Pattern NUMBER = Pattern.compile("\\[\\d+]\\.");

    /** {@code members} are the names within the copy, which say whether its elements correspond to another's. */
    private record Candidate(Symmetry.Copy copy, List<String> members) {}

    private final Net net;
    private final NormalForms forms;
    private final Map<String, Map<String, Candidate>> subnets = new LinkedHashMap<>();

    /** The definitions of the places, then of the transitions, then of all that has to stay as it is. */
    private final List<Integer> definitions = new ArrayList<>();

    /** For each element, the definitions that name it. */
    private final Map<Integer, List<Integer>> readers = new HashMap<>();

    SymmetrySearch(Net net, NormalForms forms) {
        this.net = net;
        this.forms = forms;
        for (Place place : net.places()) {
            int index = definitions.size();
            enter(place.name(), copy -> copy.places().add(index));
            define(forms.of(place), placesIn(Stream.ofNullable(place.capacity())));
        }
        for (Transition transition : net.transitions()) {
            int index = definitions.size() - net.places().size();
            enter(transition.name(), copy -> copy.transitions().add(index));
            define(
                    forms.of(transition),
                    IntStream.concat(transition.arcs().mapToInt(Arc::place), placesIn(transition.expressions())));
        }
        net.outputs()
                .forEach(output ->
                        define(forms.of(output.value()), output.value().indices(Operator.PLACE)));
    }

    static boolean hasCopies(Net net) {
        return Stream.concat(
                        net.places().stream().map(Place::name),
                        net.transitions().stream().map(Transition::name))
                .anyMatch(name -> NUMBER.matcher(name).find());
    }

    /** The elements that a reward names. */
    static IntStream elementsIn(Reward reward, int places) {
        return IntStream.concat(
                reward.impulses().stream().mapToInt(impulse -> places + impulse.transition()),
                placesIn(Stream.concat(
                        Stream.of(reward.rate()), reward.impulses().stream().map(Reward.Impulse::amount))));
    }

    private static IntStream placesIn(Stream<Expression> expressions) {
        return expressions.flatMapToInt(each -> each.indices(Operator.PLACE));
    }

    private void enter(String name, Consumer<Symmetry.Copy> add) {
        for (Matcher number = NUMBER.matcher(name); number.find(); ) {
            Candidate candidate = subnets.computeIfAbsent(
                            name.substring(0, number.start()), unused -> new LinkedHashMap<>())
                    .computeIfAbsent(
                            number.group(),
                            unused -> new Candidate(
                                    new Symmetry.Copy(new ArrayList<>(), new ArrayList<>()), new ArrayList<>()));
            add.accept(candidate.copy());
            candidate.members().add(name.substring(number.end()));
        }
    }

    private void define(int form, IntStream named) {
        named.distinct()
                .forEach(element -> readers.computeIfAbsent(element, unused -> new ArrayList<>())
                        .add(definitions.size()));
        definitions.add(form);
    }

    /** From now on, a permutation has to leave this reward as it is too. */
    void preserve(Reward reward) {
        define(forms.of(reward), elementsIn(reward, net.places().size()));
    }

    Symmetry find() {
        List<Symmetry.CopyClass> classes = new ArrayList<>();
        subnets.forEach((subnet, copies) -> {
            for (List<Candidate> alike : partition(List.copyOf(copies.values()))) {
                if (alike.size() > 1 && hasState(alike.get(0).copy())) {
                    classes.add(new Symmetry.CopyClass(subnet, copiesOf(alike)));
                }
            }
        });
        classes.sort(Comparator.comparing(
                each -> -NUMBER.matcher(each.subnet()).results().count()));
        return new Symmetry(List.copyOf(classes));
    }

    private boolean hasState(Symmetry.Copy copy) {
        return !copy.places().isEmpty()
                || copy.transitions().stream()
                        .anyMatch(t -> net.transitions().get(t).timing() instanceof Timing.Delay);
    }

    /** Being interchangeable is an equivalence, so a copy is compared with one member of each class. */
    private List<List<Candidate>> partition(List<Candidate> copies) {
        if (copies.size() < 2 || areInterchangeable(copies)) {
            return List.of(copies);
        }
        List<List<Candidate>> classes = new ArrayList<>();
        for (Candidate copy : copies) {
            classes.subList(Math.max(0, classes.size() - MOST_TRIES), classes.size()).stream()
                    .filter(each -> areInterchangeable(List.of(each.get(0), copy)))
                    .findFirst()
                    .ifPresentOrElse(each -> each.add(copy), () -> classes.add(new ArrayList<>(List.of(copy))));
        }
        return classes;
    }

    private boolean areInterchangeable(List<Candidate> copies) {
        Candidate first = copies.get(0);
        return copies.stream()
                        .allMatch(each -> each.members().equals(first.members())
                                && each.copy().places().size()
                                        == first.copy().places().size())
                && Permutation.generators(copiesOf(copies), net.places().size()).stream()
                        .allMatch(this::isAutomorphism);
    }

    private static List<Symmetry.Copy> copiesOf(List<Candidate> candidates) {
        return candidates.stream().map(Candidate::copy).toList();
    }

    private boolean isAutomorphism(Permutation permutation) {
        Map<Integer, Integer> known = new HashMap<>();
        Predicate<Integer> matches = each ->
                forms.image(definitions.get(each), permutation, known) == definitions.get(permutation.image(each));
        Set<Integer> moved = permutation.images().keySet();
        return moved.stream().allMatch(matches)
                && moved.stream()
                        .allMatch(element -> readers.getOrDefault(element, List.of()).stream()
                                .allMatch(matches));
    }
}
