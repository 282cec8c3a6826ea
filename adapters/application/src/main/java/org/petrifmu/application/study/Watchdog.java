package org.petrifmu.application.study;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Keeps a time limit over work that does not look at the clock, such as resolving or compiling a large net. The work
 * runs on a thread of its own, and is left behind if it is overdue; it then ends when it next asks whether to stop.
 */
public final class Watchdog {
    private static final long POLL_MILLISECONDS = 20;

    private Watchdog() {}

    /**
     * Empty if {@code abandon} has said so first. Throws what the work throws.
     *
     * @param discard is given the result of work that was left behind
     */
    public static <T> Optional<T> await(Supplier<T> work, BooleanSupplier abandon, Consumer<T> discard) {
        CompletableFuture<T> result = new CompletableFuture<>();
        Thread thread = new Thread(() -> complete(result, work, discard), "analysis");
        thread.setDaemon(true);
        thread.start();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return Optional.of(result.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
                } catch (TimeoutException e) {
                    if (abandon.getAsBoolean() && result.cancel(false)) {
                        return Optional.empty();
                    }
                } catch (InterruptedException e) {
                    interrupted = true;
                    thread.interrupt();
                } catch (ExecutionException e) {
                    if (e.getCause() instanceof Error error) {
                        throw error;
                    }
                    throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static <T> void complete(CompletableFuture<T> result, Supplier<T> work, Consumer<T> discard) {
        try {
            T done = work.get();
            if (!result.complete(done)) {
                discard.accept(done);
            }
        } catch (RuntimeException | Error e) {
            result.completeExceptionally(e);
        }
    }
}
