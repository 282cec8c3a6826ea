package org.petrifmu.engine.expression;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.petrifmu.engine.expression.Lexer.Kind;
import org.petrifmu.engine.expression.Lexer.Token;

/** Parses expressions. From the loosest binding: or, and, not, comparisons, + -, * /, unary minus, ^. */
public final class Parser {
    private static final int MAX_NESTING = 100;
    private static final String COMMENT_ADVICE =
            " (YAML reads an unquoted ' #' as a comment: drop the '#' or quote the expression)";
    private static final Map<String, Operator> COMPARISONS = Map.of(
            "<", Operator.LESS,
            "<=", Operator.AT_MOST,
            ">", Operator.GREATER,
            ">=", Operator.AT_LEAST,
            "==", Operator.EQUAL,
            "!=", Operator.UNEQUAL);

    private interface Rule {
        Syntax parse() throws SyntaxException;
    }

    private final String text;
    private final List<Token> tokens;
    private int next;
    private int nesting;

    private Parser(String text) throws SyntaxException {
        this.text = text;
        this.tokens = Lexer.tokens(text);
    }

    public static Syntax parse(String text) throws SyntaxException {
        if (text.isBlank()) {
            throw new SyntaxException("the expression is empty" + COMMENT_ADVICE);
        }
        Parser parser = new Parser(text);
        Syntax syntax = parser.disjunction();
        if (parser.peek().kind() != Kind.END) {
            throw parser.unexpected("an operator");
        }
        return syntax;
    }

    /** A name as an expression has to spell it: in backquotes unless it is plain. */
    public static String quote(String name) {
        return Lexer.isPlainName(name) ? name : "`" + name + "`";
    }

    private Syntax disjunction() throws SyntaxException {
        return chain(this::conjunction, Map.of("or", Operator.OR));
    }

    private Syntax conjunction() throws SyntaxException {
        return chain(this::negation, Map.of("and", Operator.AND));
    }

    private Syntax negation() throws SyntaxException {
        return accept("not") ? new Syntax.Operation(Operator.NOT, List.of(nested(this::negation))) : comparison();
    }

    private Syntax comparison() throws SyntaxException {
        Syntax left = sum();
        Operator operator = COMPARISONS.get(symbol());
        if (operator == null) {
            return left;
        }
        next++;
        Syntax right = sum();
        if (COMPARISONS.containsKey(symbol())) {
            throw error("comparisons do not chain; write a < b and b < c");
        }
        return new Syntax.Operation(operator, List.of(left, right));
    }

    private Syntax sum() throws SyntaxException {
        return chain(this::product, Map.of("+", Operator.ADD, "-", Operator.SUBTRACT));
    }

    private Syntax product() throws SyntaxException {
        return chain(this::signed, Map.of("*", Operator.MULTIPLY, "/", Operator.DIVIDE));
    }

    private Syntax signed() throws SyntaxException {
        if (accept("-")) {
            return new Syntax.Operation(Operator.NEGATE, List.of(nested(this::signed)));
        }
        if (accept("+")) {
            return nested(this::signed);
        }
        Syntax base = primary();
        return accept("^") ? new Syntax.Operation(Operator.POWER, List.of(base, nested(this::signed))) : base;
    }

    private Syntax primary() throws SyntaxException {
        Token token = peek();
        if (token.kind() == Kind.NUMBER) {
            return number();
        }
        if (token.kind() == Kind.NAME || token.kind() == Kind.PLACE) {
            boolean mayBeUnit = followsNumberAndSlash(token);
            next++;
            return token.kind() == Kind.NAME && accept("(")
                    ? call(token.text())
                    : new Syntax.Name(token.text(), token.kind() == Kind.PLACE, mayBeUnit);
        }
        if (accept("true") || accept("false")) {
            return new Syntax.Truth(token.text().equals("true"));
        }
        if (!accept("(")) {
            throw unexpected("a number, a name or '('");
        }
        Syntax inner = nested(this::disjunction);
        if (!accept(")")) {
            throw unexpected("')'");
        }
        return inner;
    }

    private Syntax number() throws SyntaxException {
        String digits = peek().text();
        double value = Double.parseDouble(digits);
        if (Double.isInfinite(value) || (value == 0 && new BigDecimal(digits.split("[eE]", -1)[0]).signum() != 0)) {
            throw error("the number is too " + (value == 0 ? "small" : "large"));
        }
        next++;
        Optional<QuantityUnit> unit = unit();
        return unit.isPresent() ? new Syntax.Quantity(value, unit.get()) : new Syntax.Literal(value);
    }

    /** What follows a number: {@code h}, {@code 1/h}, {@code h^-1} or {@code per h}. No name can stand there, so none is hidden. */
    private Optional<QuantityUnit> unit() throws SyntaxException {
        int at = next;
        if (peek().kind() == Kind.NUMBER
                && peek().text().equals("1")
                && tokens.get(at + 1).text().equals("/")) {
            at += 2;
        } else if (isWord(peek()) && peek().text().equalsIgnoreCase("per") && isWord(tokens.get(at + 1))) {
            at++;
        }
        Token last = tokens.get(at);
        if (!isWord(last)
                || tokens.get(at + 1).text().equals("(")
                || last.text().matches("AND|OR")) {
            return Optional.empty();
        }
        String name =
                text.substring(peek().position(), last.position() + last.text().length());
        Optional<QuantityUnit> unit = QuantityUnit.named(name);
        if (unit.isEmpty()) {
            throw error(QuantityUnit.unknown(name) + "; to multiply, write '*'");
        }
        next = at + 1;
        if (!symbol().equals("^")) {
            return unit;
        }
        // Read as a power of the whole quantity, 1e-6 h^-1 would be 1e6 per hour.
        boolean reciprocal = unit.get().isTime()
                && tokens.get(next + 1).text().equals("-")
                && tokens.get(next + 2).text().equals("1")
                && !tokens.get(next + 3).text().equals("^");
        if (!reciprocal) {
            throw error("the power could be the unit's or the quantity's; write it as in (2 h)^2 or 2 * (1 h)^2");
        }
        next += 3;
        return QuantityUnit.named(name + "^-1");
    }

    private boolean isWord(Token token) {
        return token.kind() == Kind.NAME && text.charAt(token.position()) != '`';
    }

    /** A space after the slash, as in {@code 1 / d}, marks a division by a name that may just not be declared. */
    private boolean followsNumberAndSlash(Token name) {
        return next >= 2
                && isWord(name)
                && text.charAt(name.position() - 1) == '/'
                && tokens.get(next - 2).kind() == Kind.NUMBER
                && QuantityUnit.named(name.text()).filter(QuantityUnit::isTime).isPresent();
    }

    private Syntax call(String function) throws SyntaxException {
        List<Syntax.Argument> arguments = new ArrayList<>();
        if (accept(")")) {
            return new Syntax.Call(function, arguments);
        }
        do {
            String name = "";
            if (peek().kind() == Kind.NAME && tokens.get(next + 1).text().equals("=")) {
                name = peek().text();
                next += 2;
            }
            arguments.add(new Syntax.Argument(name, nested(this::disjunction)));
        } while (accept(","));
        if (!accept(")")) {
            throw unexpected("',' or ')'");
        }
        return new Syntax.Call(function, arguments);
    }

    private Syntax chain(Rule operand, Map<String, Operator> joints) throws SyntaxException {
        List<Syntax> operands = new ArrayList<>(List.of(operand.parse()));
        List<Operator> operators = new ArrayList<>();
        for (Operator joint = joints.get(symbol()); joint != null; joint = joints.get(symbol())) {
            next++;
            operators.add(joint);
            operands.add(operand.parse());
        }
        return operators.isEmpty() ? operands.get(0) : new Syntax.Chain(operands, operators);
    }

    private Syntax nested(Rule rule) throws SyntaxException {
        if (++nesting > MAX_NESTING) {
            throw error("nested more than " + MAX_NESTING + " deep; move parts into definitions");
        }
        Syntax inner = rule.parse();
        nesting--;
        return inner;
    }

    private Token peek() {
        return tokens.get(next);
    }

    private String symbol() {
        return peek().kind() == Kind.SYMBOL ? peek().text() : "";
    }

    private boolean accept(String symbol) {
        boolean found = symbol().equals(symbol);
        if (found) {
            next++;
        }
        return found;
    }

    private SyntaxException unexpected(String expected) {
        if (peek().kind() == Kind.END) {
            return error("the expression is cut off where " + expected + " should follow" + COMMENT_ADVICE);
        }
        String advice =
                switch (peek().text()) {
                    case "=" -> "; compare with '=='";
                    case "*" -> "; a power is written with '^'";
                    case "," -> "; decimals are written with a point";
                    case "AND", "OR" -> "; write it in lower case";
                    default ->
                        QuantityUnit.named(peek().text()).isPresent()
                                        && !tokens.get(next + 1).text().equals("(")
                                ? "; a unit can only follow a number, as in x * 1 " + peek().text()
                                : "";
                };
        return error("expected " + expected + " but found '" + peek().text() + "'" + advice);
    }

    private SyntaxException error(String message) {
        return Lexer.error(text, peek().position(), message);
    }
}
