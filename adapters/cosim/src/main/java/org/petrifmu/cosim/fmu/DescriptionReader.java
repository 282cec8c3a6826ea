package org.petrifmu.cosim.fmu;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.fmu.ModelDescription.Capabilities;
import org.petrifmu.cosim.fmu.ModelDescription.Equations;
import org.petrifmu.cosim.fmu.ModelDescription.ModelVariable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Variable.Role;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.FmiInterface;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.unit.UnitDefinitions;
import org.petrifmu.io.xml.XmlElement;

/** Reads a model description of FMI 2 or 3. */
final class DescriptionReader {
    private static final int MOST_ELEMENTS = 1_000_000;

    private final Location source;
    private final XmlElement root;
    private final boolean fmi3;
    private final UnitDefinitions units;
    private final Map<String, XmlElement> declaredTypes = new HashMap<>();
    private final Map<Integer, XmlElement> byReference = new HashMap<>();
    private final List<Port> ports = new ArrayList<>();
    private final List<ModelVariable> stored = new ArrayList<>();
    private final Map<String, Integer> texts = new HashMap<>();
    private final List<String> leftOut = new ArrayList<>();
    private final Set<String> guesses = new HashSet<>();
    private final Set<String> textInputs = new HashSet<>();
    private boolean exportedNet;

    private DescriptionReader(Path file, Location source) {
        this.source = source;
        root = XmlElement.read(file, source + ": modelDescription.xml");
        fmi3 = root.get("fmiVersion").startsWith("3.");
        units = UnitDefinitions.read(root.all("UnitDefinitions", "Unit"));
    }

    /** Null as the interface takes co-simulation where the FMU offers it. */
    static ModelDescription read(Path file, Location source, @Nullable FmiInterface wanted) {
        return new DescriptionReader(file, source).describe(wanted);
    }

    private ModelDescription describe(@Nullable FmiInterface wanted) {
        String version = root.get("fmiVersion");
        if (!version.startsWith("2.") && !fmi3) {
            throw refusal((version.startsWith("1.")
                            ? "is an FMU of FMI 1, which petrifmu does not run"
                            : "has fmiVersion '" + version + "'")
                    + "; export the model as FMI 2.0 or 3.0");
        }
        FmiInterface chosen = choose(wanted);
        XmlElement offer = root.first(chosen.tag()).orElseThrow();
        String identifier = offer.get("modelIdentifier");
        if (!identifier.matches("[\\w-][\\w.-]*")) {
            throw refusal("its modelIdentifier '" + identifier + "' is no name of a library");
        }
        contentOf("TypeDefinitions").forEach(type -> declaredTypes.put(type.get("name"), typeOf(type)));
        List<XmlElement> variables = contentOf("ModelVariables");
        Set<String> names = new HashSet<>();
        for (XmlElement variable : variables) {
            for (XmlElement named : Stream.concat(Stream.of(variable), variable.all("Alias").stream())
                    .toList()) {
                if (!names.add(named.get("name"))) {
                    throw refusal("declares the variable '" + named.get("name") + "' twice");
                }
            }
            byReference.put(whole(variable, "valueReference"), variable);
        }
        exportedNet = root.get("generationTool").startsWith("petrifmu");
        variables.forEach(this::add);
        Map<Integer, Integer> aliases = Aliases.resolve(ports, stored, fmi3 ? 3 : 2);
        Capabilities capabilities = new Capabilities(
                chosen == FmiInterface.MODEL_EXCHANGE || offer.flag("canHandleVariableCommunicationStepSize"),
                offer.flag(fmi3 ? "canGetAndSetFMUState" : "canGetAndSetFMUstate"),
                offer.flag("canBeInstantiatedOnlyOncePerProcess"),
                fmi3 && offer.flag("hasEventMode"),
                fmi3 && offer.flag("mightReturnEarlyFromDoStep"),
                !root.all("ModelVariables", "Clock").isEmpty());
        return new ModelDescription(
                fmi3 ? 3 : 2,
                root.get(fmi3 ? "instantiationToken" : "guid"),
                identifier,
                capabilities,
                root.all("LogCategories", "Category").stream()
                        .map(category -> category.get("name"))
                        .toList(),
                List.copyOf(ports),
                List.copyOf(stored),
                Map.copyOf(texts),
                List.copyOf(leftOut),
                aliases,
                chosen,
                chosen == FmiInterface.MODEL_EXCHANGE
                        ? equations(offer, variables)
                        : new Equations(List.of(), 0, false),
                offer.flag("needsExecutionTool") ? executionTool() : "",
                new ModelDescription.Startup(timeUnit(), Set.copyOf(guesses), Set.copyOf(textInputs)),
                experiment(offer));
    }

    private FmiInterface choose(@Nullable FmiInterface wanted) {
        List<FmiInterface> offered = Arrays.stream(FmiInterface.values())
                .filter(each -> root.first(each.tag()).isPresent())
                .toList();
        if (offered.isEmpty()) {
            throw refusal("offers neither co-simulation nor model exchange; export the model for one of them");
        }
        if (wanted != null && !offered.contains(wanted)) {
            throw refusal("offers " + offered.get(0).tag() + " alone, not " + wanted.tag()
                    + "; leave the choice of the interface out");
        }

        return wanted == null ? offered.get(0) : wanted;
    }

    /** In seconds. */
    private double timeUnit() {
        for (XmlElement variable : contentOf("ModelVariables")) {
            if (variable.get("causality").equals("independent")) {
                DeclaredUnit unit = units.unit(inherited(typeOf(variable), "unit"));
                return unit.to(DeclaredUnit.named("s"))
                        .filter(conversion -> conversion.offset() == 0 && conversion.gain() > 0)
                        .orElseThrow(
                                () -> refusal(
                                        "its independent variable '" + variable.get("name") + "' is in "
                                                + unit.describe()
                                                + ", which is no known unit of time; define that in its UnitDefinitions, or export the model in seconds"))
                        .gain();
            }
        }
        return 1;
    }

    private String executionTool() {
        return root.get("generationTool").isBlank()
                ? "the tool that made it"
                : root.get("generationTool").strip();
    }

    private Equations equations(XmlElement offer, List<XmlElement> variables) {
        List<String> states = new ArrayList<>();
        for (XmlElement entry : fmi3
                ? root.all("ModelStructure", "ContinuousStateDerivative")
                : root.all("ModelStructure", "Derivatives", "Unknown")) {
            XmlElement derivative = named(entry, fmi3 ? "valueReference" : "index", variables);
            XmlElement state = typeOf(derivative).has("derivative")
                    ? named(typeOf(derivative), "derivative", variables)
                    : derivative;
            indices(derivative).forEach(index -> states.add(state.get("name") + index));
        }
        // Otherwise the states would stand still without a word.
        if (states.isEmpty()
                && variables.stream()
                        .map(this::typeOf)
                        .filter(type -> type.has("derivative"))
                        .map(type -> named(type, "derivative", variables))
                        .anyMatch(state ->
                                kind(state) != Port.Kind.INPUT && typeOf(state).has("start"))) {
            throw refusal("declares derivatives, but its ModelStructure lists none; export the model again");
        }
        int indicators = root.all("ModelStructure", "EventIndicator").stream()
                .mapToInt(entry ->
                        indices(named(entry, "valueReference", variables)).size())
                .sum();
        if (!fmi3 && root.has("numberOfEventIndicators")) {
            indicators = whole(root, "numberOfEventIndicators");
        }
        if (indicators < 0 || indicators > MOST_ELEMENTS) {
            throw refusal("its numberOfEventIndicators is not between 0 and " + MOST_ELEMENTS);
        }
        return new Equations(
                List.copyOf(states),
                indicators,
                fmi3 ? offer.flag("needsCompletedIntegratorStep") : !offer.flag("completedIntegratorStepNotNeeded"));
    }

    /** The variable that an attribute names: by value reference in FMI 3, and by its position from 1 in FMI 2. */
    private XmlElement named(XmlElement element, String attribute, List<XmlElement> variables) {
        int number = whole(element, attribute);
        XmlElement found = fmi3
                ? byReference.get(number)
                : number >= 1 && number <= variables.size() ? variables.get(number - 1) : null;
        if (found == null) {
            throw refusal("the " + attribute + " " + element.get(attribute) + " in line "
                    + element.location().line() + " names no variable");
        }
        return found;
    }

    private DefaultExperiment experiment(XmlElement offer) {
        ToDoubleFunction<String> given = attribute -> root.first("DefaultExperiment")
                .map(element -> number(attribute, element.get(attribute), Double.NaN))
                .orElse(Double.NaN);
        // Some tools write 0 for what they leave open.
        double stated = given.applyAsDouble("stepSize");
        double step =
                stated > 0 ? stated : number("fixedInternalStepSize", offer.get("fixedInternalStepSize"), Double.NaN);
        double tolerance = given.applyAsDouble("tolerance");
        return new DefaultExperiment(
                given.applyAsDouble("startTime") * timeUnit(),
                given.applyAsDouble("stopTime") * timeUnit(),
                step > 0 ? step * timeUnit() : Double.NaN,
                tolerance > 0 && tolerance < 1 ? tolerance : Double.NaN);
    }

    private List<XmlElement> contentOf(String tag) {
        return root.first(tag).map(XmlElement::children).orElse(List.of());
    }

    private void add(XmlElement variable) {
        String name = variable.get("name");
        XmlElement type = typeOf(variable);
        int reference = whole(variable, "valueReference");
        Port.Kind kind = kind(variable);
        if (variable.get("initial").equals("approx")) {
            indices(variable).forEach(index -> guesses.add(name + index));
        }
        if (type.tag().equals("String") && kind == Port.Kind.INPUT) {
            textInputs.add(name);
        }
        if (type.tag().equals("Clock") && kind == Port.Kind.INPUT) {
            throw refusal("has the input clock '" + name + "', which this master cannot tick; export the model"
                    + " without input clocks");
        }
        NumberType number = NumberType.tagged(type.tag()).orElse(null);
        boolean array = !variable.all("Dimension").isEmpty();
        boolean clocked = !variable.get("clocks").isBlank();
        if (number == null || clocked) {
            if (type.tag().equals("String") && !array && !clocked && settable(variable) != Port.Settable.NEVER) {
                texts.put(name, reference);
                variable.all("Alias").forEach(alias -> texts.put(alias.get("name"), reference));
            } else if (kind == Port.Kind.INPUT || kind == Port.Kind.OUTPUT) {
                leftOut.add(name);
            }
            return;
        }
        List<String> indices = indices(variable);
        List<String> starts = List.of(type.get("start").strip().split("\\s+", -1));
        if (starts.size() != 1 && starts.size() < indices.size()) {
            throw refusal("'" + name + "' has " + indices.size() + " elements, but " + starts.size() + " start values");
        }
        boolean continuous = number.valueType() == ValueType.REAL
                && List.of("", "continuous").contains(variable.get("variability"));
        ModelVariable whole = new ModelVariable(reference, number, ports.size(), indices.size(), array, continuous);
        for (int i = 0; i < indices.size(); i++) {
            ports.add(port(variable, name + indices.get(i), number, starts.get(starts.size() == 1 ? 0 : i)));
            stored.add(whole);
        }
        for (XmlElement alias : variable.all("Alias")) {
            ModelVariable second =
                    new ModelVariable(reference, number, ports.size(), indices.size(), array, continuous);
            for (int i = 0; i < indices.size(); i++) {
                ports.add(ports.get(whole.firstPort() + i)
                        .renamed(alias.get("name") + indices.get(i))
                        .as(Port.Kind.LOCAL));
                stored.add(second);
            }
        }
    }

    /** {@code [1,1]}, {@code [1,2]}, ... in the order in which FMI 3 passes the elements. A scalar has the one index "". */
    private List<String> indices(XmlElement variable) {
        String name = variable.get("name");
        List<String> indices = List.of("");
        for (XmlElement dimension : variable.all("Dimension")) {
            XmlElement sized =
                    dimension.has("valueReference") ? byReference.get(whole(dimension, "valueReference")) : dimension;
            double size = sized == null ? Double.NaN : number(name, sized.get("start"), Double.NaN);
            if (!(size >= 0 && ports.size() + size * indices.size() <= MOST_ELEMENTS)) {
                throw refusal("the array '" + name + "' has no size, or takes the model past the limit of "
                        + MOST_ELEMENTS + " values");
            }
            List<String> longer = new ArrayList<>();
            for (String outer : indices) {
                for (int i = 1; i <= size; i++) {
                    longer.add(outer + "," + i);
                }
            }
            indices = longer;
        }
        return indices.stream()
                .map(index -> index.isEmpty() ? "" : "[" + index.substring(1) + "]")
                .toList();
    }

    private Port port(XmlElement variable, String name, NumberType number, String start) {
        XmlElement type = typeOf(variable);
        Port.Kind kind = kind(variable);
        Port.Settable settable = settable(variable);
        // An exported net has plain integers, and names their values in an annotation.
        XmlElement meaning = variable.all("Annotations", fmi3 ? "Annotation" : "Tool").stream()
                .filter(annotation -> annotation.get(fmi3 ? "type" : "name").equals("org.petrifmu"))
                .flatMap(annotation -> annotation.all("Meaning").stream())
                .findFirst()
                .orElse(null);
        double min = number(name, inherited(type, "min"), Double.NEGATIVE_INFINITY);
        double max = number(name, inherited(type, "max"), Double.POSITIVE_INFINITY);
        // A port without bounds is a double, or an integer of 32 bits.
        if (!List.of(NumberType.INTEGER, NumberType.INT32, NumberType.BOOLEAN, NumberType.ENUMERATION)
                .contains(number)) {
            min = Math.max(min, number.min);
            max = Math.min(max, number.max);
        }
        return new Port(
                name,
                kind,
                settable,
                number.valueType(),
                units.unit(inherited(meaning == null ? type : meaning, "unit")),
                List.of("true", "1").contains(inherited(type, "relativeQuantity")),
                (meaning == null ? variable : meaning).get("description"),
                labels(meaning == null ? type : meaning),
                number(name, start, Double.NaN),
                min,
                max,
                role(name, kind, settable),
                meaning != null && meaning.flag("fitted"));
    }

    private static Port.Kind kind(XmlElement variable) {
        return switch (variable.get("causality")) {
            case "input" -> Port.Kind.INPUT;
            case "output" -> Port.Kind.OUTPUT;
            case "parameter", "calculatedParameter", "structuralParameter" -> Port.Kind.PARAMETER;
            default -> Port.Kind.LOCAL;
        };
    }

    private Port.Settable settable(XmlElement variable) {
        String causality = variable.get("causality");
        String variability = variable.get("variability");
        if (causality.equals("input") || (causality.equals("parameter") && variability.equals("tunable"))) {
            return Port.Settable.ALWAYS;
        }
        boolean hasStart = causality.equals("parameter") || typeOf(variable).has("start");
        // A structural parameter would change the sizes of arrays, and with them the ports.
        boolean fixed = variability.equals("constant") || causality.equals("structuralParameter");
        return hasStart && !fixed ? Port.Settable.BEFORE_START : Port.Settable.NEVER;
    }

    private @Nullable Role role(String name, Port.Kind kind, Port.Settable settable) {
        if (!exportedNet) {
            return null;
        }
        return switch (kind) {
            case INPUT -> name.startsWith("inject.") ? Role.INJECT : Role.INPUT;
            case OUTPUT ->
                switch (name.substring(0, name.indexOf('.') + 1)) {
                    case "reward." -> Role.REWARD;
                    case "marking." -> Role.MARKING;
                    case "fired." -> Role.FIRED;
                    default -> Role.OUTPUT;
                };
            case PARAMETER ->
                switch (name) {
                    case "seed" -> Role.SEED;
                    case "stream" -> Role.STREAM;
                    default -> settable == Port.Settable.NEVER ? Role.CALCULATED_PARAMETER : Role.PARAMETER;
                };
            case LOCAL -> settable == Port.Settable.NEVER ? Role.CONSTANT : null;
        };
    }

    private Map<Integer, String> labels(XmlElement type) {
        Map<Integer, String> labels = new TreeMap<>();
        for (XmlElement item :
                declaredTypes.getOrDefault(type.get("declaredType"), type).all("Item")) {
            labels.put(whole(item, "value"), item.get("name"));
        }
        return Collections.unmodifiableMap(labels);
    }

    private String inherited(XmlElement type, String attribute) {
        XmlElement declared = declaredTypes.getOrDefault(type.get("declaredType"), type);
        return (type.has(attribute) ? type : declared).get(attribute).strip();
    }

    /** FMI 2 gives the type in an element of its own. */
    private XmlElement typeOf(XmlElement owner) {
        if (fmi3) {
            return owner;
        }
        return owner.children().stream()
                .filter(child -> child.tag().matches("Real|Integer|Boolean|Enumeration|String"))
                .findFirst()
                .orElseThrow(() -> refusal("'" + owner.get("name") + "' has no type"));
    }

    private double number(String variable, String text, double absent) {
        try {
            return switch (text.strip()) {
                case "" -> absent;
                case "true" -> 1;
                case "false" -> 0;
                default -> Double.parseDouble(text.replaceFirst("(?i)inf\\s*$", "Infinity"));
            };
        } catch (NumberFormatException e) {
            throw refusal("'" + variable + "' has '" + text + "' where a number belongs");
        }
    }

    /** A value reference is unsigned, and wraps around into a Java int. */
    private int whole(XmlElement element, String attribute) {
        try {
            return (int) Long.parseLong(element.get(attribute).strip());
        } catch (NumberFormatException e) {
            throw refusal((element.has("name") ? "'" + element.get("name") + "'" : element.tag())
                    + " has no whole number as its " + attribute);
        }
    }

    private BadInputException refusal(String message) {
        return new BadInputException(Code.SYNTAX, source, "modelDescription.xml", message);
    }
}
