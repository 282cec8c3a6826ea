package org.petrifmu.cosim.fmu;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import org.petrifmu.cosim.fmu.ModelDescription.ModelVariable;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.ValueType;

/** An instance's variables of one type, which are set or read in one native call. */
final class VariableBatch {
    private final FmuInstance fmu;
    private final NumberType type;
    private final int[] ports;

    /** Where the value of each port lies among the values that the caller passes. */
    private final int[] positions;

    private final ByteBuffer buffer;
    private final IntSupplier getter;
    private final IntSupplier setter;
    private final double[] lastSet;
    private final String setting;
    private boolean upToDate;

    private VariableBatch(FmuInstance fmu, NumberType type, int[] allPorts, List<Integer> chosen) {
        this.fmu = fmu;
        this.type = type;
        positions = chosen.stream().mapToInt(Integer::intValue).toArray();
        ports = Arrays.stream(positions).map(i -> allPorts[i]).toArray();
        lastSet = new double[ports.length];
        setting = "setting '" + name(0) + "'";
        int[] references = Arrays.stream(ports)
                .mapToObj(fmu.description.variables()::get)
                .distinct()
                .mapToInt(ModelVariable::reference)
                .toArray();
        Memory memory = new Memory((long) ports.length * type.bytes);
        buffer = memory.getByteBuffer(0, memory.size());
        getter = bind("Get" + type.accessor(), references, memory);
        setter = bind("Set" + type.accessor(), references, memory);
    }

    /** The batches for these ports, whose values lie side by side in this order. An array must be there whole. */
    static VariableBatch[] of(FmuInstance fmu, int... ports) {
        return of(fmu, ports, port -> true);
    }

    /** The same, for those of the ports that pass the test. */
    static VariableBatch[] of(FmuInstance fmu, int[] ports, IntPredicate wanted) {
        Map<NumberType, List<Integer>> byType = new EnumMap<>(NumberType.class);
        for (int i = 0; i < ports.length; i++) {
            if (wanted.test(ports[i])) {
                NumberType type = fmu.description.variables().get(ports[i]).type();
                byType.computeIfAbsent(type.passedAs(fmu.description.version()), key -> new ArrayList<>())
                        .add(i);
            }
        }
        return byType.entrySet().stream()
                .map(entry -> new VariableBatch(fmu, entry.getKey(), ports, entry.getValue()))
                .toArray(VariableBatch[]::new);
    }

    private IntSupplier bind(String name, int[] references, Pointer values) {

        if (fmu.description.version() == 2) {
            Fmi2Calls.Accessor accessor = fmu.binary.calls().accessor(name);
            Memory list = new Memory((long) references.length * Integer.BYTES);
            list.write(0, references, 0, references.length);
            return () -> accessor.call(
                    Pointer.nativeValue(fmu.instance()),
                    Pointer.nativeValue(list),
                    references.length,
                    Pointer.nativeValue(values));
        }

        Object[] arguments = {
            fmu.instance(), references, Binary.sizeT(references.length), values, Binary.sizeT(ports.length)
        };
        return () -> {
            arguments[0] = fmu.instance();
            return fmu.binary.function(name).invokeInt(arguments);
        };
    }

    /** Returns the FMI status. */
    int set(double[] values, int from) {
        invalidate();
        return setIfChanged(values, from);
    }

    /** Returns the FMI status. An input keeps its value, so an unchanged batch needs no call. */
    int setIfChanged(double[] values, int from) {
        for (int i = 0; i < positions.length; i++) {
            double value = values[from + positions[i]];
            if (!type.holds(value)) {
                invalidate();
                throw new ComponentException(
                        "'" + name(i) + "' is of type " + type.tag + " and cannot take " + Numbers.format(value, 17));
            }
            upToDate &= value == lastSet[i];
            lastSet[i] = value;
            type.write(buffer, i, value);
        }
        if (upToDate) {
            return 0;
        }
        upToDate = true;
        return setter.getAsInt();
    }

    /** Makes the next {@link #setIfChanged} call the FMU even if the values are the same. */
    void invalidate() {
        upToDate = false;
    }

    /** Throws a {@link ComponentException} if the FMU refuses. */
    void get(double[] values, int from) {
        fmu.log.check(getter.getAsInt(), "reading the outputs");
        for (int i = 0; i < positions.length; i++) {
            double value = type.read(buffer, i);
            values[from + positions[i]] = value;
            if (!Double.isNaN(value) && !type.holds(value) && type.valueType() == ValueType.INTEGER) {
                fmu.log.warnOnce("output '" + name(i) + "' has reached 2^53, so it is rounded to 16 digits");
            }
        }
    }

    /** How messages name a call that sets its first variable. */
    String setting() {
        return setting;
    }

    private String name(int index) {
        return fmu.description.ports().get(ports[index]).name();
    }
}
