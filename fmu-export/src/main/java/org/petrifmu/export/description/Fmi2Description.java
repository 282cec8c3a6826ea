package org.petrifmu.export.description;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.export.unit.Unit;

/** The {@code modelDescription.xml} of a net as an FMI 2 co-simulation FMU. */
public final class Fmi2Description {
    /** A longer list is left out, which claims dependence on everything and keeps the file's size linear. */
    private static final int MAX_DEPENDENCIES = 200;

    /** The default experiment takes this many steps of one time unit. */
    private static final int DEFAULT_STEPS = 1000;

    private final Net net;
    private final List<FmiVariable> variables;
    private final Xml xml = new Xml();

    private Fmi2Description(Net net) {
        this.net = net;
        variables = FmiVariable.of(net);
    }

    public static String of(Net net, String identifier, String guid) {
        return new Fmi2Description(net).write(identifier, guid);
    }

    private String write(String identifier, String guid) {
        xml.start("fmiModelDescription")
                .attribute("fmiVersion", "2.0")
                .attribute("modelName", net.name())
                .attribute("guid", guid)
                .optional("description", net.description())
                .attribute("generationTool", "petrifmu " + Version.NUMBER)
                .attribute("variableNamingConvention", "flat")
                .attribute("numberOfEventIndicators", 0);
        xml.start("CoSimulation")
                .attribute("modelIdentifier", identifier)
                .attribute("canHandleVariableCommunicationStepSize", "true")
                .attribute("canNotUseMemoryManagementFunctions", "true")
                .attribute("canGetAndSetFMUstate", "true")
                .attribute("canSerializeFMUstate", "true");
        xml.start("SourceFiles").start("File").attribute("name", identifier + ".c");
        xml.end().end().end();
        units();
        xml.start("LogCategories");
        category("logEvents", "Each firing, with its time");
        category("logStatusDiscard", "Status queries that have no answer");
        category("logStatusError", "Errors; logged unless switched off by this name");
        category("logAll", "All of these");
        xml.end();
        xml.start("DefaultExperiment")
                .attribute("startTime", 0)
                .attribute("stopTime", DEFAULT_STEPS * net.timeUnit().seconds())
                .attribute("stepSize", net.timeUnit().seconds())
                .end();
        xml.start("ModelVariables");
        variables.forEach(this::variable);
        xml.end().start("ModelStructure");
        outputs();
        initialUnknowns();
        return xml.end().end().toString();
    }

    private void category(String name, String description) {
        xml.start("Category")
                .attribute("name", name)
                .attribute("description", description)
                .end();
    }

    private void units() {
        List<String> names = variables.stream()
                .filter(FmiVariable::isReal)
                .map(each -> unit(each.variable()))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        if (names.isEmpty()) {
            return;
        }
        xml.start("UnitDefinitions");
        for (String name : names) {
            xml.start("Unit").attribute("name", name);
            Unit.named(name).ifPresent(this::baseUnit);
            xml.end();
        }
        xml.end();
    }

    /** Cleaned before it is compared, or two spellings could end as two definitions of one name. */
    private static String unit(Variable variable) {
        return variable.unit().replaceAll("[\\p{C}\\s]+", " ").strip();
    }

    private void baseUnit(Unit unit) {
        xml.start("BaseUnit");
        unit.quantity().baseUnits().forEach((name, exponent) -> xml.attribute(name, exponent));
        double factor = unit.numerator() / unit.denominator();
        if (factor != 1) {
            xml.attribute("factor", factor);
        }
        if (unit.shift() != 0) {
            xml.attribute("offset", factor * unit.shift());
        }
        xml.end();
    }

    private void variable(FmiVariable fmi) {
        Variable variable = fmi.variable();
        String unit = unit(variable);
        // Only a Real can have a unit in FMI 2.
        String note = fmi.isReal() || unit.isEmpty() ? "" : "in " + unit;
        xml.start("ScalarVariable")
                .attribute("name", variable.name())
                .attribute("valueReference", Integer.toString(fmi.reference()))
                .optional("description", FmiVariable.withNote(fmi.description(), note))
                .attribute("causality", fmi.causality())
                .attribute("variability", fmi.variability());
        if (!variable.role().isInput()) {
            xml.attribute("initial", fmi.isCalculated() ? "calculated" : "exact");
        }
        switch (variable.type()) {
            case REAL ->
                xml.start("Real")
                        .optional("unit", unit)
                        .optional("min", variable.min())
                        .optional("max", variable.max());
            case INTEGER ->
                xml.start("Integer")
                        .optional("min", integerBound(Math.ceil(variable.min())))
                        .optional("max", integerBound(Math.floor(variable.max())));
            case BOOLEAN -> xml.start("Boolean");
        }
        xml.optional("start", fmi.start()).end().end();
    }

    private static String integerBound(double bound) {
        return bound == (int) bound ? Integer.toString((int) bound) : "";
    }

    /** Outputs change only in a step, so none depends directly on an input. */
    private void outputs() {
        List<FmiVariable> outputs = variables.stream()
                .filter(each -> each.variable().role().isOutput())
                .toList();
        if (!outputs.isEmpty()) {
            xml.start("Outputs");
            outputs.forEach(output -> unknown(output, new BitSet()));
            xml.end();
        }
    }

    private void initialUnknowns() {
        List<FmiVariable> unknowns =
                variables.stream().filter(FmiVariable::isCalculated).toList();
        if (!unknowns.isEmpty()) {
            StartDependencies dependencies = new StartDependencies(
                    net, variables.stream().map(FmiVariable::variable).toList());
            xml.start("InitialUnknowns");
            unknowns.forEach(each -> unknown(each, dependencies.of(each.variable())));
            xml.end();
        }
    }

    /** The model structure counts variables from 1. */
    private void unknown(FmiVariable variable, BitSet references) {
        xml.start("Unknown").attribute("index", Integer.toString(variable.reference() + 1));
        if (references.cardinality() <= MAX_DEPENDENCIES) {
            xml.attribute(
                    "dependencies",
                    references.stream()
                            .mapToObj(reference -> Integer.toString(reference + 1))
                            .collect(Collectors.joining(" ")));
        }
        xml.end();
    }
}
