package org.petrifmu.export;

import java.util.List;

/** A version of the FMI standard, and the C files that speak it. */
public enum FmiVersion {
    FMI2("2.0", List.of("fmi2_interface.h", "fmi2_layer.h")),
    FMI3("3.0", List.of("fmi3_interface.h", "fmi3_layer.h", "fmi3_absent.h"));

    private final String number;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> layer;

    FmiVersion(String number, List<String> layer) {
        this.number = number;
        this.layer = layer;
    }

    /** As a model description states it. */
    public String number() {
        return number;
    }

    List<String> layer() {
        return layer;
    }

    /** One of this version's macros, such as {@code FMI2_FUNCTION_PREFIX}. */
    String macro(String suffix) {
        return name() + "_" + suffix;
    }

    /** The folder in {@code binaries/}. */
    public String folder(Platform platform) {
        return this == FMI2 ? platform.fmi2Folder() : platform.toString();
    }
}
