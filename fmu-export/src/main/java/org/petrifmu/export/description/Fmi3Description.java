package org.petrifmu.export.description;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.ValueType;

/** What is FMI 3's own in a model description. */
final class Fmi3Description extends ModelDescription {
    Fmi3Description(ModelInterface model) {
        super(model);
    }

    /** A model without events has an event mode too, in which nothing happens. */
    @Override
    void capabilities(String identifier, String token) {
        xml.attribute("instantiationToken", token);
        xml.start("CoSimulation")
                .attribute("modelIdentifier", identifier)
                .attribute("canGetAndSetFMUState", "true")
                .attribute("canSerializeFMUState", "true")
                .attribute("canHandleVariableCommunicationStepSize", "true")
                .attribute("mightReturnEarlyFromDoStep", String.valueOf(model.hasEvents()))
                .attribute("hasEventMode", "true")
                .end();
    }

    @Override
    Stream<String> units() {
        return Stream.concat(super.units(), Stream.of("s"));
    }

    @Override
    void categories() {
        category("logStatusError", "Errors");
    }

    @Override
    void variables() {
        for (FmiVariable variable : model.variables()) {
            xml.start(typeName(variable.variable().type()));
            role(variable);
            values(variable);
            annotate(variable, "Annotation", "type");
            xml.end();
        }
        xml.start("Float64")
                .attribute("name", "time")
                .attribute("valueReference", Integer.toString(model.variables().size()))
                .attribute("causality", "independent")
                .attribute("variability", "continuous")
                .attribute("unit", "s")
                .end();
    }

    static String typeName(ValueType type) {
        return switch (type) {
            case REAL -> "Float64";
            case INTEGER -> "Int32";
            case BOOLEAN -> "Boolean";
        };
    }

    @Override
    void structure(List<FmiVariable> outputs, List<FmiVariable> initialUnknowns) {
        outputs.forEach(output -> unknown("Output", output, new BitSet()));
        initialUnknowns.forEach(each -> unknown("InitialUnknown", each, each.startDependencies()));
    }

    private void unknown(String element, FmiVariable unknown, BitSet knowns) {
        xml.start(element).attribute("valueReference", Integer.toString(unknown.reference()));
        dependencies(knowns, 0);
        xml.end();
    }
}
