package org.petrifmu.cosim.master;

import org.petrifmu.engine.diagnostic.Location;

/**
 * A change that the system file injects into the run: a fault, a new input or a new tunable parameter.
 *
 * @param step the number of the communication point from which it acts
 * @param time of that point
 * @param due the time that the file states
 * @param component the component's position in {@link CoupledSystem#components()}
 * @param port the variable's position in the model's ports
 * @param description the user's words, or empty
 */
public record ScheduledEvent(
        long step,
        double time,
        double due,
        int component,
        int port,
        Signal target,
        double value,
        String description,
        Location location) {
    /** At the first point of another grid that is not before it is due. */
    ScheduledEvent on(TimeGrid grid) {
        long point = grid.pointAtOrAfter(due);
        return new ScheduledEvent(point, grid.time(point), due, component, port, target, value, description, location);
    }
}
