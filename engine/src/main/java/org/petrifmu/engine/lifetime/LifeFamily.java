package org.petrifmu.engine.lifetime;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The distributions that can be fitted. Parameters have the names and the order that they have in a net's delay. */
public enum LifeFamily {
    EXPONENTIAL("mean", Support.NOT_NEGATIVE),
    WEIBULL("scale shape", Support.POSITIVE),
    WEIBULL3("scale shape location", Support.ABOVE_LOCATION),
    NORMAL("mean sd", Support.REAL),
    LOGNORMAL("mu sigma", Support.POSITIVE),
    BATHTUB("p scale1 shape1 scale2 shape2 location", Support.POSITIVE);

    /** The ages at which a unit can fail. */
    public enum Support {
        REAL,
        NOT_NEGATIVE,
        POSITIVE,
        /** The parameters are a scale, a shape and the location, in this order. */
        ABOVE_LOCATION;

        boolean containsZero() {
            return this == REAL || this == NOT_NEGATIVE;
        }
    }

    /** What a parameter stands for, which fixes its range and how it changes with the unit of time. */
    public enum Role {
        SCALE,
        SHAPE,
        LOCATION,
        MEAN,
        LOG_MEAN,
        SHARE;

        public boolean allows(double value) {
            return Double.isFinite(value)
                    && switch (this) {
                        case SCALE, SHAPE -> value > 0;
                        case LOCATION -> value >= 0;
                        case SHARE -> value > 0 && value < 1;
                        case MEAN, LOG_MEAN -> true;
                    };
        }

        public boolean isTime() {
            return this == SCALE || this == LOCATION || this == MEAN;
        }

        /** The value once every time is multiplied by a factor. */
        public double rescale(double value, double factor) {
            return isTime() ? value * factor : this == LOG_MEAN ? value + Math.log(factor) : value;
        }
    }

    private final String names;
    private final Support support;

    LifeFamily(String names, Support support) {
        this.names = names;
        this.support = support;
    }

    public static Optional<LifeFamily> named(String label) {
        return Arrays.stream(values())
                .filter(family -> family.label().equalsIgnoreCase(label))
                .findFirst();
    }

    public static List<String> labels() {
        return Arrays.stream(values()).map(LifeFamily::label).toList();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<String> parameters() {
        return List.of(names.split(" "));
    }

    public Support support() {
        return support;
    }

    public Role role(int parameter) {
        List<Role> roles =
                switch (this) {
                    case EXPONENTIAL -> List.of(Role.SCALE);
                    case WEIBULL -> List.of(Role.SCALE, Role.SHAPE);
                    case WEIBULL3 -> List.of(Role.SCALE, Role.SHAPE, Role.LOCATION);
                    case NORMAL -> List.of(Role.MEAN, Role.SCALE);
                    case LOGNORMAL -> List.of(Role.LOG_MEAN, Role.SHAPE);
                    case BATHTUB -> List.of(Role.SHARE, Role.SCALE, Role.SHAPE, Role.SCALE, Role.SHAPE, Role.LOCATION);
                };
        return roles.get(parameter);
    }
}
