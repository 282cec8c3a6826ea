package org.petrifmu.engine.resolve;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Location;

/**
 * Where an expression stands: what it can see, and what an error in it is filed under.
 *
 * @param scopes searched in order; more than one inside {@code sum}, {@code any} and {@code all}
 * @param locals found before all else: a copy's {@code index}, or the earlier measures
 * @param queries whether this is a measure, outside any query
 * @param rewards whether the value may depend on accumulated rewards
 */
record Site(
        List<Scope> scopes,
        Map<String, Symbol> locals,
        boolean queries,
        boolean rewards,
        String element,
        Location location) {
    static Site in(Scope scope, String element) {
        return new Site(List.of(scope), Map.of(), false, false, element, Location.NONE);
    }

    Scope scope() {
        return scopes.get(0);
    }

    /** For the term of a {@code sum}, {@code any} or {@code all}. */
    Site within(Scope copy) {
        return new Site(
                Stream.concat(Stream.of(copy), scopes.stream()).toList(), locals, queries, rewards, element, location);
    }

    Site insideQuery() {
        return new Site(scopes, Map.of(), false, false, element, location);
    }

    /** For an output, and for a name that may serve outputs alone. */
    Site readingRewards() {
        return new Site(scopes, locals, queries, true, element, location);
    }

    Site key(String key) {
        return new Site(scopes, locals, queries, rewards, element + ", " + key, location);
    }

    Site at(Location where) {
        return new Site(scopes, locals, queries, rewards, element, where);
    }
}
