package org.petrifmu.application.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.formats.port.Port;

/** Steps the FMU of an {@link Instrumented} net along independent paths, and reads each query's value off each. */
final class FmuPaths implements AutoCloseable {
    /** A path's long-run values are means from the warm-up until this many times the warm-up. */
    private static final int LENGTH = 10;

    private final List<Query> queries;
    private final double[] times;
    private final double warmUp;
    private final double unit;
    private final double[] stops;
    private final int[] columns;
    private final int[] latches;
    private final int streamPort;
    private final double[] outputs;
    private final ModelInstance fmu;

    /** Before initialization, so that each path draws its own parameters. To restore it takes fewer calls than a reset. */
    private final ModelInstance.State fresh;

    private double now;
    private double lastLength = 1;

    /** {@code times} holds the horizon of each query that has one. */
    FmuPaths(Net net, Model model, double[] times, double warmUp, int seed) {
        this.times = times.clone();
        this.warmUp = warmUp;
        queries = net.queries();
        unit = net.timeUnit().seconds();
        List<String> ports = model.ports().stream().map(Port::name).toList();
        List<String> names = Arrays.stream(model.portsOf(Port.Kind.OUTPUT))
                .mapToObj(ports::get)
                .toList();
        streamPort = ports.indexOf("stream");
        outputs = new double[names.size()];
        columns = new int[queries.size()];
        TreeSet<Double> ends = new TreeSet<>();
        List<Integer> awaited = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            Query query = queries.get(i);
            columns[i] = names.indexOf(Instrumented.variable(query, i));
            if (query.kind().isTimed()) {
                ends.add(times[i]);
            } else if (isLongRun(query)) {
                ends.addAll(List.of(warmUp, LENGTH * warmUp));
            } else {
                awaited.add(names.indexOf(Instrumented.latch(i)));
            }
        }
        stops = ends.stream().mapToDouble(Double::doubleValue).toArray();
        latches = awaited.stream().mapToInt(Integer::intValue).toArray();
        fmu = model.instantiate(net.name(), warning -> {});
        fmu.set(ports.indexOf("seed"), seed);
        fresh = fmu.save();
    }

    static boolean isLongRun(Query query) {
        return query.kind() == Query.Kind.STEADY || query.kind() == Query.Kind.THROUGHPUT;
    }

    /** Fills the row with one path's values. False if a condition that is waited for has not come in time. */
    boolean sample(int stream, double[] row, BooleanSupplier late) {
        fmu.restore(fresh);
        fmu.set(streamPort, stream);
        fmu.enterInitialization(0, 0);
        fmu.exitInitialization();
        now = 0;
        for (double stop : stops) {
            advance(stop);
            for (int i = 0; i < row.length; i++) {
                read(i, stop, row);
            }
        }
        return latches.length == 0 || awaitPassages(row, late);
    }

    private void read(int i, double stop, double[] row) {
        Query query = queries.get(i);
        double value = outputs[columns[i]];
        if (isLongRun(query)) {
            if (stop == warmUp) {
                row[i] = value;
            } else if (stop == LENGTH * warmUp) {
                row[i] = (value - row[i]) / (stop - warmUp);
            }
        } else if (query.kind().isTimed() && stop == times[i]) {
            row[i] = query.kind() == Query.Kind.AVERAGE ? value / stop : value;
        }
    }

    /** The rewards hold the passage times exactly, so the steps' lengths bear only on the cost. */
    private boolean awaitPassages(double[] row, BooleanSupplier late) {
        advance(now);
        while (Arrays.stream(latches).anyMatch(latch -> outputs[latch] == 0)) {
            if (late.getAsBoolean() || now > 1e200) {
                return false;
            }
            advance(now + Math.max(now, lastLength) / 4);
        }
        double length = 0;
        for (int i = 0; i < row.length; i++) {
            if (queries.get(i).kind() == Query.Kind.MEAN_TIME_TO) {
                row[i] = outputs[columns[i]];
                length = Math.max(length, row[i]);
            }
        }
        lastLength += (length - lastLength) / 16;
        return true;
    }

    private void advance(double to) {
        if (to > now) {
            fmu.step(now * unit, (to - now) * unit);
            now = to;
        }
        fmu.getOutputs(outputs, 0);
    }

    @Override
    public void close() {
        fmu.close();
    }
}
