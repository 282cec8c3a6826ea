package org.petrifmu.formats.ssp;

import org.jspecify.annotations.Nullable;
import org.petrifmu.formats.port.Port;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.xml.XmlElement;

/** A variable of a component, or a connector of a system. */
final class Connector {
    /** Which way data passes the border of its element. */
    enum Flow {
        IN,
        OUT,
        /** The other end of a connection decides. */
        EITHER;

        /** Of a connector's {@code kind}. */
        static Flow of(String kind) {
            return switch (kind.strip()) {
                case "input", "parameter", "structuralParameter" -> IN;
                case "output", "calculatedParameter", "constant", "local" -> OUT;
                default -> EITHER;
            };
        }

        /** A local variable may be read, or be set if it has a start value or is an alias of an input. */
        static Flow of(Port port) {
            return switch (port.kind()) {
                case INPUT -> IN;
                case OUTPUT -> OUT;
                case PARAMETER -> port.settable() == Port.Settable.NEVER ? OUT : IN;
                case LOCAL -> port.settable() == Port.Settable.NEVER ? OUT : EITHER;
            };
        }

        Flow reversed() {
            return switch (this) {
                case IN -> OUT;
                case OUT -> IN;
                case EITHER -> EITHER;
            };
        }
    }

    /** The connection that leads into a connector. */
    record Incoming(Connector from, XmlElement connection, LinearTransformation transformation) {}

    /** Empty for a system's connector. */
    final String component;

    final String name;

    /** Null for a system's connector and for a string. */
    final @Nullable Port port;

    Flow flow;
    DeclaredUnit unit;

    /** The one that takes the values and connections that are meant for this one: another if this is an alias. */
    Connector base = this;

    @Nullable
    Incoming incoming;

    ParameterBindings.@Nullable Value value;

    Connector(String component, String name, @Nullable Port port, Flow flow, DeclaredUnit unit) {
        this.component = component;
        this.name = name;
        this.port = port;
        this.flow = flow;
        this.unit = unit;
    }

    boolean isOfSystem() {
        return component.isEmpty();
    }

    String fullName() {
        return isOfSystem() ? name : component + "." + name;
    }
}
