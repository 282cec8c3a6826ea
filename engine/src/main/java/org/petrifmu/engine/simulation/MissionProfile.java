package org.petrifmu.engine.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.compile.Formulas;
import org.petrifmu.engine.compile.InputDependence;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.Reward;

/**
 * A run's place in a trace of inputs.
 *
 * <p>If the inputs that vary can enable or disable something, the run visits every row. Otherwise it <em>skips</em>
 * them: each rate is a factor times an {@link IntegratedRate}, whose integral says when a clock runs out.
 */
final class MissionProfile {
    /** A time this close to a row's start, relative to its size, is that start. */
    static final double ROUNDING = 1e-14;

    private static final int MAX_CACHED_ROWS = 2_000_000;

    private final CompiledNet compiled;
    private final InputTrace trace;
    private final TokenGame game;
    private final Formulas formulas;
    private final boolean skipsRows;
    private final Map<List<Double>, IntegratedRate> integratedRates = new HashMap<>();

    private long period;
    private int row;

    MissionProfile(CompiledNet compiled, InputTrace trace, TokenGame game, boolean showRows) {
        this.compiled = compiled;
        this.trace = trace;
        this.game = game;
        formulas = compiled.inputDependence().formulas();
        skipsRows = !showRows
                && IntStream.range(0, compiled.inputGroups().length)
                        .noneMatch(input -> compiled.inputDependence().entersEnabling(input) && trace.varies(input));
    }

    boolean skipsRows() {
        return skipsRows;
    }

    /** Goes back to the first row, and returns it. */
    double[] rewind() {
        period = 0;
        row = 0;
        return trace.rows()[0];
    }

    /** Infinity if no further row is to be visited. */
    double nextRowTime() {
        return skipsRows ? Double.POSITIVE_INFINITY : trace.startOfPeriod((double) period) + trace.end(row);
    }

    double[] nextRow() {
        if (++row == trace.rows().length) {
            row = 0;
            period++;
        }
        return trace.rows()[row];
    }

    /** Shows the game the inputs at this time, for what is read in passing, such as an impulse. */
    void showInputsAt(double time) {
        show(trace.rowAt(trace.phaseOf(time)));
    }

    double factor(InputDependence.Product product) {
        return game.value(formulas, product.factor());
    }

    /** The shape of a rate in the present marking, times the sign of its factor. */
    IntegratedRate integratedRate(int dependent, InputDependence.Product product, double factor) {
        Double[] key = new Double[product.key().length + 2];
        Arrays.setAll(key, i -> i < product.key().length ? game.value(formulas, product.key()[i]) : 0);
        key[key.length - 2] = dependent < compiled.rules().length ? product.shape() : -1.0 - product.shape();
        key[key.length - 1] = Double.isFinite(factor) ? Math.signum(factor) : factor;
        if ((long) integratedRates.size() * trace.rows().length > MAX_CACHED_ROWS) {
            integratedRates.clear();
        }
        return integratedRates.computeIfAbsent(List.of(key), unused -> tabulate(dependent, product, factor));
    }

    private IntegratedRate tabulate(int dependent, InputDependence.Product product, double factor) {
        int present = row;
        Range range = dependent < compiled.rules().length ? Range.NOT_NEGATIVE : Range.FINITE;
        double[] rates = new double[trace.rows().length];
        for (int i = 0; i < rates.length; i++) {
            show(i);
            double shape = game.value(formulas, product.shape());
            if (!range.contains(shape * factor)) {
                throw error(
                        dependent,
                        "in the trace's row at "
                                + Numbers.format(trace.times()[i]
                                        * compiled.net().timeUnit().seconds()) + " s its rate or speed "
                                + range.refusal(shape * factor));
            }
            rates[i] = shape * Math.signum(factor);
        }
        show(present);
        return new IntegratedRate(trace, rates);
    }

    private void show(int shown) {
        row = shown;
        double[] inputs = trace.rows()[shown];
        for (int input = 0; input < inputs.length; input++) {
            game.setInput(input, inputs[input]);
        }
    }

    private BadInputException error(int dependent, String message) {
        if (dependent < compiled.rules().length) {
            return game.error(dependent, message);
        }
        Reward reward = compiled.net().rewards().get(dependent - compiled.rules().length);
        return new BadInputException(Code.RUN, reward.location(), "reward '" + reward.name() + "'", message);
    }

    void copyFrom(MissionProfile other) {
        period = other.period;
        row = other.row;
    }
}
