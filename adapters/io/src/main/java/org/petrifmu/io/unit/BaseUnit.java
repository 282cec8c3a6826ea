package org.petrifmu.io.unit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.io.text.DecimalMark;
import org.petrifmu.io.unit.Units.Conversion;
import org.petrifmu.io.xml.XmlElement;
import org.petrifmu.io.xml.XmlWriter;

/**
 * The definition of a unit in FMI and SSP. A value v is {@code factor * v + offset} in the product of the base units.
 *
 * @param exponents by base unit, without zeros
 * @param factor NaN if the definition cannot be read
 */
public record BaseUnit(Map<String, Integer> exponents, double factor, double offset) {
    private static final String ANGLE = "rad";
    private static final List<String> NAMES = List.of("kg", "m", "s", "A", "K", "mol", "cd", ANGLE);

    /** Some tools write a factor with six digits. */
    private static final double ROUNDING = 1e-5;

    /** Reads an element {@code BaseUnit}. */
    static BaseUnit read(XmlElement element) {
        Map<String, Integer> exponents = new HashMap<>();
        double factor = number(element, "factor", 1);
        double offset = number(element, "offset", 0);
        boolean valid = Double.isFinite(factor + offset) && factor != 0;
        for (String name : NAMES) {
            double exponent = number(element, name, 0);
            valid &= exponent == (int) exponent;
            if (exponent != 0) {
                exponents.put(name, (int) exponent);
            }
        }
        return new BaseUnit(Map.copyOf(exponents), valid ? factor : Double.NaN, offset);
    }

    private static double number(XmlElement element, String attribute, double absent) {
        return element.has(attribute)
                ? DecimalMark.POINT.parsePlain(element.get(attribute).strip())
                : absent;
    }

    /** Writes an element of this tag, and leaves out the attributes that have their default. */
    public void write(XmlWriter xml, String tag) {
        xml.start(tag);
        NAMES.stream().filter(exponents::containsKey).forEach(name -> xml.attribute(name, exponent(name)));
        if (factor != 1) {
            xml.attribute("factor", factor);
        }
        if (offset != 0) {
            xml.attribute("offset", offset);
        }
        xml.end();
    }

    boolean isValid() {
        return !Double.isNaN(factor);
    }

    /** Some tools write an empty definition for every unit, which would make them all equal to 1. */
    boolean isEmpty() {
        return exponents.isEmpty() && factor == 1 && offset == 0;
    }

    /** Whether factor and offset are the other's, but for rounding. */
    boolean hasSizeOf(BaseUnit other) {
        return Math.abs(factor - other.factor) <= ROUNDING * Math.abs(factor)
                && Math.abs(offset - other.offset) <= ROUNDING * Math.abs(offset);
    }

    /** Whether this is the other but for rounding, or the other as a tool writes it that knows no base unit rad. */
    boolean restates(BaseUnit other) {
        if (exponents.equals(other.exponents)) {
            return hasSizeOf(other);
        }
        // Such a tool counts either radians or revolutions as 1.
        BaseUnit inRevolutions = new BaseUnit(exponents, factor * 2 * Math.PI, offset);
        return NAMES.stream().allMatch(name -> exponent(name) == (name.equals(ANGLE) ? 0 : other.exponent(name)))
                && (hasSizeOf(other) || inRevolutions.hasSizeOf(other));
    }

    /** Empty if the two measure different things. */
    Optional<Conversion> to(BaseUnit target) {
        return exponents.equals(target.exponents)
                ? Optional.of(new Conversion(factor / target.factor, (offset - target.offset) / target.factor))
                : Optional.empty();
    }

    private int exponent(String name) {
        return exponents.getOrDefault(name, 0);
    }

    /** For messages: {@code 0.001 kg.s-1}. */
    @Override
    public String toString() {
        String product = NAMES.stream()
                .filter(exponents::containsKey)
                .map(name -> exponent(name) == 1 ? name : name + exponent(name))
                .collect(Collectors.joining("."));
        return (Numbers.format(factor) + " " + product).strip()
                + (offset == 0 ? "" : ", offset " + Numbers.format(offset));
    }
}
