package org.petrifmu.io.unit;

import java.util.Optional;
import java.util.stream.Stream;
import org.petrifmu.io.unit.Units.Conversion;

/**
 * The unit of a variable or a value. Its file's definition counts, as FMI and SSP demand; a name that the file does
 * not define has its {@linkplain Unit usual meaning}.
 *
 * @param name empty where there is no unit
 */
public record DeclaredUnit(String name, UnitDefinitions file) {
    public static final DeclaredUnit NONE = named("");

    /** A unit from a file that defines none. */
    public static DeclaredUnit named(String name) {
        return new DeclaredUnit(name, UnitDefinitions.NONE);
    }

    /** The same name, with another file's definition of it if its own file has none. */
    public DeclaredUnit orAsIn(UnitDefinitions other) {
        return file.of(name).isEmpty() && other.of(name).isPresent() ? new DeclaredUnit(name, file.or(other)) : this;
    }

    public boolean isNone() {
        return name.isEmpty();
    }

    /** Empty if the unit is neither defined nor known. */
    public Optional<BaseUnit> baseUnit() {
        return isRedefined() ? file.of(name).filter(BaseUnit::isValid) : usual();
    }

    /** Whether its file defines it, and as something other than its usual meaning, if it has one. */
    public boolean isRedefined() {
        return file.of(name)
                .filter(own -> usual().filter(own::restates).isEmpty())
                .isPresent();
    }

    /** A warning, if a conversion rests on a definition that gives a known unit another size. That is often a mistake. */
    public Optional<String> doubt(DeclaredUnit target) {
        return Stream.of(this, target)
                .filter(unit -> !isNone() && !target.isNone() && !isSame(target) && unit.isRedefined())
                .filter(unit -> unit.usual()
                        .flatMap(known -> unit.baseUnit().flatMap(known::to))
                        .isPresent())
                .findFirst()
                .map(unit -> "converts by " + unit.describe() + ", although that is not the usual size of this unit");
    }

    /** Empty if the two measure different things, or differ and one is unknown. No unit at all converts to any. */
    public Optional<Conversion> to(DeclaredUnit target) {
        if (isNone() || target.isNone() || isSame(target)) {
            return Optional.of(Conversion.NONE);
        }
        DeclaredUnit from = orAsDefinedBy(target);
        DeclaredUnit to = target.orAsDefinedBy(this);
        if (!from.isRedefined() && !to.isRedefined()) {
            // Our own table rounds less, and tells a torque from an energy.
            return Units.conversion(name, target.name);
        }
        return from.baseUnit().flatMap(source -> to.baseUnit().flatMap(source::to));
    }

    /** One name is one unit, unless both files define it and differ in its size. */
    private boolean isSame(DeclaredUnit other) {
        BaseUnit own = file.of(name).filter(BaseUnit::isValid).orElse(null);
        BaseUnit theirs = other.file.of(name).filter(BaseUnit::isValid).orElse(null);
        return name.equals(other.name) && (own == null || theirs == null || own.hasSizeOf(theirs));
    }

    /** A name that has no meaning here may have one in the other unit's file. */
    private DeclaredUnit orAsDefinedBy(DeclaredUnit other) {
        return Units.isKnown(name) ? this : orAsIn(other.file);
    }

    private Optional<BaseUnit> usual() {
        return Unit.named(name).map(Unit::baseUnit);
    }

    /** For messages: {@code km/h (a speed)} or {@code g/s (defined as 0.001 kg.s-1)}. */
    public String describe() {
        return isRedefined()
                ? name + " ("
                        + baseUnit().map(base -> "defined as " + base).orElse("whose definition has an invalid number")
                        + ")"
                : Units.describe(name);
    }
}
