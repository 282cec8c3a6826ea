package org.petrifmu.cosim.fmu;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.petrifmu.engine.expression.ValueType;

/** The types of FMI that travel as numbers. The layouts in memory are those of FMI 3; see {@link #passedAs}. */
enum NumberType {
    REAL("Real", 8, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
    FLOAT64("Float64", 8, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
    FLOAT32("Float32", 4, -Float.MAX_VALUE, Float.MAX_VALUE),
    BOOLEAN("Boolean", 1, 0, 1),
    INT8("Int8", 1, Byte.MIN_VALUE, Byte.MAX_VALUE),
    UINT8("UInt8", 1, 0, 0xFF),
    INT16("Int16", 2, Short.MIN_VALUE, Short.MAX_VALUE),
    UINT16("UInt16", 2, 0, 0xFFFF),
    INTEGER("Integer", 4, Integer.MIN_VALUE, Integer.MAX_VALUE),
    INT32("Int32", 4, Integer.MIN_VALUE, Integer.MAX_VALUE),
    UINT32("UInt32", 4, 0, 0x1p32 - 1),
    // From 2^53 on, a double no longer tells whole numbers apart.
    INT64("Int64", 8, 1 - 0x1p53, 0x1p53 - 1),
    UINT64("UInt64", 8, 0, 0x1p53 - 1),
    ENUMERATION("Enumeration", 8, 1 - 0x1p53, 0x1p53 - 1),
    /** An int, which is true unless it is 0. No variable is declared with it. */
    FMI2_BOOLEAN("Boolean", 4, 0, 1);

    final String tag;
    final int bytes;
    final double min;
    final double max;

    NumberType(String tag, int bytes, double min, double max) {
        this.tag = tag;
        this.bytes = bytes;
        this.min = min;
        this.max = max;
    }

    static Optional<NumberType> tagged(String tag) {
        return Arrays.stream(values()).filter(type -> type.tag.equals(tag)).findFirst();
    }

    /** The type in which a variable of this one is set and read, in this version of FMI. */
    NumberType passedAs(int version) {
        if (version != 2) {
            return this;
        }
        return switch (valueType()) {
            case REAL -> REAL;
            case INTEGER -> INTEGER;
            case BOOLEAN -> FMI2_BOOLEAN;
        };
    }

    ValueType valueType() {
        return switch (this) {
            case REAL, FLOAT64, FLOAT32 -> ValueType.REAL;
            case BOOLEAN, FMI2_BOOLEAN -> ValueType.BOOLEAN;
            default -> ValueType.INTEGER;
        };
    }

    /** The end of the names of its getter and setter. */
    String accessor() {
        return this == ENUMERATION ? INT64.tag : tag;
    }

    boolean holds(double value) {
        // In FMI 2 any number makes a Boolean, and the FMU judges a NaN for itself.
        return (value >= min && value <= max) || this == REAL || this == FMI2_BOOLEAN;
    }

    void write(ByteBuffer memory, int index, double value) {
        int at = index * bytes;
        switch (this) {
            case REAL, FLOAT64 -> memory.putDouble(at, value);
            case FLOAT32 -> memory.putFloat(at, (float) value);
            case BOOLEAN, INT8, UINT8 -> memory.put(at, (byte) (long) value);
            case FMI2_BOOLEAN -> memory.putInt(at, value == 0 ? 0 : 1);
            case INT16, UINT16 -> memory.putShort(at, (short) (long) value);
            case INTEGER, INT32, UINT32 -> memory.putInt(at, (int) (long) value);
            case INT64, UINT64, ENUMERATION -> memory.putLong(at, (long) value);
        }
    }

    double read(ByteBuffer memory, int index) {
        int at = index * bytes;
        return switch (this) {
            case REAL, FLOAT64 -> memory.getDouble(at);
            case FLOAT32 -> memory.getFloat(at);
            case BOOLEAN -> memory.get(at) == 0 ? 0 : 1;
            case FMI2_BOOLEAN -> memory.getInt(at) == 0 ? 0 : 1;
            case INT8 -> memory.get(at);
            case UINT8 -> Byte.toUnsignedInt(memory.get(at));
            case INT16 -> memory.getShort(at);
            case UINT16 -> Short.toUnsignedInt(memory.getShort(at));
            case INTEGER, INT32 -> memory.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(memory.getInt(at));
            case INT64, ENUMERATION -> (double) memory.getLong(at);
            case UINT64 -> (double) memory.getLong(at) + (memory.getLong(at) < 0 ? 0x1p64 : 0);
        };
    }
}
