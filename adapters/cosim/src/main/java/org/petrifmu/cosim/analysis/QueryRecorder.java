package org.petrifmu.cosim.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Query;

/** Answers a system's queries for one run. A signal keeps its value from one communication point to the next. */
final class QueryRecorder {
    /** A query, with the last communication point that it sees and the position of its operand. */
    private record Reading(int column, Query.Reading kind, double time, long point, int operand) {}

    private final SystemMeasures measures;
    private final JacobiMaster run;
    private final List<Integer> asked;
    private final TimeGrid grid;
    private final List<Expression> operands;
    private final Reading[] readings;

    /** Whether events can add points to those of the grid. */
    private final boolean hasEvents;

    /** For each operand, the last point up to which it has to be followed step by step; -1 if it is only read. */
    private final long[] followedTo;

    private final double[] values;
    private final double[] integrals;
    private final boolean[] held;
    private int next;
    private double now;

    /** Each of the {@code asked} queries fills the column at its position in that list. */
    QueryRecorder(SystemMeasures measures, List<Integer> asked, JacobiMaster run) {
        this.measures = measures;
        this.run = run;
        grid = measures.system().grid();
        hasEvents = measures.system().components().stream()
                .anyMatch(component -> component.model().mightReturnEarly());
        this.asked = asked;
        List<Query.Timed> queries = asked.stream()
                .map(index -> (Query.Timed) measures.set().query(index))
                .toList();
        operands = queries.stream().map(measures::operand).distinct().toList();
        readings = IntStream.range(0, queries.size())
                .mapToObj(column -> reading(column, queries.get(column)))
                .sorted(Comparator.comparingDouble(Reading::time))
                .toArray(Reading[]::new);
        followedTo = new long[operands.size()];
        Arrays.fill(followedTo, -1);
        for (Reading reading : readings) {
            if (reading.kind() == Query.Reading.TIME_AVERAGE || reading.kind() == Query.Reading.REACHED) {
                followedTo[reading.operand()] = reading.point();
            }
        }
        values = new double[operands.size()];
        integrals = new double[operands.size()];
        held = new boolean[operands.size()];
    }

    private Reading reading(int column, Query.Timed query) {
        double time = query.time().value();
        long after = Math.min(grid.pointAtOrAfter(time), grid.steps());
        long point = grid.time(after) > time + grid.rounding() ? after - 1 : after;
        return new Reading(column, query.reading(), time, point, operands.indexOf(measures.operand(query)));
    }

    void clear() {
        next = 0;
        now = grid.start();
        Arrays.fill(values, 0);
        Arrays.fill(integrals, 0);
        Arrays.fill(held, false);
    }

    /** Takes in the signals at a time from this point of the grid on, and says whether any query looks further. */
    boolean record(long point, double time, double[] row) {
        while (next < readings.length && readings[next].time() < time - grid.rounding()) {
            next++;
        }
        double step = time - now;
        now = time;
        for (int operand = 0; operand < values.length; operand++) {
            if (point <= followedTo[operand]) {
                integrals[operand] += values[operand] * step;
                values[operand] = evaluate(operand);
                held[operand] |= values[operand] != 0;
            }
        }
        int open = next;
        while (open < readings.length && readings[open].point() <= point) {
            read(readings[open++], row);
        }
        // An event may still come before a query's time, so its answer stands only once that time has passed.
        if (!hasEvents || point == grid.steps()) {
            next = open;
        }
        return !isDecided(row);
    }

    /** An event that has been reached stays so, and needs no further step. */
    private boolean isDecided(double[] row) {
        for (int open = readings.length - 1; open >= next; open--) {
            if (readings[open].kind() != Query.Reading.REACHED || !held[readings[open].operand()]) {
                return false;
            }
        }
        holdToEnd(row);
        return true;
    }

    /** Answers the queries that a run which has ended early left open, and says whether there were any. */
    boolean holdToEnd(double[] row) {
        boolean early = next < readings.length;
        while (next < readings.length) {
            read(readings[next++], row);
        }
        return early;
    }

    private void read(Reading reading, double[] row) {
        int operand = reading.operand();
        row[reading.column()] = switch (reading.kind()) {
            case REACHED -> held[operand] ? 1 : 0;
            case TIME_AVERAGE ->
                (integrals[operand] + values[operand] * (reading.time() - now)) / (reading.time() - grid.start());
            case INSTANT, ACCUMULATED -> evaluate(operand);
        };
    }

    private double evaluate(int operand) {
        double value = operands.get(operand).evaluate(signal -> run.value(signal.index()));
        if (!Double.isFinite(value)) {
            Measure user = measures.set()
                    .asker(Arrays.stream(readings)
                            .filter(reading -> reading.operand() == operand)
                            .map(reading -> asked.get(reading.column()))
                            .toList());
            throw new BadInputException(
                    Code.RUN,
                    user.location(),
                    "measure '" + user.name() + "'",
                    "at t = " + Numbers.format(now) + " s the expression in its query is " + value
                            + "; guard a division or a logarithm with if(...)");
        }
        return value;
    }
}
