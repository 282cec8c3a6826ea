package org.petrifmu.formats.foreign;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.formats.foreign.Term.Kind;

/** Writes another tool's expression in our language, with the meaning that the tool gives it. */
final class Translator {
    private static final Map<String, Integer> GREATSPN_ARITIES = Map.ofEntries(
            Map.entry("If", 3),
            Map.entry("Min", 2),
            Map.entry("Max", 2),
            Map.entry("Mod", 2),
            Map.entry("Pow", 2),
            Map.entry("Fract", 2),
            Map.entry("Abs", 1),
            Map.entry("Ceil", 1),
            Map.entry("Floor", 1),
            Map.entry("Round", 1),
            Map.entry("Exp", 1),
            Map.entry("Log", 1),
            Map.entry("Sqrt", 1));
    private static final Set<String> ROUNDING = Set.of("Ceil", "Floor", "Round", "ceil", "floor");
    private static final Set<String> REAL = Set.of("Exp", "Log", "Sqrt");

    final Dialect dialect;
    final Vocabulary names;
    private final Consumer<String> warnings;

    Translator(Dialect dialect, Vocabulary names, Consumer<String> warnings) {
        this.dialect = dialect;
        this.names = names;
        this.warnings = warnings;
    }

    void warn(String message) {
        warnings.accept(message);
    }

    /** For a rate, a weight or a condition. */
    Translation real(Term term) {
        return code(term, false);
    }

    /** For a marking or a multiplicity, where GreatSPN's division truncates. */
    Translation integer(Term term) {
        return code(term, dialect == Dialect.GREATSPN);
    }

    private Translation code(Term term, boolean integer) {
        return with(term, integer, part -> code(part, integer));
    }

    /** The term's own operation, on operands that the caller translates. */
    Translation with(Term term, boolean integer, Function<Term, Translation> operand) {
        return switch (term.kind()) {
            case NUMBER, TRUTH -> Translation.atom(term.text());
            case NAME -> Translation.atom(names.value(term.text()));
            case TOKENS -> tokens(term);
            case CAPACITY -> capacity(term.text());
            case GROUP -> operand.apply(term.part(0));
            case NEGATION -> operand.apply(term.part(0)).negated();
            case NOT -> real(term.part(0)).not();
            case CHOICE -> choice(term, operand);
            case CHAIN -> term.isCondition() ? condition(term) : arithmetic(term, integer, operand);
            case CALL -> call(term, integer, operand);
            case QUERY -> throw new Untranslatable(term.text() + "{...} can only stand in a measure");
            case GIVEN -> throw new Untranslatable("'x IF c' can only stand in a measure, outside any condition");
        };
    }

    private Translation choice(Term term, Function<Term, Translation> operand) {
        return Translation.call("if", real(term.part(0)), operand.apply(term.part(1)), operand.apply(term.part(2)));
    }

    private Translation tokens(Term term) {
        String place = names.place(term.text());
        String tokenClass =
                term.parts().isEmpty() ? names.tokenClass : term.part(0).text();
        if (!tokenClass.equals(names.tokenClass) && !names.idleClasses.contains(tokenClass)) {
            throw new Untranslatable("unknown token class '" + tokenClass + "'");
        }
        return Translation.atom(tokenClass.equals(names.tokenClass) ? place : "0");
    }

    private Translation capacity(String place) {
        String capacity = names.capacities.get(place);
        if (capacity == null) {
            throw new Untranslatable("unknown place '" + place + "'");
        }
        return Translation.atom(capacity);
    }

    private Translation condition(Term chain) {
        // Two integer expressions are compared as integers, wherever the comparison stands.
        boolean integers = dialect == Dialect.GREATSPN && chain.parts().stream().allMatch(this::isInteger);
        Translation result = code(chain.part(0), integers);
        for (int i = 1; i < chain.parts().size(); i++) {
            Translation right = code(chain.part(i), integers);
            String operator = chain.operators().get(i - 1);
            result = switch (operator) {
                case "->" -> result.not().join("or", right);
                case "<->" -> result.not().join("==", right.not());
                default -> result.join(operator, right);
            };
        }
        return result;
    }

    private Translation arithmetic(Term chain, boolean integer, Function<Term, Translation> operand) {
        List<Term> parts = chain.parts();
        if (dialect == Dialect.GREATSPN
                && chain.isSum()
                && parts.subList(0, parts.size() - 1).stream().anyMatch(Translator::hasBareSign)) {
            warn("'-a + b' is read as (-a) + b, but GreatSPN's grammar makes it -(a + b); add brackets");
        }
        Translation result = operand.apply(parts.get(0));
        boolean whole = isInteger(parts.get(0));
        boolean signed = mayBeNegative(parts.get(0));
        for (int i = 1; i < parts.size(); i++) {
            String operator = chain.operators().get(i - 1);
            whole &= isInteger(parts.get(i));
            signed |= mayBeNegative(parts.get(i));
            result = result.join(operator, operand.apply(parts.get(i)));
            if (operator.equals("/") && whole && integer) {
                result = result.truncated(signed);
            } else if (operator.equals("/")
                    && whole
                    && dialect == Dialect.GREATSPN
                    && parts.get(0).holds(names::readsMarking)) {
                warn("a token count is divided as a real number, but GreatSPN may truncate it; "
                        + "write the divisor as a real, or use Floor");
            }
        }
        return result;
    }

    private static boolean hasBareSign(Term term) {
        return term.kind() == Kind.NEGATION
                || (term.isProduct() && term.parts().stream().anyMatch(Translator::hasBareSign));
    }

    private Translation call(Term call, boolean integer, Function<Term, Translation> operand) {
        String function = call.text();
        checkArity(call);
        if (function.equals("If")) {
            return choice(call, operand);
        }
        // What is rounded is a real position, even within an integer one.
        Translation a = integer && (ROUNDING.contains(function) || REAL.contains(function))
                ? real(call.part(0))
                : operand.apply(call.part(0));
        Translation b = call.parts().size() > 1 ? operand.apply(call.part(1)) : a;
        boolean truncating = integer && isInteger(call);
        return switch (function) {
            case "Min", "Max" -> Translation.call(function.equals("Min") ? "min" : "max", a, b);
            case "Mod" -> a.join("-", b.join("*", a.join("/", b).truncated(mayBeNegative(call))));
            case "Fract" -> truncating ? a.join("/", b).truncated(mayBeNegative(call)) : a.join("/", b);
            case "Pow", "^" ->
                truncating && mayBeNegative(call.part(1))
                        ? a.join("^", b).truncated(mayBeNegative(call.part(0)))
                        : a.join("^", b);
            case "Round" -> Translation.call("floor", a.join("+", Translation.atom("0.5")));
            default -> Translation.call(function.toLowerCase(Locale.ROOT), a);
        };
    }

    private void checkArity(Term call) {
        String function = call.text();
        Integer arity = function.equals("^")
                ? Integer.valueOf(2)
                : dialect == Dialect.GREATSPN
                        ? GREATSPN_ARITIES.get(function)
                        : Map.of("ceil", 1, "floor", 1).get(function);
        if (arity == null) {
            throw new Untranslatable("the function '" + function + "' is not supported");
        }
        if (arity != call.parts().size()) {
            throw new Untranslatable(function + " takes " + Numbers.count(arity, "argument"));
        }
    }

    /** Whether the term is of integer type; a quotient of integers is, in GreatSPN alone. */
    boolean isInteger(Term term) {
        return switch (term.kind()) {
            case NUMBER -> term.text().chars().allMatch(Character::isDigit);
            case NAME -> names.integers.contains(term.text());
            case TOKENS, CAPACITY -> true;
            case TRUTH, NOT, QUERY, GIVEN -> false;
            case GROUP, NEGATION -> isInteger(term.part(0));
            case CHOICE -> isInteger(term.part(1)) && isInteger(term.part(2));
            case CHAIN ->
                !term.isCondition()
                        && (dialect == Dialect.GREATSPN || !term.operators().contains("/"))
                        && term.parts().stream().allMatch(this::isInteger);
            case CALL ->
                ROUNDING.contains(term.text())
                        || (!REAL.contains(term.text())
                                && term.parts().stream()
                                        .skip(term.text().equals("If") ? 1 : 0)
                                        .allMatch(this::isInteger));
        };
    }

    /** A named value counts, since it can be set to anything. */
    private static boolean mayBeNegative(Term term) {
        return term.holds(part -> part.kind() == Kind.NEGATION
                || part.kind() == Kind.NAME
                || part.text().equals("Log")
                || part.operators().contains("-"));
    }
}
