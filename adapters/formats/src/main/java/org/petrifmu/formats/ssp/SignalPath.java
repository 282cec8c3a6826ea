package org.petrifmu.formats.ssp;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.port.PortValues;
import org.petrifmu.formats.ssp.Connector.Incoming;
import org.petrifmu.formats.ssp.ParameterBindings.Value;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.unit.Units;
import org.petrifmu.io.xml.XmlElement;

/**
 * The way by which a variable gets its value, through the connectors of systems.
 *
 * @param chain the variable, and then each connector that feeds the one before
 */
record SignalPath(List<Connector> chain, Attributes attributes) {
    /** Empty after an error. */
    static Optional<SignalPath> into(Connector sink, Attributes attributes) {
        List<Connector> chain = new ArrayList<>(List.of(sink));
        Set<Connector> seen = new HashSet<>();
        Incoming incoming = sink.incoming;
        while (incoming != null) {
            Connector from = incoming.from();
            if (!seen.add(from)) {
                attributes.error(
                        Code.CONFLICT, incoming.connection(), "is part of a loop of connectors that no output feeds");
                return Optional.empty();
            }
            chain.add(from);
            incoming = from.isOfSystem() ? from.incoming : null;
        }
        return Optional.of(new SignalPath(chain, attributes));
    }

    /** The entry of {@code connections}, if the path begins at a component. */
    Optional<Node> connection() {
        Connector source = chain.get(chain.size() - 1);
        Incoming last = sink().incoming;
        if (last == null || source.isOfSystem()) {
            return Optional.empty();
        }
        LinearTransformation map = compose(chain.size() - 1, source.unit, LinearTransformation.IDENTITY);
        MappingBuilder connection = new MappingBuilder(last.connection().location())
                .put("from", source.fullName())
                .put("to", sink().fullName())
                .put("convert", "false");
        return Optional.of((map.isIdentity()
                        ? connection
                        : connection.put("gain", map.factor()).put("offset", map.offset()))
                .node());
    }

    /**
     * Enters the value that is bound to the path, and returns false if there is none. The binding of the outermost
     * system wins. Within one system, a connection overrides what is bound to its end.
     */
    boolean assign(MappingBuilder set) {
        Value winner = null;
        int at = 0;
        for (int i = 0; i < chain.size(); i++) {
            Value value = chain.get(i).value;
            if (value != null && (winner == null || value.depth() <= winner.depth())) {
                winner = value;
                at = i;
            }
        }
        if (winner != null) {
            assign(winner, at, set.at(winner.parameter().location()));
        }
        return winner != null;
    }

    private void assign(Value value, int at, MappingBuilder set) {
        DeclaredUnit bound = chain.get(at).unit;
        LinearTransformation first =
                convert(value.unit(), bound, value.parameter()).then(value.after());
        LinearTransformation map = compose(at, bound.isNone() ? value.unit() : bound, first);
        Port port = sink().port;
        boolean unitless = chain.subList(0, at + 1).stream().allMatch(end -> end.unit.isNone());
        if (unitless
                && map.isIdentity()
                && value.unit()
                        .baseUnit()
                        .filter(base -> base.factor() != 1 || base.offset() != 0)
                        .isPresent()) {
            attributes.warning(
                    Code.ASSUMPTION,
                    value.parameter(),
                    sink().fullName() + " has no unit and is taken to be in "
                            + value.unit().name());
        }
        if (port != null && value.isNumber()) {
            double number = map.apply(attributes.value(value.typed(), value.text()));
            if (!isSkipped(value, port, number)) {
                set.put(sink().name, number);
            }
        } else if (map.isIdentity()) {
            if (port == null || !isSkipped(value, port, PortValues.named(port, value.text()))) {
                set.put(sink().name, set.scalar(value.text()));
            }
        } else if (port != null
                && port.type() == ValueType.BOOLEAN
                && value.text().strip().matches("true|false|1|0")) {
            set.put(sink().name, map.apply(value.text().strip().matches("true|1") ? 1 : 0));
        } else {
            attributes.error(Code.INVALID_VALUE, value.parameter(), "is no number, so it cannot be transformed");
        }
    }

    /** Tools write out the values of all parameters, also of those that the FMU calculates or holds constant. */
    private boolean isSkipped(Value value, Port port, double number) {
        boolean calculated = Double.isNaN(port.start());
        if (port.settable() == Port.Settable.NEVER && calculated) {
            attributes.warning(
                    Code.IGNORED, value.parameter(), "is ignored, since the FMU calculates " + sink().fullName());
        }
        return port.settable() == Port.Settable.NEVER && (calculated || port.start() == number);
    }

    /** From the connector at this position on. Each connection converts the unit, unless it suppresses that, and then transforms. */
    private LinearTransformation compose(int from, DeclaredUnit sourceUnit, LinearTransformation before) {
        LinearTransformation map = before;
        DeclaredUnit unit = sourceUnit;
        for (int i = from - 1; i >= 0; i--) {
            Connector end = chain.get(i);
            Incoming incoming = Objects.requireNonNull(end.incoming);
            if (incoming.connection().flag("suppressUnitConversion")) {
                unit = end.unit;
            } else {
                if (i == 0
                        && unit.isNone() != end.unit.isNone()
                        && incoming.transformation().isIdentity()) {
                    attributes.warning(
                            Code.ASSUMPTION,
                            incoming.connection(),
                            "only one end of the connection to " + end.fullName()
                                    + " has a unit, so both are taken to be in " + unit.name() + end.unit.name());
                }
                map = map.then(convert(unit, end.unit, incoming.connection()));
                unit = end.unit.isNone() ? unit : end.unit;
            }
            map = map.then(incoming.transformation());
        }
        return map;
    }

    private LinearTransformation convert(DeclaredUnit from, DeclaredUnit to, XmlElement where) {
        Units.Conversion conversion = from.to(to).orElse(null);
        if (conversion == null) {
            attributes.error(
                    Code.UNIT,
                    where,
                    "cannot convert " + from.describe() + " to " + to.describe()
                            + "; define both under Units, or set suppressUnitConversion");
            return LinearTransformation.IDENTITY;
        }
        from.doubt(to).ifPresent(doubt -> attributes.warning(Code.UNIT, where, doubt));
        boolean relative = chain.stream().anyMatch(end -> end.port != null && end.port.relative());
        return new LinearTransformation(conversion.gain(), relative ? 0 : conversion.offset());
    }

    private Connector sink() {
        return chain.get(0);
    }
}
