package org.petrifmu.io.unit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.petrifmu.io.xml.XmlElement;

/** The units that one file defines: the {@code UnitDefinitions} of an FMU, or the {@code Units} of an SSD or SSV file. */
public record UnitDefinitions(Map<String, BaseUnit> byName) {
    public static final UnitDefinitions NONE = new UnitDefinitions(Map.of());

    /** Reads elements {@code Unit}. A faulty one is an error only where a conversion needs it. */
    public static UnitDefinitions read(List<XmlElement> units) {
        Map<String, BaseUnit> byName = new HashMap<>();
        for (XmlElement unit : units) {
            unit.first("BaseUnit")
                    .map(BaseUnit::read)
                    .filter(base -> !base.isEmpty())
                    .ifPresent(base -> byName.put(bare(unit.get("name")), base));
        }
        return new UnitDefinitions(Map.copyOf(byName));
    }

    /** The unit of this name, as the file means it. */
    public DeclaredUnit unit(String name) {
        return new DeclaredUnit(bare(name), this);
    }

    /** These definitions, and the others for the names that these lack. */
    public UnitDefinitions or(UnitDefinitions others) {
        Map<String, BaseUnit> all = new HashMap<>(others.byName);
        all.putAll(byName);
        return new UnitDefinitions(Map.copyOf(all));
    }

    Optional<BaseUnit> of(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Some tools write {@code [m]} for {@code m}. */
    private static String bare(String name) {
        String text = name.strip();
        boolean bracketed = text.startsWith("[") && text.indexOf(']') == text.length() - 1;
        return bracketed ? text.substring(1, text.length() - 1).strip() : text;
    }
}
