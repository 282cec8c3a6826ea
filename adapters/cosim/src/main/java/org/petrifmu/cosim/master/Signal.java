package org.petrifmu.cosim.master;

import org.petrifmu.formats.port.Port;

/** An input or output of a component: one column of the trace. */
public record Signal(String component, Port port) {
    /** Such as {@code vehicle.speed}. */
    public String name() {
        return component + "." + port.name();
    }
}
