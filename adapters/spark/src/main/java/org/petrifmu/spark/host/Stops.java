package org.petrifmu.spark.host;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.jspecify.annotations.Nullable;

/**
 * Lets the driver ask running tasks to stop. Spark's own way, a kill, throws away what a task has found, and with it
 * the best estimate. Jobs run one at a time and are numbered upwards, so one number says which have been stopped.
 */
public final class Stops implements SparkPlugin {
    private static final long POLL_NANOSECONDS = 500_000_000;

    /** On the driver. */
    private static final AtomicLong LAST_STOPPED = new AtomicLong();

    /** On an executor. */
    private static volatile @Nullable PluginContext toDriver;

    public static void stop(long job) {
        LAST_STOPPED.accumulateAndGet(job, Math::max);
    }

    /** Whether the job has been stopped. It may be asked very often, and stays true. */
    static BooleanSupplier watch(long job) {
        return new BooleanSupplier() {
            private volatile long nextPoll = System.nanoTime();
            private volatile boolean stopped;

            @Override
            public boolean getAsBoolean() {
                if (!stopped && System.nanoTime() - nextPoll >= 0) {
                    nextPoll = System.nanoTime() + POLL_NANOSECONDS;
                    if (isStopped(job)) {
                        stopped = true;
                    }
                }
                return stopped;
            }
        };
    }

    private static boolean isStopped(long job) {
        PluginContext context = Objects.requireNonNull(toDriver);
        try {
            return (Boolean) context.ask(job);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (Exception unreachable) {
            // Spark ends an executor that has lost its driver.
            return false;
        }
    }

    private static void connect(PluginContext context) {
        toDriver = context;
    }

    @Override
    public DriverPlugin driverPlugin() {
        return new DriverPlugin() {
            @Override
            public Object receive(Object job) {
                return (Long) job <= LAST_STOPPED.get();
            }
        };
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return new ExecutorPlugin() {
            @Override
            public void init(PluginContext context, Map<String, String> extra) {
                connect(context);
            }
        };
    }
}
