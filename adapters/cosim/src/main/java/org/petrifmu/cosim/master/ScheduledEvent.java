package org.petrifmu.cosim.master;

import org.petrifmu.engine.diagnostic.Location;

/**
 * A change that the system file injects into the run: a fault, a new input or a new tunable parameter.
 *
 * @param step the number of the communication point from which it acts
 * @param time of that point
 * @param component the component's position in {@link CoupledSystem#components()}
 * @param port the variable's position in the model's ports
 * @param description the user's words, or empty
 */
public record ScheduledEvent(
        long step,
        double time,
        int component,
        int port,
        Signal target,
        double value,
        String description,
        Location location) {}
