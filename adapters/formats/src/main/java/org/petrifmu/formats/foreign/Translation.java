package org.petrifmu.formats.foreign;

import java.util.Arrays;
import java.util.stream.Collectors;

/** An expression in our language, with how tightly it binds, so that it gets no more brackets than it needs. */
record Translation(String text, Level level) {
    /** Truncation repeats its operand, so nested divisions would double in length at each level. */
    private static final int LONGEST = 200_000;

    enum Level {
        OR,
        AND,
        NOT,
        COMPARISON,
        SUM,
        PRODUCT,
        SIGN,
        POWER,
        ATOM
    }

    Translation {
        if (text.length() > LONGEST) {
            throw new Untranslatable("written out, it is longer than " + LONGEST + " characters");
        }
    }

    static Translation atom(String text) {
        return new Translation(text, Level.ATOM);
    }

    static Translation call(String function, Translation... arguments) {
        return atom(
                Arrays.stream(arguments).map(Translation::text).collect(Collectors.joining(", ", function + "(", ")")));
    }

    Translation join(String operator, Translation right) {
        Level joint =
                switch (operator) {
                    case "or" -> Level.OR;
                    case "and" -> Level.AND;
                    case "+", "-" -> Level.SUM;
                    case "*", "/" -> Level.PRODUCT;
                    case "^" -> Level.POWER;
                    default -> Level.COMPARISON;
                };
        Level tighter = Level.values()[joint.ordinal() + 1];
        boolean fromTheLeft = joint != Level.COMPARISON && joint != Level.POWER;
        return new Translation(
                within(fromTheLeft ? joint : tighter) + " " + operator + " " + right.within(tighter), joint);
    }

    Translation negated() {
        return new Translation("-" + within(Level.POWER), Level.SIGN);
    }

    Translation not() {
        return new Translation("not " + within(Level.ATOM), Level.NOT);
    }

    /** Rounded toward zero. */
    Translation truncated(boolean mayBeNegative) {
        return mayBeNegative
                ? call("if", join("<", atom("0")), call("ceil", this), call("floor", this))
                : call("floor", this);
    }

    private String within(Level least) {
        return level.compareTo(least) < 0 ? "(" + text + ")" : text;
    }
}
