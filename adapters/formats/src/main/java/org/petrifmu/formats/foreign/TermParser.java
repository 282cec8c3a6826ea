package org.petrifmu.formats.foreign;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.petrifmu.formats.foreign.Term.Kind;
import org.petrifmu.formats.foreign.Tokens.Token;

/** Parses the expressions of all dialects. Which functions exist, and what they mean, is the translator's concern. */
final class TermParser {
    private static final int DEEPEST = 60;
    private static final Set<String> QUERIES = Set.of("P", "E", "X");
    private static final Set<String> LOGIC = Set.of("not", "true", "false");

    private final Dialect dialect;
    private final List<Token> tokens;
    private int next;
    private int depth;
    /** The slash that starts the condition of the query being read, and so is no division. */
    private int slash = -1;

    private boolean inQuery;

    private TermParser(String text, Dialect dialect) {
        this.dialect = dialect;
        tokens = Tokens.of(text, dialect);
    }

    static Term parse(String text, Dialect dialect) {
        TermParser parser = new TermParser(text, dialect);
        Term term = parser.expression();
        parser.accept(";");
        if (parser.peek().kind() != Tokens.Kind.END) {
            throw parser.unexpected("an operator");
        }
        return term;
    }

    private Term expression() {
        Term term = nested(() -> chain(Set.of("<->"), () -> chain(Set.of("->"), this::disjunction)));
        // With a colon about, an IF opens the next case of a choice.
        boolean given = peek().symbol().equals("if")
                && tokens.stream().noneMatch(token -> token.symbol().equals(":"));
        return given && accept("if") ? Term.of(Kind.GIVEN, "", term, disjunction()) : term;
    }

    private Term disjunction() {
        return chain(Set.of("or"), () -> chain(Set.of("and"), this::negation));
    }

    private Term negation() {
        if (accept("not")) {
            return Term.of(Kind.NOT, "", nested(this::negation));
        }
        Term comparison = chain(Term.COMPARISONS, () -> chain(Set.of("+", "-"), this::product));
        if (comparison.isChainOf(Term.COMPARISONS) && comparison.parts().size() > 2) {
            throw new Untranslatable("comparisons do not chain");
        }
        return comparison;
    }

    private Term product() {
        return chain(Set.of("*", "/"), this::signed);
    }

    private Term signed() {
        if (accept("-")) {
            Term operand = nested(this::signed);
            if (dialect == Dialect.TIMENET && operand.text().equals("^")) {
                throw new Untranslatable("TimeNET reads -a^b as (-a)^b; add brackets to say which is meant");
            }
            return Term.of(Kind.NEGATION, "", operand);
        }
        Term base = primary();
        if (accept("^")) {
            return Term.of(Kind.CALL, "^", base, nested(this::signed));
        }
        // GreatSPN scales a query by writing a constant before it.
        return (base.kind() == Kind.NUMBER || base.kind() == Kind.NAME) && atQuery()
                ? new Term(Kind.CHAIN, "", List.of(base, primary()), List.of("*"))
                : base;
    }

    private Term primary() {
        if (atQuery()) {
            return query();
        }
        Token token = peek();
        if (token.kind() == Tokens.Kind.END || token.kind() == Tokens.Kind.SYMBOL) {
            return compound();
        }
        next++;
        String[] words = token.text().split(",", 2);
        return switch (token.kind()) {
            case NUMBER -> Term.of(Kind.NUMBER, token.text());
            case CAPACITY -> Term.of(Kind.CAPACITY, token.text());
            case TOKENS ->
                words.length == 1
                        ? Term.of(Kind.TOKENS, words[0])
                        : Term.of(Kind.TOKENS, words[0].strip(), Term.of(Kind.NAME, words[1].strip()));
            default -> nameOrCall(token.text());
        };
    }

    private Term nameOrCall(String name) {
        boolean square = dialect == Dialect.GREATSPN
                || (dialect == Dialect.TIMENET && peek().symbol().equals("["));
        if (!accept(square ? "[" : "(")) {
            return Term.of(Kind.NAME, name);
        }
        List<Term> arguments = new ArrayList<>();
        do {
            arguments.add(expression());
        } while (accept(","));
        expect(square ? "]" : ")");
        return new Term(Kind.CALL, name, arguments, List.of());
    }

    private Term compound() {
        String symbol = peek().symbol();
        if (accept("true") || accept("false")) {
            return Term.of(Kind.TRUTH, symbol);
        }
        if (symbol.equals("when") || symbol.equals("if")) {
            return choice(symbol, symbol.equals("when") ? "ever" : "else");
        }
        if (!accept("(")) {
            throw unexpected("a number, a name or '('");
        }
        Term inner = expression();
        expect(")");
        return Term.of(Kind.GROUP, "", inner);
    }

    /** {@code when c: a; ever b;} or {@code IF c: a ELSE b;}, either with any number of cases. */
    private Term choice(String opening, String otherwise) {
        expect(opening);
        Term condition = expression();
        expect(":");
        Term value = expression();
        accept(";");
        if (peek().symbol().equals(opening)) {
            return Term.of(Kind.CHOICE, "", condition, value, nested(() -> choice(opening, otherwise)));
        }
        if (!accept(otherwise)) {
            throw unexpected(dialect == Dialect.GREATSPN ? "'ever'" : "'ELSE'");
        }
        Term rest = expression();
        accept(";");
        return Term.of(Kind.CHOICE, "", condition, value, rest);
    }

    private boolean atQuery() {
        return !inQuery
                && peek().kind() == Tokens.Kind.NAME
                && QUERIES.contains(peek().text())
                && tokens.get(next + 1).symbol().equals("{");
    }

    private Term query() {
        String letter = peek().text();
        next += 2;
        inQuery = true;
        slash = dialect == Dialect.GREATSPN && !letter.equals("P") ? slashBeforeCondition() : -1;
        Term operand = expression();
        Term query = next == slash && accept("/")
                ? Term.of(Kind.QUERY, letter, operand, expression())
                : Term.of(Kind.QUERY, letter, operand);
        expect("}");
        inQuery = false;
        return query;
    }

    /** The last slash outside all brackets that comes before the first sign of logic; -1 if there is none. */
    private int slashBeforeCondition() {
        int found = -1;
        int round = 0;
        int enclosed = 0;
        for (int i = next; i < tokens.size() && !tokens.get(i).symbol().equals("}"); i++) {
            String symbol = tokens.get(i).symbol();
            round += symbol.equals("(") ? 1 : symbol.equals(")") ? -1 : 0;
            // The conditions of If and of when belong to the number.
            enclosed +=
                    symbol.equals("[") || symbol.equals("when") ? 1 : symbol.equals("]") || symbol.equals(":") ? -1 : 0;
            if (enclosed == 0 && round == 0 && symbol.equals("/")) {
                found = i;
            } else if (enclosed == 0 && (Term.COMPARISONS.contains(symbol) || LOGIC.contains(symbol))) {
                return found;
            }
        }
        return -1;
    }

    private Term chain(Set<String> joints, Supplier<Term> operand) {
        List<Term> parts = new ArrayList<>(List.of(operand.get()));
        List<String> operators = new ArrayList<>();
        while (next != slash && joints.contains(peek().symbol())) {
            operators.add(tokens.get(next++).text());
            parts.add(operand.get());
        }
        return operators.isEmpty() ? parts.get(0) : new Term(Kind.CHAIN, "", parts, operators);
    }

    private Term nested(Supplier<Term> rule) {
        if (++depth > DEEPEST) {
            throw new Untranslatable("it is nested more than " + DEEPEST + " levels deep");
        }
        Term term = rule.get();
        depth--;
        return term;
    }

    private Token peek() {
        return tokens.get(next);
    }

    private boolean accept(String symbol) {
        boolean found = peek().symbol().equals(symbol);
        next += found ? 1 : 0;
        return found;
    }

    private void expect(String symbol) {
        if (!accept(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
    }

    private Untranslatable unexpected(String expected) {
        return new Untranslatable(
                peek().kind() == Tokens.Kind.END
                        ? "it ends where " + expected + " should follow"
                        : "expected " + expected + " but found '" + peek().written() + "'");
    }
}
