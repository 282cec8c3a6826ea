package org.petrifmu.engine.resolve;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Syntax;

/** Works out which named values an expression takes. They are plain numbers once resolved, so no mix-up may pass. */
final class NamedValues {
    private final Names names;

    NamedValues(Names names) {
        this.names = names;
    }

    /** Those of an input or an output, or of a definition or an {@code if} that passes some on; else none. */
    List<String> of(Syntax syntax, Site site) {
        if (syntax instanceof Syntax.Name name) {
            return names.find(name.name(), site).stream()
                    .findFirst()
                    .map(names::labels)
                    .orElse(List.of());
        }
        // A branch that can only be one signal's named value tells how to read the other branches.
        return results(syntax)
                .map(result -> result instanceof Syntax.Name name ? ofBranch(name, site) : List.<String>of())
                .filter(labels -> !labels.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private List<String> ofBranch(Syntax.Name name, Site site) {
        if (!names.find(name.name(), site).isEmpty()) {
            return of(name, site);
        }
        List<Symbol> owners = names.enumerationsWith(name.name(), site);
        return owners.size() == 1 ? owners.get(0).labels : List.of();
    }

    /** The complaint about an {@code if} whose results may all be places, or all be the values of one signal. */
    Optional<String> ambiguity(Syntax.Call choice, Site site) {
        List<String> places = results(choice)
                .map(result -> result instanceof Syntax.Name name && isBarePlace(name, site) ? name.name() : "")
                .toList();
        if (places.contains("")) {
            return Optional.empty();
        }
        String first = places.get(0);
        return names.enumerationsWith(first, site).stream()
                .filter(owner -> owner.labels.containsAll(places))
                .findFirst()
                .map(owner -> "'" + first + "' is both a place and a value of " + owner.element() + "; write "
                        + owner.name.value() + "." + first + " for the value, or #" + first + " for the tokens");
    }

    private boolean isBarePlace(Syntax.Name name, Site site) {
        return !name.marked()
                && names.find(name.name(), site).stream().anyMatch(symbol -> symbol.kind == Symbol.Kind.PLACE);
    }

    /** The branches of nested {@code if}s; of anything else, itself. */
    private static Stream<Syntax> results(Syntax syntax) {
        return syntax instanceof Syntax.Call call
                        && call.function().equals("if")
                        && call.arguments().size() > 1
                ? call.arguments().stream().skip(1).flatMap(branch -> results(branch.value()))
                : Stream.of(syntax);
    }
}
