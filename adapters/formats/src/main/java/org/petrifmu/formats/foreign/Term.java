package org.petrifmu.formats.foreign;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * An expression of another tool, as parsed. Brackets are kept, since TimeNET's measures give them a meaning.
 *
 * @param operators those between the parts of a chain, in our spelling; {@code ->} and {@code <->} as they are
 */
record Term(Kind kind, String text, List<Term> parts, List<String> operators) {
    static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");
    static final Set<String> CONNECTIVES = Set.of("and", "or", "->", "<->");

    enum Kind {
        NUMBER,
        TRUTH,
        NAME,
        /** Its one part, if it has any, names a token class. */
        TOKENS,
        CAPACITY,
        GROUP,
        NEGATION,
        NOT,
        CHAIN,
        CHOICE,
        CALL,
        /** {@code P}, {@code E} or {@code X} with its operand, and perhaps a condition. */
        QUERY,
        /** TimeNET's {@code x IF c} in a measure. */
        GIVEN
    }

    static Term of(Kind kind, String text, Term... parts) {
        return new Term(kind, text, List.of(parts), List.of());
    }

    Term part(int index) {
        return parts.get(index);
    }

    Term ungrouped() {
        return kind == Kind.GROUP ? part(0).ungrouped() : this;
    }

    boolean isChainOf(Set<String> some) {
        return kind == Kind.CHAIN && some.contains(operators.get(0));
    }

    boolean isSum() {
        return isChainOf(Set.of("+", "-"));
    }

    boolean isProduct() {
        return isChainOf(Set.of("*", "/"));
    }

    boolean isCondition() {
        Term inner = ungrouped();
        return inner.kind == Kind.TRUTH
                || inner.kind == Kind.NOT
                || inner.isChainOf(COMPARISONS)
                || inner.isChainOf(CONNECTIVES);
    }

    /** Whether the test holds for this term or for any within it. */
    boolean holds(Predicate<Term> test) {
        return test.test(this) || parts.stream().anyMatch(part -> part.holds(test));
    }
}
