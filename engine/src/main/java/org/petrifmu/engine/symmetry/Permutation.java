package org.petrifmu.engine.symmetry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A permutation of a net's elements, which are numbered places first, then transitions. What is not listed stays. */
record Permutation(Map<Integer, Integer> images) {
    /** Moves each copy to the position of the next, and the last to that of the first. */
    static Permutation cycle(List<Symmetry.Copy> copies, int places) {
        Map<Integer, Integer> images = new LinkedHashMap<>();
        for (int i = 0; i < copies.size(); i++) {
            Symmetry.Copy from = copies.get(i);
            Symmetry.Copy to = copies.get((i + 1) % copies.size());
            for (int p = 0; p < from.places().size(); p++) {
                images.put(from.places().get(p), to.places().get(p));
            }
            for (int t = 0; t < from.transitions().size(); t++) {
                images.put(
                        places + from.transitions().get(t),
                        places + to.transitions().get(t));
            }
        }
        return new Permutation(images);
    }

    /** A swap and the cycle of all copies, which together generate every order of them. */
    static List<Permutation> generators(List<Symmetry.Copy> copies, int places) {
        Permutation swap = cycle(copies.subList(0, 2), places);
        return copies.size() == 2 ? List.of(swap) : List.of(swap, cycle(copies, places));
    }

    int image(int element) {
        return images.getOrDefault(element, element);
    }
}
