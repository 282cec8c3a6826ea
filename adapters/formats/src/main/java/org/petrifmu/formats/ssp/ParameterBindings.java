package org.petrifmu.formats.ssp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.unit.UnitDefinitions;
import org.petrifmu.io.xml.XmlElement;

/** Reads the parameter bindings of a component or a system: values (SSV) and their mappings (SSM). */
record ParameterBindings(Attributes attributes, UnitDefinitions systemUnits) {
    private static final Set<String> WORDS = Set.of("Boolean", "String", "Enumeration");

    /**
     * A value for the variable of this name.
     *
     * @param typed the element that holds the value
     * @param unit none if it is not to be converted
     * @param after what is applied after the conversion
     */
    record Value(String name, XmlElement parameter, XmlElement typed, DeclaredUnit unit, LinearTransformation after) {
        boolean isNumber() {
            return !WORDS.contains(typed.tag());
        }

        String text() {
            return typed.first("Value").orElse(typed).get("value");
        }
    }

    /** In the order in which they apply, so that the last one for a name counts. */
    List<Value> of(XmlElement owner) {
        List<Value> values = new ArrayList<>();
        for (XmlElement binding : owner.all("ParameterBindings", "ParameterBinding")) {
            XmlElement set = content(binding, "application/x-ssp-parameter-set", "ParameterValues", "ParameterSet");
            if (set != null) {
                List<Value> plain = values(set, binding.get("prefix"));
                values.addAll(binding.first("ParameterMapping")
                        .map(mapping -> mapped(plain, mapping))
                        .orElse(plain));
            }
        }
        return values;
    }

    private List<Value> values(XmlElement set, String prefix) {
        UnitDefinitions units = UnitDefinitions.read(set.all("Units", "Unit")).or(systemUnits);
        List<Value> values = new ArrayList<>();
        for (XmlElement parameter : set.all("Parameters", "Parameter")) {
            XmlElement typed = parameter.children().stream().findFirst().orElse(null);
            if (typed == null || !(typed.has("value") || typed.first("Value").isPresent())) {
                attributes.error(Code.MISSING, parameter, "has no value");
            } else if (typed.tag().equals("Binary")) {
                attributes.unsupported(parameter, "a binary value");
            } else if (!parameter.all("Dimension").isEmpty()
                    || typed.all("Value").size() > 1) {
                attributes.unsupported(parameter, "an array value");
            } else {
                DeclaredUnit unit = units.unit(typed.get("unit"));
                values.add(new Value(
                        prefix + parameter.get("name"), parameter, typed, unit, LinearTransformation.IDENTITY));
            }
        }
        return values;
    }

    /** With a mapping, only the values that it names apply. */
    private List<Value> mapped(List<Value> values, XmlElement reference) {
        XmlElement mapping = content(reference, "application/x-ssp-parameter-mapping", "ParameterMapping");
        List<Value> mapped = new ArrayList<>();
        for (XmlElement entry : mapping == null ? List.<XmlElement>of() : mapping.all("MappingEntry")) {
            LinearTransformation after = attributes.transformation(entry);
            for (Value value : values) {
                if (value.name().equals(entry.get("source"))) {
                    DeclaredUnit unit = entry.flag("suppressUnitConversion") ? DeclaredUnit.NONE : value.unit();
                    mapped.add(new Value(entry.get("target"), value.parameter(), value.typed(), unit, after));
                }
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
