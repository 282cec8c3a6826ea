package org.petrifmu.adapters.fmu;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.petrifmu.adapters.cosim.Port;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.net.ValueType;
import org.petrifmu.engine.net.Variable.Role;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads a model description. JavaFMI's own reader will not do: it drops the values of enumeration items,
 * takes a missing bound for 0, and follows external entities.
 */
final class DescriptionReader {
    private static final List<String> TYPES = List.of("Real", "Integer", "Boolean", "Enumeration", "String");

    /** An exported net has plain integers, and names their values at the end of the description. */
    private static final Pattern NAMED_VALUES = Pattern.compile("(?s)(?:(.*) \\()?0 = ([^()]*)\\)?");

    private final Location source;
    private final Map<String, Element> declaredTypes = new HashMap<>();
    private boolean exportedNet;

    private DescriptionReader(Location source) {
        this.source = source;
    }

    static ModelDescription read(Path file, Location source) {
        DescriptionReader reader = new DescriptionReader(source);
        return reader.describe(reader.parse(file));
    }

    private Element parse(Path file) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(file.toFile()).getDocumentElement();
        } catch (SAXParseException e) {
            throw refusal("is not well-formed XML at line " + e.getLineNumber() + ": " + e.getMessage());
        } catch (SAXException | IOException e) {
            throw refusal("cannot be read: " + e.getMessage());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    private ModelDescription describe(Element root) {
        String version = root.getAttribute("fmiVersion");
        if (!version.startsWith("2.")) {
            throw refusal("has fmiVersion '" + version + "'; export the model as FMI 2.0 for co-simulation");
        }
        Element interfaceType = children(root, "CoSimulation").stream()
                .findFirst()
                .orElseThrow(() -> refusal("offers no co-simulation; export the model for co-simulation, not for"
                        + " model exchange alone"));
        String identifier = interfaceType.getAttribute("modelIdentifier");
        if (!identifier.matches("[\\w-][\\w.-]*")) {
            throw refusal("its modelIdentifier '" + identifier + "' is no name of a library");
        }
        for (Element type : children(root, "TypeDefinitions", "SimpleType")) {
            declaredTypes.put(type.getAttribute("name"), typeOf(type));
        }
        List<Element> variables = children(root, "ModelVariables", "ScalarVariable");
        Set<String> names = new HashSet<>();
        for (Element variable : variables) {
            if (!names.add(variable.getAttribute("name"))) {
                throw refusal("declares the variable '" + variable.getAttribute("name") + "' twice");
            }
        }
        exportedNet = root.getAttribute("generationTool").startsWith("petrifmu")
                && names.containsAll(List.of("seed", "stream"));
        List<Port> ports = new ArrayList<>();
        List<Integer> references = new ArrayList<>();
        Map<String, Integer> texts = new HashMap<>();
        for (Element variable : variables) {
            Element type = typeOf(variable);
            int reference = whole(variable, "valueReference");
            if (!type.getTagName().equals("String")) {
                ports.add(port(variable, type));
                references.add(reference);
            } else if (settable(variable, type) != Port.Settable.NEVER) {
                texts.put(variable.getAttribute("name"), reference);
            }
        }
        return new ModelDescription(
                root.getAttribute("guid"),
                identifier,
                flag(interfaceType, "canHandleVariableCommunicationStepSize"),
                flag(interfaceType, "canGetAndSetFMUstate"),
                flag(interfaceType, "canBeInstantiatedOnlyOncePerProcess"),
                children(root, "LogCategories", "Category").stream()
                        .map(category -> category.getAttribute("name"))
                        .toList(),
                List.copyOf(ports),
                references.stream().mapToInt(Integer::intValue).toArray(),
                Map.copyOf(texts));
    }

    private Port port(Element variable, Element type) {
        String name = variable.getAttribute("name");
        Port.Kind kind =
                switch (variable.getAttribute("causality")) {
                    case "input" -> Port.Kind.INPUT;
                    case "output" -> Port.Kind.OUTPUT;
                    case "parameter", "calculatedParameter" -> Port.Kind.PARAMETER;
                    default -> Port.Kind.LOCAL;
                };
        ValueType valueType =
                switch (type.getTagName()) {
                    case "Real" -> ValueType.REAL;
                    case "Boolean" -> ValueType.BOOLEAN;
                    default -> ValueType.INTEGER;
                };
        Port.Settable settable = settable(variable, type);
        String description = variable.getAttribute("description");
        Map<Integer, String> labels = labels(type);
        Matcher named = NAMED_VALUES.matcher(description);
        if (exportedNet && valueType == ValueType.INTEGER && named.matches()) {
            description = named.group(1) == null ? "" : named.group(1);
            labels = Port.numbered(List.of(named.group(2).split(", \\d+ = ", -1)));
        }
        return new Port(
                name,
                kind,
                settable,
                valueType,
                inherited(type, "unit"),
                description,
                labels,
                number(name, type.getAttribute("start"), Double.NaN),
                number(name, inherited(type, "min"), Double.NEGATIVE_INFINITY),
                number(name, inherited(type, "max"), Double.POSITIVE_INFINITY),
                role(name, kind, settable));
    }

    private static Port.Settable settable(Element variable, Element type) {
        String causality = variable.getAttribute("causality");
        String variability = variable.getAttribute("variability");
        if (causality.equals("input") || (causality.equals("parameter") && variability.equals("tunable"))) {
            return Port.Settable.ALWAYS;
        }
        boolean hasStart = causality.equals("parameter") || type.hasAttribute("start");
        return hasStart && !variability.equals("constant") ? Port.Settable.BEFORE_START : Port.Settable.NEVER;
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

    private Map<Integer, String> labels(Element type) {
        Map<Integer, String> labels = new TreeMap<>();
        Element declared = declaredTypes.getOrDefault(type.getAttribute("declaredType"), type);
        for (Element item : children(declared, "Item")) {
            labels.put(whole(item, "value"), item.getAttribute("name"));
        }
        return Collections.unmodifiableMap(labels);
    }

    private String inherited(Element type, String attribute) {
        Element declared = declaredTypes.getOrDefault(type.getAttribute("declaredType"), type);
        return (type.hasAttribute(attribute) ? type : declared)
                .getAttribute(attribute)
                .strip();
    }

    private Element typeOf(Element owner) {
        return TYPES.stream()
                .flatMap(type -> children(owner, type).stream())
                .findFirst()
                .orElseThrow(() -> refusal("'" + owner.getAttribute("name") + "' has no type"));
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
    private int whole(Element element, String attribute) {
        try {
            return (int) Long.parseLong(element.getAttribute(attribute).strip());
        } catch (NumberFormatException e) {
            throw refusal("'" + element.getAttribute("name") + "' has no whole number as its " + attribute);
        }
    }

    private static boolean flag(Element element, String attribute) {
        return List.of("true", "1").contains(element.getAttribute(attribute).strip());
    }

    private static List<Element> children(Element parent, String... path) {
        List<Element> level = List.of(parent);
        for (String tag : path) {
            List<Element> next = new ArrayList<>();
            for (Element element : level) {
                for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
                    if (node instanceof Element child && child.getTagName().equals(tag)) {
                        next.add(child);
                    }
                }
            }
            level = next;
        }
        return level;
    }

    private BadInputException refusal(String message) {
        return new BadInputException(source, "modelDescription.xml", message);
    }
}
