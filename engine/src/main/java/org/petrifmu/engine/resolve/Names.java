package org.petrifmu.engine.resolve;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.expression.Syntax;
import org.petrifmu.engine.expression.ValueType;

/** Gives names their meaning, and finds cyclic definitions on the way. */
final class Names {
    /** Stands for an expression whose error has been reported, so that its users report no more. */
    static final Expression INVALID = Expression.reference(Operator.QUERY, -1, ValueType.REAL);

    private static final int MAX_CHAIN = 100;

    /** Each suggestion searches all names, which takes minutes in a large net where every name is wrong. */
    private static final int MAX_SUGGESTIONS = 200;

    private static final int LARGE_SCOPE = 1000;

    /** What makes two names look alike, reorders a line, or is lost in XML. Some scripts need the joiners. */
    private static final Pattern HIDDEN =
            Pattern.compile("[\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}&&[^\\x{200C}\\x{200D}]]|^\\xA0|\\xA0$");

    private static final int MAX_NAME_LENGTH = 200;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    final Dialect dialect;

    private final Diagnostics diagnostics;
    private final Deque<Symbol> open = new ArrayDeque<>();
    private int suggestions;

    Names(Diagnostics diagnostics, Dialect dialect) {
        this.dialect = dialect;
        this.diagnostics = diagnostics;
    }

    static boolean isInvalid(Expression expression) {
        return expression.equals(INVALID);
    }

    Expression error(Code code, Site site, String message) {
        diagnostics.error(code, site.location(), site.element(), message);
        return INVALID;
    }

    /** For an error after which nothing more is checked. */
    BadInputException lastError(Code code, Site site, String message) {
        error(code, site, message);
        return new BadInputException(diagnostics.errors());
    }

    /** Checks a new name, and says whether it is still free. */
    boolean claim(Map<String, String> taken, String kind, Text name) {
        String value = name.value();
        String element = kind + " '" + CONTROL.matcher(value).replaceAll("?") + "'";
        if (value.isBlank()
                || !value.equals(value.strip())
                || value.chars().anyMatch(c -> c == '`' || Character.isISOControl(c))) {
            diagnostics.error(
                    Code.SYNTAX,
                    name.location(),
                    element,
                    "a name cannot be empty, start or end with a space, or hold a backquote or a control character");
        }
        Matcher hidden = HIDDEN.matcher(value);
        if (hidden.find()) {
            diagnostics.error(
                    Code.SYNTAX,
                    name.location(),
                    element,
                    String.format(
                            Locale.ROOT,
                            "the name holds the invisible character U+%04X; remove it",
                            value.codePointAt(hidden.start())));
        }
        if (value.length() > MAX_NAME_LENGTH) {
            diagnostics.error(
                    Code.LIMIT, name.location(), kind, "a name can have " + MAX_NAME_LENGTH + " characters at most");
        }
        String where =
                name.location().line() > 0 ? " on line " + name.location().line() : "";
        String earlier = taken.putIfAbsent(Normalizer.normalize(value, Normalizer.Form.NFC), kind + where);
        if (earlier != null) {
            diagnostics.error(
                    Code.DUPLICATE,
                    name.location(),
                    element,
                    "duplicate name, already used by the " + earlier + "; rename one of them");
        }
        return earlier == null;
    }

    Expression meaning(Symbol symbol) {
        if (symbol.meaning != null) {
            return symbol.meaning;
        }
        if (open.contains(symbol)) {
            String cycle = open.stream()
                    .dropWhile(other -> other != symbol)
                    .map(other -> other.name.value())
                    .collect(Collectors.joining(" -> "));
            diagnostics.error(
                    Code.INVALID_EXPRESSION,
                    symbol.name.location(),
                    symbol.element(),
                    "cyclic definition: " + cycle + " -> " + symbol.name.value()
                            + "; one of them must not use the next");
            return INVALID;
        }
        if (open.size() >= MAX_CHAIN) {
            diagnostics.error(
                    Code.LIMIT,
                    symbol.name.location(),
                    symbol.element(),
                    "more than " + MAX_CHAIN
                            + " names each use one further down the file; declare them before their use");
            return INVALID;
        }
        open.addLast(symbol);
        Expression meaning = symbol.definition.get();
        open.removeLast();
        symbol.meaning = meaning;
        return meaning;
    }

    List<Symbol> find(String name, Site site) {
        Symbol local = site.locals().get(name);
        if (local != null) {
            return List.of(local);
        }
        return site.scopes().stream()
                .map(scope -> scope.findSymbols(name))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The unit that the name in {@code 1e-6/h} stands for, unless something has that name. */
    Optional<QuantityUnit> unit(Syntax.Name name, Site site) {
        return name.mayBeUnit()
                        && find(name.name(), site).isEmpty()
                        && enumerationsWith(name.name(), site).isEmpty()
                ? QuantityUnit.named(name.name())
                : Optional.empty();
    }

    List<String> labels(Symbol symbol) {
        return symbol.kind == Symbol.Kind.DEFINITION && !isInvalid(meaning(symbol))
                ? symbol.passedLabels
                : symbol.labels;
    }

    /** The inputs and outputs in sight that have this value, written as {@code urban} or {@code phase.urban}. */
    List<Symbol> enumerationsWith(String name, Site site) {
        int dot = name.lastIndexOf('.');
        Stream<Symbol> candidates =
                site.scopes().stream().flatMap(scope -> scope.enumerations.getOrDefault(name, List.of()).stream());
        if (dot >= 0) {
            String owner = name.substring(0, dot);
            List<Symbol> found = find(owner, site);
            // An output may bear the name of the definition or place that it shows.
            candidates = found.stream().anyMatch(symbol -> !symbol.labels.isEmpty())
                    ? found.stream()
                    : site.scopes().stream().flatMap(scope -> scope.find(owner, each -> each.outputs).stream());
        }
        return candidates
                .filter(symbol -> symbol.labels.contains(name.substring(dot + 1)))
                .toList();
    }

    /** {@code labels} are the named values that the context calls for; they go before other names. */
    Expression resolve(Syntax.Name syntax, Site site, List<String> labels) {
        String name = syntax.name();
        if (!syntax.marked() && labels.contains(name)) {
            return Expression.constant(labels.indexOf(name));
        }
        List<Symbol> found = find(name, site);
        if (found.size() > 1) {
            String prefix = found.get(0).kind == Symbol.Kind.REWARD ? Scope.REWARD_PREFIX : "";
            int dot = name.indexOf('.', prefix.length());
            String subnet = name.substring(prefix.length(), dot);
            String member = name.substring(dot + 1);
            return error(
                    Code.INVALID_EXPRESSION,
                    site,
                    "'" + name + "' stands for " + found.size() + " copies; pick one, as in " + prefix + subnet + "[1]."
                            + member + ", or write sum(" + subnet + ", " + prefix + member + ")");
        }
        if (found.isEmpty()) {
            return label(name, site, labels);
        }
        if (syntax.marked() && found.get(0).kind != Symbol.Kind.PLACE) {
            return error(
                    Code.INVALID_EXPRESSION,
                    site,
                    "'#' counts the tokens of a place, but this is "
                            + found.get(0).element() + "; drop the '#'");
        }
        Symbol symbol = found.get(0);
        Expression meaning = meaning(symbol);
        if (meaning.uses(Operator.REWARD) && !site.rewards()) {
            return error(
                    Code.INVALID_EXPRESSION,
                    site,
                    (symbol.kind == Symbol.Kind.REWARD ? "'" + name + "' is" : symbol.element() + " depends on")
                            + " an accumulated reward, which only an output or at(t, x) can read; for a part to wear out, give its transition the reward's rate as its speed");
        }
        if (isInvalid(meaning) || labels.isEmpty()) {
            return meaning;
        }
        List<String> own = labels(symbol);
        return own.stream()
                .filter(label -> labels.contains(label) && labels.indexOf(label) != own.indexOf(label))
                .findFirst()
                .map(label -> misnumbered(label, symbol, labels, site))
                .orElse(meaning);
    }

    private Expression misnumbered(String label, Symbol owner, List<String> expected, Site site) {
        return error(
                Code.CONFLICT,
                site,
                "'" + label + "' is " + labels(owner).indexOf(label) + " in " + owner.element() + ", but "
                        + expected.indexOf(label) + " among " + String.join(", ", expected)
                        + "; list the values in the same order");
    }

    /** The index of the place that an arc or a binding names, or -1 after an error. */
    int place(Text name, Site site) {
        List<Symbol> found = site.scope().find(name.value(), scope -> scope.symbols);
        Site here = site.at(name.location());
        if (found.isEmpty() && !maySuggest(site)) {
            error(Code.UNKNOWN_NAME, here, "unknown place '" + name.value() + "'");
        } else if (found.isEmpty()) {
            List<String> places = site.scope().candidates(name.value(), scope -> scope.symbols);
            places.removeIf(other ->
                    site.scope().findSymbols(other).stream().anyMatch(symbol -> symbol.kind != Symbol.Kind.PLACE));
            String hint = Suggestion.hint(name.value(), places);
            error(
                    Code.UNKNOWN_NAME,
                    here,
                    "unknown place '" + name.value() + "'" + (hint.isEmpty() ? "; declare it under places" : hint));
        } else if (found.get(0).kind != Symbol.Kind.PLACE) {
            error(
                    Code.INVALID_EXPRESSION,
                    here,
                    "a place is needed here, but this is " + found.get(0).element());
        } else if (found.size() > 1) {
            error(
                    Code.INVALID_EXPRESSION,
                    here,
                    "'" + name.value() + "' stands for " + found.size()
                            + " copies; pick one by its number in brackets");
        } else {
            Expression place = meaning(found.get(0));
            return isInvalid(place) ? -1 : place.index();
        }
        return -1;
    }

    private Expression label(String name, Site site, List<String> expected) {
        int dot = name.lastIndexOf('.');
        String label = name.substring(dot + 1);
        List<Symbol> owners = enumerationsWith(name, site);
        List<Integer> values = owners.stream()
                .map(owner -> owner.labels.indexOf(label))
                .filter(value -> value >= 0)
                .distinct()
                .toList();
        if (values.isEmpty()) {
            return unknown(name, site, expected);
        }
        if (dot < 0 && !expected.isEmpty()) {
            return error(
                    Code.INVALID_EXPRESSION,
                    site,
                    "'" + name + "' is a value of " + owners.get(0).element() + "; expected one of "
                            + String.join(", ", expected));
        }
        if (values.size() > 1) {
            return error(
                    Code.AMBIGUOUS,
                    site,
                    "'" + name + "' is a value of several signals; write "
                            + owners.get(0).name.value() + "." + name);
        }
        if (expected.contains(label) && expected.indexOf(label) != values.get(0)) {
            return misnumbered(label, owners.get(0), expected, site);
        }
        return Expression.constant(values.get(0));
    }

    /** The tail of a message about a name that is not in this table. */
    String hint(String name, Scope scope, Function<Scope, Map<String, ?>> table) {
        return maySuggest(Math.max(table.apply(scope).size(), scope.subnets.size()))
                ? Suggestion.hint(name, scope.candidates(name, table))
                : "";
    }

    private boolean maySuggest(Site site) {
        return maySuggest(
                Math.max(site.scope().symbols.size(), site.scope().subnets.size()));
    }

    /** Small scopes are always searched, so that all copies of a subnet give one and the same error. */
    private boolean maySuggest(int candidates) {
        return candidates < LARGE_SCOPE || suggestions++ < MAX_SUGGESTIONS;
    }

    private Expression unknown(String name, Site site, List<String> expected) {
        if (site.scope().transitions.containsKey(name)) {
            return error(
                    Code.INVALID_EXPRESSION,
                    site,
                    "'" + name + "' is a transition, which has no value; a measure can use throughput(" + name + ")");
        }
        if (site.scope().rewards.containsKey(name)) {
            return error(
                    Code.INVALID_EXPRESSION,
                    site,
                    "'" + name + "' is a reward, which has no value here; an output can read " + Scope.REWARD_PREFIX
                            + name + ", and a measure can use total(t, " + name + ")");
        }
        if (name.startsWith(Scope.REWARD_PREFIX) && site.rewards()) {
            String reward = name.substring(Scope.REWARD_PREFIX.length());
            return error(
                    Code.UNKNOWN_NAME,
                    site,
                    "unknown reward '" + reward + "'" + hint(reward, site.scope(), scope -> scope.rewards));
        }
        if (site.scope().tables.containsKey(name)) {
            return error(Code.INVALID_EXPRESSION, site, "'" + name + "' is a table; write " + name + "(x)");
        }
        if (!maySuggest(site)) {
            return error(Code.UNKNOWN_NAME, site, "unknown name '" + name + "'");
        }
        List<String> known = new ArrayList<>(expected);
        known.addAll(site.locals().keySet());
        for (Scope scope : site.scopes()) {
            known.addAll(scope.candidates(name, each -> each.symbols));
            known.addAll(scope.outputs.keySet());
            known.addAll(scope.enumerations.keySet());
        }
        known.addAll(List.of("true", "false"));
        return error(
                Code.UNKNOWN_NAME,
                site,
                "unknown name '" + name + "'"
                        + Suggestion.nearest(name, known)
                                .map(nearest -> "; did you mean '" + nearest + "'?")
                                .orElse(
                                        expected.isEmpty()
                                                ? "; " + dialect.unknownName()
                                                : "; expected one of " + String.join(", ", expected))
                        + (QuantityUnit.named(name).isPresent()
                                ? "; a unit has to follow a number, as in 1 " + name
                                : ""));
    }
}
