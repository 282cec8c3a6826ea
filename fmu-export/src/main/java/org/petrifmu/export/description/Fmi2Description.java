package org.petrifmu.export.description;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.petrifmu.engine.expression.ValueType;

/** What is FMI 2's own in a model description. */
final class Fmi2Description extends ModelDescription {
    Fmi2Description(ModelInterface model) {
        super(model);
    }

    @Override
    void capabilities(String identifier, String token) {
        xml.attribute("guid", token).attribute("numberOfEventIndicators", 0);
        xml.start("CoSimulation")
                .attribute("modelIdentifier", identifier)
                .attribute("canHandleVariableCommunicationStepSize", "true")
                .attribute("canNotUseMemoryManagementFunctions", "true")
                .attribute("canGetAndSetFMUstate", "true")
                .attribute("canSerializeFMUstate", "true");
        xml.start("SourceFiles").start("File").attribute("name", identifier + ".c");
        xml.end().end().end();
    }

    @Override
    void categories() {
        category("logStatusDiscard", "Status queries that have no answer");
        category("logStatusError", "Errors; logged unless switched off by this name");
        category("logAll", "All of these");
    }

    @Override
    void variables() {
        for (FmiVariable variable : model.variables()) {
            xml.start("ScalarVariable");
            role(variable);
            xml.start(typeName(variable.variable().type()));
            values(variable);
            xml.end();
            annotate(variable, "Tool", "name");
            xml.end();
        }
    }

    static String typeName(ValueType type) {
        return switch (type) {
            case REAL -> "Real";
            case INTEGER -> "Integer";
            case BOOLEAN -> "Boolean";
        };
    }

    @Override
    void structure(List<FmiVariable> outputs, List<FmiVariable> initialUnknowns) {
        unknowns("Outputs", outputs, output -> new BitSet());
        unknowns("InitialUnknowns", initialUnknowns, FmiVariable::startDependencies);
    }

    /** The model structure counts variables from 1. */
    private void unknowns(String element, List<FmiVariable> unknowns, Function<FmiVariable, BitSet> knowns) {
        if (unknowns.isEmpty()) {
            return;
        }
        xml.start(element);
        for (FmiVariable unknown : unknowns) {
            xml.start("Unknown").attribute("index", Integer.toString(unknown.reference() + 1));
            dependencies(knowns.apply(unknown), 1);
            xml.end();
        }
        xml.end();
    }
}
