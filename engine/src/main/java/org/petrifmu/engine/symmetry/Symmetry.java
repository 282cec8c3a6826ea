package org.petrifmu.engine.symmetry;

import java.util.BitSet;
import java.util.List;

/**
 * The permutations of subnet copies that leave a net as it is: within each class, the copies may be put in any order.
 *
 * @param classes those within a copy come before the class of that copy
 */
public record Symmetry(List<CopyClass> classes) {
    public static final Symmetry NONE = new Symmetry(List.of());

    /** Two or more interchangeable copies of a subnet, which has its full name here. */
    public record CopyClass(String subnet, List<Copy> copies) {}

    /** The places and transitions of a copy and of its subnets, in the same order for all copies of a class. */
    public record Copy(List<Integer> places, List<Integer> transitions) {}

    public boolean isTrivial() {
        return classes.isEmpty();
    }

    /** These transitions and their counterparts in all copies that are interchangeable with theirs. */
    public BitSet orbit(BitSet transitions) {
        BitSet orbit = (BitSet) transitions.clone();
        for (CopyClass each : classes) {
            for (int i = 0; i < each.copies().get(0).transitions().size(); i++) {
                int position = i;
                if (each.copies().stream()
                        .anyMatch(copy -> orbit.get(copy.transitions().get(position)))) {
                    each.copies().forEach(copy -> orbit.set(copy.transitions().get(position)));
                }
            }
        }
        return orbit;
    }

    /** A full name without the numbers of its copies: {@code rack.disk.Up} for {@code rack[2].disk[1].Up}. */
    public static String unnumbered(String name) {
        return name.replaceAll("\\[\\d+]", "");
    }
}
