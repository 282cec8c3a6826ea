package org.petrifmu.api;

import java.util.function.Supplier;
import org.petrifmu.application.RefusedException;

/** Turns the application's refusals into the exceptions of this API. */
final class Refusals {
    private Refusals() {}

    static <T> T translated(Supplier<T> work) {
        try {
            return work.get();
        } catch (RefusedException e) {
            throw new NetException(e.messages());
        }
    }

    static void ofInput(Runnable work) {
        translated(() -> {
            work.run();
            return work;
        });
    }

    /** For an option that is a number. */
    static void ofRange(Runnable option) {
        try {
            option.run();
        } catch (RefusedException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
