package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.symmetry.Symmetry;

/** Markings and firing sequences in words, cut to a length that can be read. */
public final class StateText {
    private static final int MOST = 12;

    private StateText() {}

    public static String marking(Net net, int[] state) {
        return "{"
                + list(IntStream.range(0, net.places().size())
                        .filter(place -> state[place] > 0)
                        .mapToObj(place -> net.places().get(place).name() + ": " + state[place])
                        .toList())
                + "}";
    }

    public static String transitions(Net net, BitSet transitions) {
        return list(transitions.stream()
                .mapToObj(t -> "'" + net.transitions().get(t).name() + "'")
                .toList());
    }

    /** Names the transitions of copies without their numbers. */
    static String inSomeCopy(Net net, BitSet transitions) {
        return list(transitions.stream()
                .mapToObj(t -> net.transitions().get(t).name())
                .map(name -> "'" + Symmetry.unnumbered(name) + (name.contains("[") ? "' of some copy" : "'"))
                .distinct()
                .toList());
    }

    static String places(Net net, BitSet places) {
        return list(places.stream()
                .mapToObj(place -> "'" + net.places().get(place).name() + "'")
                .toList());
    }

    /** Such as "after firing a, b (3 times), c". */
    static String after(Net net, List<Integer> firings) {
        List<String> runs = new ArrayList<>();
        for (int from = 0, to = 0; from < firings.size(); from = to) {
            while (to < firings.size() && firings.get(to).equals(firings.get(from))) {
                to++;
            }
            runs.add(net.transitions().get(firings.get(from)).name()
                    + (to - from > 1 ? " (" + (to - from) + " times)" : ""));
        }
        if (runs.size() > 4 * MOST) {
            runs.subList(2 * MOST, runs.size() - 2 * MOST).clear();
            runs.add(2 * MOST, "... (" + firings.size() + " firings in all)");
        }
        return runs.isEmpty() ? "from the start" : "after firing " + String.join(", ", runs);
    }

    /** Names the places whose tokens were still rising late in a search, or else the fullest. */
    public static String growth(Net net, StateStore store) {
        List<Integer> marked = IntStream.range(0, net.places().size())
                .filter(place -> store.highest(place) > 0)
                .boxed()
                .sorted(Comparator.comparing(place -> -store.highest(place)))
                .toList();
        List<Integer> growing = marked.stream()
                .filter(place -> store.highest(place) > 1 && store.raisedAt(place) > store.size() / 16)
                .toList();
        return (growing.isEmpty() ? "no single place keeps growing, and the fullest are " : "the places that grow are ")
                + list((growing.isEmpty() ? marked : growing)
                        .stream()
                                .map(place -> "'" + net.places().get(place).name() + "' (up to " + store.highest(place)
                                        + " so far)")
                                .toList());
    }

    private static String list(List<String> items) {
        return items.size() <= MOST
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, MOST)) + " and " + (items.size() - MOST) + " more";
    }
}
