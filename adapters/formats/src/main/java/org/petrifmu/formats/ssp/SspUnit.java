package org.petrifmu.formats.ssp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.petrifmu.io.unit.Unit;
import org.petrifmu.io.unit.Units;
import org.petrifmu.io.xml.XmlElement;

/**
 * A unit as SSP defines one.
 *
 * @param name empty where there is no unit
 * @param exponents of the SI base units, without zeros; null if the unit is neither defined nor known
 * @param toSi the map to those base units
 */
record SspUnit(String name, @Nullable Map<String, Integer> exponents, LinearTransformation toSi) {
    static final SspUnit NONE = new SspUnit("", null, LinearTransformation.IDENTITY);
    private static final List<String> BASE_UNITS = List.of("kg", "m", "s", "A", "K", "mol", "cd", "rad");

    /** The units that an SSD or SSV file defines. */
    static Map<String, SspUnit> definedIn(XmlElement root, Attributes attributes) {
        Map<String, SspUnit> units = new HashMap<>();
        for (XmlElement unit : root.all("Units", "Unit")) {
            for (XmlElement base : unit.all("BaseUnit")) {
                Map<String, Integer> exponents = new TreeMap<>();
                BASE_UNITS.forEach(name -> exponents.put(name, (int) attributes.number(base, name, 0)));
                exponents.values().removeIf(exponent -> exponent == 0);
                LinearTransformation toSi = new LinearTransformation(
                        attributes.number(base, "factor", 1), attributes.number(base, "offset", 0));
                // Some tools write an empty definition for every unit, which would make them all equal to 1.
                if (!exponents.isEmpty() || !toSi.isIdentity()) {
                    units.put(unit.get("name"), new SspUnit(unit.get("name"), exponents, toSi));
                }
            }
        }
        return units;
    }

    /** By the file's definition, or else by ours. */
    static SspUnit named(String name, Map<String, SspUnit> defined) {
        SspUnit own = defined.get(name);
        Unit known = Unit.named(name).orElse(null);
        if (own != null || known == null) {
            return own != null ? own : new SspUnit(name, null, LinearTransformation.IDENTITY);
        }
        double factor = known.numerator() / known.denominator();
        return new SspUnit(
                name,
                new TreeMap<>(known.quantity().baseUnits()),
                new LinearTransformation(factor, factor * known.shift()));
    }

    boolean isNone() {
        return name.isEmpty();
    }

    /** Empty if the two measure different things, or differ and one is unknown. No unit at all converts to any. */
    Optional<LinearTransformation> to(SspUnit target) {
        if (isNone() || target.isNone() || equals(target)) {
            return Optional.of(LinearTransformation.IDENTITY);
        }
        if (exponents == null || target.exponents == null) {
            return name.equals(target.name) ? Optional.of(LinearTransformation.IDENTITY) : Optional.empty();
        }
        if (equals(named(name, Map.of())) && target.equals(named(target.name, Map.of()))) {
            // Our own table rounds less, and tells a torque from an energy.
            return Units.conversion(name, target.name).map(LinearTransformation::of);
        }
        double scale = target.toSi.factor();
        LinearTransformation map =
                new LinearTransformation(toSi.factor() / scale, (toSi.offset() - target.toSi.offset()) / scale);
        return exponents.equals(target.exponents) ? Optional.of(map) : Optional.empty();
    }
}
