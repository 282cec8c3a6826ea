package org.petrifmu.cosim.regime;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Quantity;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.WorkCounter;

/** Takes real steps, and reads the quantities off them. A signal keeps its value from one communication point to the next, as in a plain run. */
final class Recorder {
    private final FastSystem system;
    private final JacobiMaster master;
    private final Quantity[] quantities;
    private final long period;
    private final BooleanSupplier stop;

    /** The quantities that are read at each communication point. */
    private final int[] sampled;

    Recorder(FastSystem system, JacobiMaster master, BooleanSupplier stop) {
        this.system = system;
        this.master = master;
        this.stop = stop;
        quantities = system.averaged().quantities().toArray(Quantity[]::new);
        period = system.averaged().period().steps() * system.division();
        sampled = IntStream.range(0, quantities.length)
                .filter(q -> quantities[q].kind().isMeasured() && !isReward(q))
                .toArray();
    }

    /** In steps. */
    long period() {
        return period;
    }

    private boolean isReward(int q) {
        return quantities[q].kind() == Quantity.Kind.REWARD || quantities[q].kind() == Quantity.Kind.ENABLING;
    }

    /** The reward that a net has gathered for a quantity, or the firings that show its condition. */
    private double count(int q) {
        Quantity quantity = quantities[q];
        if (quantity.member() < 0) {
            return 0;
        }
        Stepper net = system.net(master, quantity.member()).stepper();
        return isReward(q) ? net.reward((int) quantity.index()) : (double) net.fired((int) quantity.index());
    }

    Span record(long steps, SlowState state) {
        ToDoubleFunction<Expression> leaves = system.values(master, state);
        double[] counts =
                IntStream.range(0, quantities.length).mapToDouble(this::count).toArray();
        double[] values = new double[quantities.length];
        double[] hits = new double[quantities.length];
        Arrays.fill(hits, Double.POSITIVE_INFINITY);
        Arrays.setAll(
                values,
                q -> quantities[q].kind() == Quantity.Kind.MARGIN
                        ? Double.NEGATIVE_INFINITY
                        : quantities[q].kind() == Quantity.Kind.INSTANT ? Double.NaN : 0);
        for (long done = 0; done < steps; done++) {
            for (int q : sampled) {
                Quantity quantity = quantities[q];
                if (quantity.kind() == Quantity.Kind.MARGIN) {
                    values[q] = Math.max(values[q], value(quantity, leaves));
                    hits[q] = done < hits[q] && (values[q] > 0 || count(q) != counts[q]) ? (double) done : hits[q];
                } else if (quantity.kind() != Quantity.Kind.INSTANT) {
                    values[q] += value(quantity, leaves);
                } else if (master.stepsDone() % period == quantity.index() * system.division()) {
                    values[q] = value(quantity, leaves);
                }
            }
            step();
        }
        for (int q = 0; q < values.length; q++) {
            finish(q, steps, count(q) - counts[q], values, hits);
        }
        return new Span(steps, values, hits);
    }

    private void finish(int q, long steps, double counted, double[] values, double[] hits) {
        Quantity quantity = quantities[q];
        if (isReward(q)) {
            values[q] = counted
                    * system.averaged()
                            .merged()
                            .members()
                            .get(quantity.member())
                            .net()
                            .timeUnit()
                            .seconds()
                    / ((double) steps * system.step());
        } else if (quantity.kind() == Quantity.Kind.MARGIN && counted > 0) {
            // It has held between two communication points, whatever the signals showed at them.
            values[q] = Math.abs(values[q]);
            hits[q] = Math.min(hits[q], (double) (steps - 1));
        } else if (quantity.kind() == Quantity.Kind.MEAN || quantity.kind() == Quantity.Kind.SIGNAL) {
            values[q] /= (double) steps;
        }
    }

    /** Steps on to a random instant of the next period, chosen in proportion to a quantity whose mean is given; evenly if that is -1. */
    void goToLikelyInstant(int cause, double mean, double uniform) {
        boolean follows = cause >= 0 && mean > 0;
        double goal = follows
                ? count(cause)
                        + uniform
                                * mean
                                * system.averaged().period().seconds()
                                / system.averaged()
                                        .merged()
                                        .members()
                                        .get(quantities[cause].member())
                                        .net()
                                        .timeUnit()
                                        .seconds()
                : 0;
        for (long done = 0;
                follows ? done < period && count(cause) < goal : (double) done < uniform * (double) period;
                done++) {
            step();
        }
    }

    private double value(Quantity quantity, ToDoubleFunction<Expression> leaves) {
        double value = quantity.value().evaluate(leaves);
        if (!Double.isFinite(value)) {
            throw new BadInputException(
                    Code.RUN,
                    Location.NONE,
                    quantity.name(),
                    "its expression is " + value + "; guard a division or a logarithm with if(...)");
        }
        return value;
    }

    private void step() {
        if (master.stepsDone() % WorkCounter.STRIDE == 0 && stop.getAsBoolean()) {
            throw new CancellationException();
        }
        long before = master.stepsDone();
        while (master.stepsDone() == before) {
            if (!master.step()) {
                throw new NotApplicableException(
                        CycleJumpConstants.METHOD,
                        List.of("component '" + master.endedBy().orElse("")
                                + "' ends the run by itself; use --method simulation"));
            }
        }
    }
}
