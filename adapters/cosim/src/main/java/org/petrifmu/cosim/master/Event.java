package org.petrifmu.cosim.master;

import org.petrifmu.engine.diagnostic.Location;

/**
 * A change that the system file injects into the run: a fault, a new input or a new tunable parameter.
 *
 * @param step the number of the communication point from which it acts
 * @param time of that point
 * @param member the component's position in {@link CoupledSystem#members()}
 * @param port the variable's position in the model's ports
 * @param description the user's words, or empty
 */
public record Event(
        long step,
        double time,
        int member,
        int port,
        Signal target,
        double value,
        String description,
        Location location) {}
