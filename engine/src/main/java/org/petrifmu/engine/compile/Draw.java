package org.petrifmu.engine.compile;

import java.util.List;
import org.petrifmu.engine.distribution.Family;

/**
 * A compiled distribution.
 *
 * @param terms for each component its weight and three arguments, as {@code Sampler} wants the numbers
 */
public record Draw(Family[] families, int[] terms) {
    public static final Draw NONE = new Draw(new Family[0], new int[0]);

    static Draw of(List<Family> families, List<Integer> terms) {
        return new Draw(
                families.toArray(Family[]::new),
                terms.stream().mapToInt(Integer::intValue).toArray());
    }
}
