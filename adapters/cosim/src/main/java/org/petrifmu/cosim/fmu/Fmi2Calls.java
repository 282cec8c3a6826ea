package org.petrifmu.cosim.fmu;

/** The FMI 2 functions that every step calls. Addresses and counts are plain numbers, which JNA need not convert. */
interface Fmi2Calls {
    /** The signature of every getter and setter of numbers. */
    interface Accessor {
        int call(long instance, long references, long count, long values);
    }

    /** By its name without {@code fmi2}. */
    default Accessor accessor(String name) {
        return switch (name) {
            case "GetReal" -> this::fmi2GetReal;
            case "GetInteger" -> this::fmi2GetInteger;
            case "GetBoolean" -> this::fmi2GetBoolean;
            case "SetReal" -> this::fmi2SetReal;
            case "SetInteger" -> this::fmi2SetInteger;
            case "SetBoolean" -> this::fmi2SetBoolean;
            default -> throw new IllegalArgumentException("FMI 2 has no function fmi2" + name);
        };
    }

    int fmi2DoStep(long instance, double time, double step, int noRollback);

    int fmi2GetReal(long instance, long references, long count, long values);

    int fmi2GetInteger(long instance, long references, long count, long values);

    int fmi2GetBoolean(long instance, long references, long count, long values);

    int fmi2SetReal(long instance, long references, long count, long values);

    int fmi2SetInteger(long instance, long references, long count, long values);

    int fmi2SetBoolean(long instance, long references, long count, long values);
}
