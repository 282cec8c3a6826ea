package org.petrifmu.application.validate;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;

/**
 * One reference value, to be met by one method. An entry of a cases file gives one for each method that it names.
 *
 * @param measure a measure's name or a formula; null for the number of tangible states
 * @param quick whether it runs without {@code --all}
 * @param outOfReach why the method is not run, or empty
 */
public record Case(
        Model model,
        @Nullable Text measure,
        Reference reference,
        String method,
        WorkCounter effort,
        boolean quick,
        String outOfReach,
        Location location) {

    /**
     * A net or a system with its settings.
     *
     * @param name as the file writes it
     * @param step of a system, in seconds; null for its own
     */
    public record Model(
            String name,
            Path file,
            Map<String, Text> set,
            @Nullable Double step) {
        /** As in {@code hev mild=1 acceleration=2}. */
        public String label() {
            return name
                    + set.entrySet().stream()
                            .map(entry -> " " + entry.getKey() + "="
                                    + entry.getValue().value())
                            .collect(Collectors.joining())
                    + (step == null ? "" : " step=" + Numbers.format(step));
        }
    }

    /**
     * What is expected, and how well it is known.
     *
     * @param tolerance absolute
     * @param notReproduced why we do not meet it, or empty
     * @param tooCoarse whether the check of the step is expected to refuse the value
     */
    public record Reference(
            double value,
            double tolerance,
            double standardError,
            String source,
            String notReproduced,
            boolean tooCoarse) {}

    /**
     * How hard a method works.
     *
     * @param error the relative half-width that a sampled result must reach
     * @param warmUp the time that each of an FMU's paths runs before its long-run measures count; 0 if not given
     */
    public record WorkCounter(double error, double maxSeconds, long seed, double warmUp) {}

    /** The measure as written, or {@code states}. */
    public String quantity() {
        return measure == null ? "states" : measure.value();
    }

    /** What {@code --only} searches. */
    public String label() {
        return model.label() + " " + quantity();
    }

    public Case withSeed(long seed) {
        WorkCounter other = new WorkCounter(effort.error(), effort.maxSeconds(), seed, effort.warmUp());
        return new Case(model, measure, reference, method, other, quick, outOfReach, location);
    }

    Text formula() {
        return Objects.requireNonNull(measure);
    }
}
