package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;

/** FMI 2 variables of one type that are set or read in one native call. */
final class Batch {
    private final ValueType type;
    private final List<Port> ports;
    private final Fmi2Calls calls;
    private final Pointer count;
    private final int[] references;
    private final int[] positions;
    private final double[] reals;
    private final int[] integers;
    private boolean sent;

    private Batch(Binary binary, ValueType type, List<Port> ports, int[] references, int[] positions) {
        this.type = type;
        this.ports = ports;
        calls = binary.calls();
        count = Pointer.createConstant(references.length);
        this.references = references;
        this.positions = positions;
        reals = new double[references.length];
        integers = new int[references.length];
    }

    /** The batches for these ports, whose values lie side by side in this order. */
    static Batch[] of(ModelDescription description, Binary binary, int... ports) {
        List<Port> all = description.ports();
        return Arrays.stream(ValueType.values())
                .map(type -> {
                    int[] positions = IntStream.range(0, ports.length)
                            .filter(i -> all.get(ports[i]).type() == type)
                            .toArray();
                    int[] references = Arrays.stream(positions)
                            .map(i -> description.variables().get(ports[i]).reference())
                            .toArray();
                    List<Port> own = Arrays.stream(positions)
                            .mapToObj(i -> all.get(ports[i]))
                            .toList();
                    return new Batch(binary, type, own, references, positions);
                })
                .filter(batch -> batch.references.length > 0)
                .toArray(Batch[]::new);
    }

    /** Makes the next {@link #set} call the FMU even if the values are the same. */
    void forget() {
        sent = false;
    }

    /** Returns the FMI status. An input keeps its value, so an unchanged batch needs no call. */
    int set(Pointer instance, double[] values, int from) {
        for (int i = 0; i < positions.length; i++) {
            double value = values[from + positions[i]];
            if (type == ValueType.INTEGER && !NumberType.INTEGER.holds(value)) {
                sent = false;
                throw misfit(ports.get(i), NumberType.INTEGER, value);
            }
            sent &= value == reals[i];
            reals[i] = value;
            integers[i] = type == ValueType.BOOLEAN && value != 0 ? 1 : (int) value;
        }
        if (sent) {
            return 0;
        }
        sent = true;
        return switch (type) {
            case REAL -> calls.fmi2SetReal(instance, references, count, reals);
            case INTEGER -> calls.fmi2SetInteger(instance, references, count, integers);
            case BOOLEAN -> calls.fmi2SetBoolean(instance, references, count, integers);
        };
    }

    /** Returns the FMI status. */
    int get(Pointer instance, double[] values, int from) {
        int status =
                switch (type) {
                    case REAL -> calls.fmi2GetReal(instance, references, count, reals);
                    case INTEGER -> calls.fmi2GetInteger(instance, references, count, integers);
                    case BOOLEAN -> calls.fmi2GetBoolean(instance, references, count, integers);
                };
        for (int i = 0; i < positions.length; i++) {
            values[from + positions[i]] = switch (type) {
                case REAL -> reals[i];
                case INTEGER -> integers[i];
                case BOOLEAN -> integers[i] == 0 ? 0 : 1;
            };
        }
        return status;
    }

    static ComponentException misfit(Port port, NumberType type, double value) {
        return new ComponentException(
                "'" + port.name() + "' is of type " + type.tag + " and cannot take " + Numbers.format(value, 17));
    }
}
