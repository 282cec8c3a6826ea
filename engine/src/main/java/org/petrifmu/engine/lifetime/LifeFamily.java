package org.petrifmu.engine.lifetime;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The distributions that can be fitted. Parameters have the names and the order that they have in a net's delay. */
public enum LifeFamily {
    EXPONENTIAL("mean"),
    WEIBULL("scale shape"),
    WEIBULL3("scale shape location"),
    NORMAL("mean sd"),
    LOGNORMAL("mu sigma"),
    BATHTUB("p scale1 shape1 scale2 shape2 location");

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

    LifeFamily(String names) {
        this.names = names;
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

    public Role role(int parameter) {
        return switch (parameters().get(parameter)) {
            case "p" -> Role.SHARE;
            case "location" -> Role.LOCATION;
            case "mu" -> Role.LOG_MEAN;
            case "mean" -> this == NORMAL ? Role.MEAN : Role.SCALE;
            case "shape", "shape1", "shape2", "sigma" -> Role.SHAPE;
            default -> Role.SCALE;
        };
    }
}
