package org.petrifmu.engine.diagnostic;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a misspelt name or key was meant to be. */
public final class Suggestion {
    private static final int MOST_LISTED = 16;

    private Suggestion() {}

    public static Optional<String> nearest(String unknown, Collection<String> known) {
        String wanted = unknown.toLowerCase(Locale.ROOT);
        int allowed = wanted.length() <= 2 ? 1 : Math.max(2, wanted.length() / 3);
        LevenshteinDistance metric = new LevenshteinDistance(allowed);
        Optional<String> best = Optional.empty();
        int least = Integer.MAX_VALUE;
        for (String candidate : known) {
            int distance = metric.apply(wanted, candidate.toLowerCase(Locale.ROOT));
            if (distance >= 0 && distance < least && distance < wanted.length()) {
                least = distance;
                best = Optional.of(candidate);
            }
        }
        return best;
    }

    /** The tail of a message: "; did you mean 'x'?", else the choices if they are few, else nothing. */
    public static String hint(String unknown, Collection<String> known) {
        return nearest(unknown, known)
                .map(name -> "; did you mean '" + name + "'?")
                .orElseGet(() ->
                        known.isEmpty() || known.size() > MOST_LISTED ? "" : "; known: " + String.join(", ", known));
    }
}
