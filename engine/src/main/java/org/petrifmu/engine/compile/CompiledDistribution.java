package org.petrifmu.engine.compile;

import java.util.List;
import org.petrifmu.engine.distribution.Family;

/**
 * A compiled distribution.
 *
 * @param terms for each component its weight and three arguments, as {@code Sampler} wants the numbers
 */
public record CompiledDistribution(Family[] families, int[] terms) {
    public static final CompiledDistribution NONE = new CompiledDistribution(new Family[0], new int[0]);

    static CompiledDistribution of(List<Family> families, List<Integer> terms) {
        return new CompiledDistribution(
                families.toArray(Family[]::new),
                terms.stream().mapToInt(Integer::intValue).toArray());
    }
}
