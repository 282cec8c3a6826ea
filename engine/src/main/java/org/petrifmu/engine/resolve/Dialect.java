package org.petrifmu.engine.resolve;

import java.util.Optional;
import java.util.function.Function;
import org.petrifmu.engine.net.Query;

/**
 * Where the measures of a net and of a system differ.
 *
 * @param outsideQuery the message for a value that changes during a run, but stands in no query
 * @param unknownName the advice for a name that resembles no known one
 * @param refusal why a kind of query cannot be asked, if it cannot
 */
public record Dialect(String outsideQuery, String unknownName, Function<Query.Kind, Optional<String>> refusal) {
    static final Dialect NET = new Dialect(
            "places and inputs can only stand inside a query, such as steady(x) or at(t, x)",
            "declare it as a parameter, input, definition or place",
            kind -> Optional.empty());
}
