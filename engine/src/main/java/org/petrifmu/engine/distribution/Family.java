package org.petrifmu.engine.distribution;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Arithmetic;

/**
 * The elementary distributions. Mixtures, the bathtub among them, are weighted lists of these.
 *
 * <p>A switch over the families has no default, in Java or in C, so that the compilers name every place that a new one
 * needs.
 */
public enum Family {
    DETERMINISTIC("a finite value", "value"),
    EXPONENTIAL("mean > 0", "mean"),
    UNIFORM("min <= max", "min", "max"),
    TRIANGULAR("min <= mode <= max", "min", "mode", "max"),
    ERLANG("a whole number of phases >= 1 and mean > 0", "phases", "mean"),
    GAMMA("shape > 0 and scale > 0", "shape", "scale"),
    WEIBULL("scale > 0 and shape > 0", "scale", "shape", "location"),
    NORMAL("sd >= 0", "mean", "sd"),
    LOGNORMAL("sigma >= 0", "mu", "sigma");

    public static final int MAX_ARGUMENTS = 3;

    private final String requirement;
    private final String argumentNames;

    Family(String requirement, String... arguments) {
        this.requirement = requirement;
        this.argumentNames = String.join(" ", arguments);
    }

    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<String> arguments() {
        return List.of(argumentNames.split(" "));
    }

    /** What {@link #accepts} asks for, in words. */
    public String requirement(boolean delay) {
        if (!delay) {
            return requirement;
        }
        return requirement
                + switch (this) {
                    case DETERMINISTIC -> " >= 0";
                    case UNIFORM, TRIANGULAR -> " and min >= 0";
                    case WEIBULL -> " and location >= 0";
                    case NORMAL -> " and mean >= -10 sd";
                    case EXPONENTIAL, ERLANG, GAMMA, LOGNORMAL -> "";
                };
    }

    /** Whether these are arguments of this family; a delay also must not be negative. Unused ones are 0. */
    public boolean accepts(double a, double b, double c, boolean delay) {
        if (!Double.isFinite(a) || !Double.isFinite(b) || !Double.isFinite(c)) {
            return false;
        }
        return switch (this) {
            case DETERMINISTIC -> !delay || a >= 0;
            case EXPONENTIAL -> a > 0;
            case UNIFORM -> a <= b && (!delay || a >= 0);
            case TRIANGULAR -> a <= b && b <= c && (!delay || a >= 0);
            case ERLANG -> Arithmetic.count(a) >= 1 && b > 0;
            case GAMMA -> a > 0 && b > 0;
            case WEIBULL -> a > 0 && b > 0 && (!delay || c >= 0);
            case NORMAL -> b >= 0 && (!delay || a >= -10 * b);
            case LOGNORMAL -> b >= 0;
        };
    }

    /** Says why {@link #accepts} refused. */
    public String refusal(double a, double b, double c, boolean delay) {
        double[] values = {a, b, c};
        StringJoiner call = new StringJoiner(", ", keyword() + "(", ")");
        List<String> names = arguments();
        for (int i = 0; i < names.size(); i++) {
            call.add(names.get(i) + "=" + Numbers.format(values[i]));
        }
        return call + " needs " + requirement(delay);
    }
}
