package org.petrifmu.formats.foreign;

import java.util.Arrays;
import java.util.stream.Collectors;

/** An expression in our language, with how tightly it binds, so that it gets no more brackets than it needs. */
record Code(String text, Level level) {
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

    Code {
        if (text.length() > LONGEST) {
            throw new Untranslatable("written out, it is longer than " + LONGEST + " characters");
        }
    }

    static Code atom(String text) {
        return new Code(text, Level.ATOM);
    }

    static Code call(String function, Code... arguments) {
        return atom(Arrays.stream(arguments).map(Code::text).collect(Collectors.joining(", ", function + "(", ")")));
    }

    Code join(String operator, Code right) {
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
        return new Code(within(fromTheLeft ? joint : tighter) + " " + operator + " " + right.within(tighter), joint);
    }

    Code negated() {
        return new Code("-" + within(Level.POWER), Level.SIGN);
    }

    Code not() {
        return new Code("not " + within(Level.ATOM), Level.NOT);
    }

    /** Rounded toward zero. */
    Code truncated(boolean mayBeNegative) {
        return mayBeNegative
                ? call("if", join("<", atom("0")), call("ceil", this), call("floor", this))
                : call("floor", this);
    }

    private String within(Level least) {
        return level.compareTo(least) < 0 ? "(" + text + ")" : text;
    }
}
