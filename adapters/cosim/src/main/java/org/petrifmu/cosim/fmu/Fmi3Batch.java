package org.petrifmu.cosim.fmu;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.cosim.fmu.ModelDescription.Stored;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;

/** FMI 3 variables of one type that are set or read in one native call. Values lie at the positions of their ports. */
final class Fmi3Batch {
    private final NumberType type;
    private final List<Port> all;
    private final int[] ports;
    private final ByteBuffer memory;
    private final Function getter;
    private final Function setter;
    private final Object[] arguments;
    private boolean warnedOfRounding;

    private Fmi3Batch(ModelDescription description, Binary binary, Pointer instance, List<Stored> variables) {
        type = variables.get(0).type();
        all = description.ports();
        ports = variables.stream()
                .flatMapToInt(one -> IntStream.range(one.firstPort(), one.firstPort() + one.size()))
                .toArray();
        // One value more, so that the buffer can be aligned for its type.
        memory = ByteBuffer.allocateDirect((ports.length + 1) * type.bytes)
                .alignedSlice(type.bytes)
                .order(ByteOrder.nativeOrder());
        getter = binary.function("Get" + type.accessor());
        setter = binary.function("Set" + type.accessor());
        int[] references = variables.stream().mapToInt(Stored::reference).toArray();
        arguments =
                new Object[] {instance, references, Binary.sizeT(references.length), memory, Binary.sizeT(ports.length)
                };
    }

    /** The batches for the variables of these ports. An array is passed whole. */
    static List<Fmi3Batch> of(ModelDescription description, Binary binary, Pointer instance, int... ports) {
        List<Stored> variables = Arrays.stream(ports)
                .mapToObj(description.variables()::get)
                .distinct()
                .toList();
        return Arrays.stream(NumberType.values())
                .map(type ->
                        variables.stream().filter(one -> one.type() == type).toList())
                .filter(alike -> !alike.isEmpty())
                .map(alike -> new Fmi3Batch(description, binary, instance, alike))
                .toList();
    }

    /** Returns the FMI status. */
    int set(double[] values) {
        for (int i = 0; i < ports.length; i++) {
            double value = values[ports[i]];
            if (!type.holds(value)) {
                throw Batch.misfit(all.get(ports[i]), type, value);
            }
            type.write(memory, i, value);
        }
        return setter.invokeInt(arguments);
    }

    /** Throws a {@link ComponentException} if the FMU refuses. */
    void get(double[] values, FmuLog log) {
        log.check(getter.invokeInt(arguments), "reading the outputs");
        for (int i = 0; i < ports.length; i++) {
            double value = type.read(memory, i);
            values[ports[i]] = value;
            if (!type.holds(value) && type.valueType() == ValueType.INTEGER && !warnedOfRounding) {
                warnedOfRounding = true;
                log.warn("output '" + all.get(ports[i]).name() + "' has reached 2^53, so it is rounded to 16 digits");
            }
        }
    }
}
