package org.petrifmu.formats.system;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The two ways in which an FMU can be run: with its own solver, or with the master's. */
public enum FmiInterface {
    CO_SIMULATION("CoSimulation"),
    MODEL_EXCHANGE("ModelExchange");

    private final String tag;

    FmiInterface(String tag) {
        this.tag = tag;
    }

    /** As the FMI and SSP standards spell it. */
    public String tag() {
        return tag;
    }

    /** As a system file spells it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Takes either spelling, in any case. */
    public static Optional<FmiInterface> named(String text) {
        String letters = text.replaceAll("[-_ ]", "");
        return Arrays.stream(values())
                .filter(each -> each.tag.equalsIgnoreCase(letters))
                .findFirst();
    }
}
