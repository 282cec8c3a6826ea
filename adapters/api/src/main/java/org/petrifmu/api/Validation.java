package org.petrifmu.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.validate.ValidateRequest;

/** The options of {@code petrifmu validate}, with its defaults. Each option changes this object, which is for one thread. */
public final class Validation {
    private final ValidateRequest request;

    private Validation(@Nullable Path cases) {
        request = new ValidateRequest(cases);
    }

    /** A file of cases, or a bundled model's name. */
    public static Validation of(Path cases) {
        return new Validation(Objects.requireNonNull(cases));
    }

    /** The cases of every bundled model. */
    public static Validation bundled() {
        return new Validation(null);
    }

    /** Runs the slow cases too. */
    public Validation all() {
        request.all(true);
        return this;
    }

    /** Keeps the cases that have one of these texts in their model, settings or measure. */
    public Validation only(String... texts) {
        request.only(List.of(texts));
        return this;
    }

    /** Keeps the cases that name one of these methods. */
    public Validation methods(String... names) {
        Refusals.ofInput(() -> request.methods(List.of(names)));
        return this;
    }

    /** Replaces the seed of every case. */
    public Validation seed(int seed) {
        request.seed(seed);
        return this;
    }

    public Validation threads(int count) {
        Refusals.ofRange(() -> request.threads(count));
        return this;
    }

    public ValidationResult run() {
        return new ValidationResult(Result.run(request));
    }
}
