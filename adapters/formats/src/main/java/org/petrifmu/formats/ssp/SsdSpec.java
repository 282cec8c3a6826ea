package org.petrifmu.formats.ssp;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.port.Port;
import org.petrifmu.io.unit.DeclaredUnit;

/**
 * A system as it is to be written to SSP: FMUs and connections, and no events.
 *
 * @param start in seconds, as are step, stop and period
 * @param measures as they were written
 * @param stopWhen the condition that ends a run, or empty
 */
public record SsdSpec(
        String name,
        String description,
        double start,
        double step,
        double stop,
        OptionalDouble period,
        int seed,
        List<Component> components,
        List<Connection> connections,
        List<NetSpec.Definition> measures,
        String stopWhen) {

    /** The bytes of an FMU, which are asked for only if the system can be written. */
    public interface Fmu {
        byte[] bytes() throws IOException;
    }

    /**
     * A component with its start values.
     *
     * @param fmu components with the same object share one file of the archive
     * @param connectors its inputs, then its outputs
     * @param implementation {@code ModelExchange}, or empty for co-simulation
     * @param tolerance NaN if the system gives none
     * @param isolated whether it is to run in a process of its own
     */
    public record Component(
            String name,
            Fmu fmu,
            int fmiVersion,
            boolean earlyReturn,
            String implementation,
            double tolerance,
            boolean isolated,
            boolean allowsNan,
            List<Variable> connectors,
            Map<Variable, Double> values,
            Map<String, String> texts) {}

    /**
     * A variable of a component.
     *
     * @param location of the component, for messages
     * @param port with the kind that its FMU declares
     * @param fmiType as the model description names it, such as {@code Real} or {@code UInt8}
     */
    public record Variable(String component, Location location, Port port, String fmiType, boolean isArrayElement) {
        String name() {
            return component + "." + port.name();
        }

        /** Whether it is a signal only because the system reads it. */
        boolean isRecorded() {
            return port.kind() == Port.Kind.LOCAL || port.kind() == Port.Kind.PARAMETER;
        }

        String kind() {
            return switch (port.kind()) {
                case INPUT -> "input";
                case OUTPUT -> "output";
                case PARAMETER -> port.settable() == Port.Settable.NEVER ? "calculatedParameter" : "parameter";
                case LOCAL -> "local";
            };
        }

        /** SSP 2 keeps the names of SSP 1 as aliases, and more masters know those. */
        String type() {
            return switch (fmiType) {
                case "Float64" -> "Real";
                case "Int32" -> "Integer";
                default -> fmiType;
            };
        }

        DeclaredUnit unit() {
            return port.type() == ValueType.REAL ? port.declaredUnit() : DeclaredUnit.NONE;
        }
    }

    /** Sets an input to {@code gain * output + offset}, which includes any conversion of units. */
    public record Connection(Variable from, Variable to, double gain, double offset) {}
}
