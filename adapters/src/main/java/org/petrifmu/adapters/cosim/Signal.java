package org.petrifmu.adapters.cosim;

/** An input or output of a component: one column of the trace. */
public record Signal(String component, Port port) {
    /** Such as {@code vehicle.speed}. */
    public String name() {
        return component + "." + port.name();
    }
}
