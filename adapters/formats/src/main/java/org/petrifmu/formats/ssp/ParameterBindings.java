package org.petrifmu.formats.ssp;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.unit.UnitDefinitions;
import org.petrifmu.io.xml.XmlElement;

/**
 * Reads the parameter bindings of a component or a system: values (SSV) and their mappings (SSM).
 *
 * @param depth how many systems lie around their owner
 */
record ParameterBindings(Attributes attributes, UnitDefinitions systemUnits, int depth) {
    private static final Set<String> WORDS = Set.of("Boolean", "String", "Enumeration");

    /**
     * A value for the variable of this name.
     *
     * @param typed the element that holds the value
     * @param unit none if it is not to be converted
     * @param after what is applied after the conversion
     */
    record Value(
            String name,
            String text,
            XmlElement parameter,
            XmlElement typed,
            DeclaredUnit unit,
            LinearTransformation after,
            int depth) {
        boolean isNumber() {
            return !WORDS.contains(typed.tag());
        }
    }

    /** In the order in which they apply, so that the last one for a name counts. */
    List<Value> of(XmlElement owner) {
        List<Value> values = new ArrayList<>();
        for (XmlElement binding : owner.all("ParameterBindings", "ParameterBinding")) {
            XmlElement set = content(binding, "application/x-ssp-parameter-set", "ParameterValues", "ParameterSet");
            if (set != null) {
                List<Value> plain = values(set, binding.get("prefix"));
                List<Value> bound = binding.first("ParameterMapping")
                        .map(mapping -> mapped(plain, mapping))
                        .orElse(plain);
                warnOfRepeats(bound);
                values.addAll(bound);
            }
        }
        return values;
    }

    /** The standard forbids two values for one name in one binding, and so does not say which counts. */
    private void warnOfRepeats(List<Value> values) {
        Map<String, Value> seen = new HashMap<>();
        for (Value value : values) {
            Value earlier = seen.put(value.name(), value);
            if (earlier != null && !earlier.text().equals(value.text())) {
                attributes.warning(
                        Code.IGNORED,
                        earlier.parameter(),
                        "is ignored, since the same binding gives '" + value.name() + "' another value later");
            }
        }
    }

    private List<Value> values(XmlElement set, String prefix) {
        UnitDefinitions units = UnitDefinitions.read(set.all("Units", "Unit")).or(systemUnits);
        List<Value> values = new ArrayList<>();
        for (XmlElement parameter : set.all("Parameters", "Parameter")) {
            XmlElement typed = parameter.children().stream()
                    .filter(child -> !List.of("Annotations", "Dimension").contains(child.tag()))
                    .findFirst()
                    .orElse(null);
            if (typed == null || !(typed.has("value") || typed.first("Value").isPresent())) {
                attributes.error(Code.MISSING, parameter, "has no value");
            } else if (typed.tag().equals("Binary")) {
                attributes.unsupported(parameter, "a binary value");
            } else {
                DeclaredUnit unit = units.unit(typed.get("unit"));
                elements(parameter, typed)
                        .forEach((index, text) -> values.add(new Value(
                                prefix + parameter.get("name") + index,
                                text,
                                parameter,
                                typed,
                                unit,
                                LinearTransformation.IDENTITY,
                                depth)));
            }
        }
        return values;
    }

    /** A parameter's values, by their indices as FMI 3 orders them: {@code [1,1]}, {@code [1,2]}. A scalar has an empty one. */
    private Map<String, String> elements(XmlElement parameter, XmlElement typed) {
        List<Integer> sizes = parameter.all("Dimension").stream()
                .map(dimension -> (int) attributes.number(dimension, "size", 0))
                .toList();
        List<String> texts = typed.has("value")
                ? sizes.isEmpty()
                        ? List.of(typed.get("value"))
                        : List.of(typed.get("value").strip().split("\\s+"))
                : typed.all("Value").stream().map(value -> value.get("value")).toList();
        if (texts.size()
                != sizes.stream().mapToDouble(size -> Math.max(0, size)).reduce(1, (a, b) -> a * b)) {
            attributes.error(
                    Code.INVALID_VALUE,
                    parameter,
                    "has " + texts.size() + " values, which does not match its Dimension");
            return Map.of();
        }
        Map<String, String> elements = new LinkedHashMap<>();
        for (String text : texts) {
            Deque<String> index = new ArrayDeque<>();
            for (int axis = sizes.size() - 1, rest = elements.size(); axis >= 0; rest /= sizes.get(axis--)) {
                index.push(Integer.toString(rest % sizes.get(axis) + 1));
            }
            elements.put(index.isEmpty() ? "" : "[" + String.join(",", index) + "]", text);
        }
        return elements;
    }

    /** With a mapping, only the values that it names apply. */
    private List<Value> mapped(List<Value> values, XmlElement reference) {
        XmlElement mapping = content(reference, "application/x-ssp-parameter-mapping", "ParameterMapping");
        List<Value> mapped = new ArrayList<>();
        for (XmlElement entry : mapping == null ? List.<XmlElement>of() : mapping.all("MappingEntry")) {
            LinearTransformation after = attributes.transformation(entry);
            String source = entry.get("source");
            int before = mapped.size();
            for (Value value : values) {
                boolean element = value.name().startsWith(source + "[")
                        && value.parameter().first("Dimension").isPresent();
                if (element || value.name().equals(source)) {
                    DeclaredUnit unit = entry.flag("suppressUnitConversion") ? DeclaredUnit.NONE : value.unit();
                    String target = entry.get("target") + value.name().substring(source.length());
                    mapped.add(new Value(target, value.text(), value.parameter(), value.typed(), unit, after, depth));
                }
            }
            // Tools write an entry with an empty source for each variable that is not mapped.
            if (mapped.size() == before && !source.isEmpty()) {
                attributes.warning(Code.IGNORED, entry, "is ignored, since its parameter set has no '" + source + "'");
            }
        }
        return mapped;
    }

    /** What an element holds at this path, or has in the file that it names; null after an error. */
    private @Nullable XmlElement content(XmlElement holder, String type, String... inline) {
        if (holder.has("type") && !holder.get("type").equals(type)) {
            attributes.unsupported(holder, "the type '" + holder.get("type") + "'");
            return null;
        }
        XmlElement content = holder.first(inline).orElse(null);
        if (!holder.get("source").isBlank()) {
            Path file = attributes.source(holder);
            if (file == null) {
                return null;
            }
            try {
                content = attributes.read(file);
            } catch (BadInputException e) {
                attributes.diagnostics().errors(e.errors());
                return null;
            }
        }
        String wanted = inline[inline.length - 1];
        if (content == null || !content.tag().equals(wanted)) {
            attributes.error(Code.MISSING, holder, "neither holds a " + wanted + " nor names a file that does");
            return null;
        }
        return content;
    }
}
