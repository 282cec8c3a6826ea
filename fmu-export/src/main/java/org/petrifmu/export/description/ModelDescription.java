package org.petrifmu.export.description;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.xml.XmlWriter;

/** The {@code modelDescription.xml} of a co-simulation FMU: what FMI 2 and FMI 3 have in common. */
public abstract sealed class ModelDescription permits Fmi2Description, Fmi3Description {
    /** A longer list is left out, which claims dependence on everything and keeps the file's size linear. */
    private static final int MAX_DEPENDENCIES = 200;

    private static final int DEFAULT_STEPS = 1000;

    final ModelInterface model;
    final XmlWriter xml = new XmlWriter();

    ModelDescription(ModelInterface model) {
        this.model = model;
    }

    /** The version is {@code 2.0} or {@code 3.0}. */
    public static String of(String fmi, ModelInterface model, String identifier, String token) {
        ModelDescription writer = fmi.equals("2.0") ? new Fmi2Description(model) : new Fmi3Description(model);
        return writer.write(fmi, identifier, token);
    }

    /** The root's last attributes, and the element {@code CoSimulation}. */
    abstract void capabilities(String identifier, String token);

    /** The log categories after {@code logEvents}. */
    abstract void categories();

    abstract void variables();

    /** Outputs change only in a step or a discrete update, so none depends directly on an input. */
    abstract void structure(List<FmiVariable> outputs, List<FmiVariable> initialUnknowns);

    private String write(String fmi, String identifier, String token) {
        xml.start("fmiModelDescription")
                .attribute("fmiVersion", fmi)
                .attribute("modelName", model.name())
                .optional("description", model.description())
                .attribute("generationTool", "petrifmu " + Version.NUMBER)
                .attribute("variableNamingConvention", "flat");
        capabilities(identifier, token);
        defineUnits(xml, units().map(DeclaredUnit::named));
        xml.start("LogCategories");
        category("logEvents", "Each firing, with its time");
        categories();
        xml.end();
        xml.start("DefaultExperiment")
                .attribute("startTime", 0)
                .attribute("stopTime", DEFAULT_STEPS * model.step())
                .attribute("stepSize", model.step())
                .end();
        xml.start("ModelVariables");
        variables();
        xml.end().start("ModelStructure");
        structure(
                model.variables().stream()
                        .filter(each -> each.variable().role().isOutput())
                        .toList(),
                model.variables().stream().filter(FmiVariable::isCalculated).toList());
        return xml.end().end().toString();
    }

    final void category(String name, String description) {
        xml.start("Category")
                .attribute("name", name)
                .attribute("description", description)
                .end();
    }

    Stream<String> units() {
        return model.variables().stream().filter(FmiVariable::isReal).map(each -> unit(each.variable()));
    }

    /** Writes {@code UnitDefinitions}, unless no unit has a name. Of those with one name, the first counts. */
    public static void defineUnits(XmlWriter xml, Stream<DeclaredUnit> units) {
        Map<String, DeclaredUnit> byName = new LinkedHashMap<>();
        units.filter(unit -> !unit.isNone()).forEach(unit -> byName.putIfAbsent(unit.name(), unit));
        if (byName.isEmpty()) {
            return;
        }
        xml.start("UnitDefinitions");
        byName.forEach((name, unit) -> {
            xml.start("Unit").attribute("name", name);
            unit.baseUnit().ifPresent(base -> base.write(xml, "BaseUnit"));
            xml.end();
        });
        xml.end();
    }

    /** Cleaned before it is compared, or two spellings could end as two definitions of one name. */
    private static String unit(Variable variable) {
        return XmlWriter.oneLine(variable.unit());
    }

    /** The attributes that do not depend on the type. An input's {@code initial} is left to its default. */
    final void role(FmiVariable fmi) {
        Variable variable = fmi.variable();
        // Only a real variable can have a unit.
        String note = fmi.isReal() || unit(variable).isEmpty() ? "" : "in " + unit(variable);
        xml.attribute("name", variable.name())
                .attribute("valueReference", Integer.toString(fmi.reference()))
                .optional("description", FmiVariable.withNote(fmi.description(), note))
                .attribute("causality", fmi.causality())
                .attribute("variability", fmi.variability());
        if (!variable.role().isInput()) {
            xml.attribute("initial", fmi.isCalculated() ? "calculated" : "exact");
        }
    }

    /** The attributes of the type. */
    final void values(FmiVariable fmi) {
        Variable variable = fmi.variable();
        switch (variable.type()) {
            case REAL ->
                xml.optional("unit", unit(variable))
                        .optional("min", variable.min())
                        .optional("max", variable.max());
            case INTEGER ->
                xml.optional("min", integerBound(Math.ceil(variable.min())))
                        .optional("max", integerBound(Math.floor(variable.max())));
            case BOOLEAN -> {}
        }
        xml.optional("start", fmi.start());
    }

    /** What only the description tells a person, for a program: named values, an integer's unit, a fitted value. */
    final void annotate(FmiVariable fmi, String element, String key) {
        Variable variable = fmi.variable();
        if (!variable.fitted()
                && variable.labels().isEmpty()
                && (fmi.isReal() || unit(variable).isEmpty())) {
            return;
        }
        xml.start("Annotations").start(element).attribute(key, "org.petrifmu");
        xml.start("Meaning")
                .optional("description", variable.description())
                .optional("unit", unit(variable))
                .optional("fitted", variable.fitted() ? "true" : "");
        for (int value = 0; value < variable.labels().size(); value++) {
            xml.start("Item")
                    .attribute("name", variable.labels().get(value))
                    .attribute("value", value)
                    .end();
        }
        xml.end().end().end();
    }

    private static String integerBound(double bound) {
        return bound == (int) bound ? Integer.toString((int) bound) : "";
    }

    /** Lists value references, each raised by the offset. */
    final void dependencies(BitSet references, int offset) {
        if (references.cardinality() <= MAX_DEPENDENCIES) {
            xml.attribute(
                    "dependencies",
                    references.stream()
                            .mapToObj(reference -> Integer.toString(reference + offset))
                            .collect(Collectors.joining(" ")));
        }
    }
}
