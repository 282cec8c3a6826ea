package org.petrifmu.adapters.fmu;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.javafmi.proxy.v2.Fmu;
import org.petrifmu.adapters.cosim.Port;
import org.petrifmu.engine.net.ValueType;

/** Variables of one type that are set or read in one native call. */
final class Batch {
    private final ValueType type;
    private final int[] references;
    private final int[] positions;
    private final double[] reals;
    private final int[] integers;
    private final boolean[] booleans;
    private boolean sent;

    private Batch(ValueType type, int[] references, int[] positions) {
        this.type = type;
        this.references = references;
        this.positions = positions;
        reals = new double[references.length];
        integers = new int[references.length];
        booleans = new boolean[references.length];
    }

    /** The batches for these ports, whose values lie side by side in this order. */
    static Batch[] of(ModelDescription description, int... ports) {
        List<Port> all = description.ports();
        return Arrays.stream(ValueType.values())
                .map(type -> {
                    int[] positions = IntStream.range(0, ports.length)
                            .filter(i -> all.get(ports[i]).type() == type)
                            .toArray();
                    int[] references = Arrays.stream(positions)
                            .map(i -> description.references()[ports[i]])
                            .toArray();
                    return new Batch(type, references, positions);
                })
                .filter(batch -> batch.references.length > 0)
                .toArray(Batch[]::new);
    }

    /** Makes the next {@link #set} call the FMU even if the values are the same. */
    void forget() {
        sent = false;
    }

    /** Returns the FMI status. An input keeps its value, so an unchanged batch needs no call. */
    int set(Fmu fmu, double[] values, int from) {
        for (int i = 0; i < positions.length; i++) {
            double value = values[from + positions[i]];
            sent &= value == reals[i];
            reals[i] = value;
            integers[i] = (int) value;
            booleans[i] = value != 0;
        }
        if (sent) {
            return 0;
        }
        sent = true;
        return switch (type) {
            case REAL -> fmu.setReal(references, reals);
            case INTEGER -> fmu.setInteger(references, integers);
            case BOOLEAN -> fmu.setBoolean(references, booleans);
        };
    }

    /** JavaFMI throws a plain {@link RuntimeException} for any status but OK. */
    void get(Fmu fmu, double[] values, int from) {
        switch (type) {
            case REAL -> {
                double[] read = fmu.getReal(references);
                for (int i = 0; i < read.length; i++) {
                    values[from + positions[i]] = read[i];
                }
            }
            case INTEGER -> {
                int[] read = fmu.getInteger(references);
                for (int i = 0; i < read.length; i++) {
                    values[from + positions[i]] = read[i];
                }
            }
            case BOOLEAN -> {
                boolean[] read = fmu.getBoolean(references);
                for (int i = 0; i < read.length; i++) {
                    values[from + positions[i]] = read[i] ? 1 : 0;
                }
            }
        }
    }
}
