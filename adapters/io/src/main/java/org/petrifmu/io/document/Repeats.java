package org.petrifmu.io.document;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Location;

/** Lets the nodes of a tree share the locations and words that recur, which are most of a large file's memory. */
final class Repeats {
    private final @Nullable String[] words = new String[1 << 10];
    private Location last;

    Repeats(String source) {
        last = Location.of(source);
    }

    Location line(int line) {
        if (line != last.line()) {
            last = new Location(last.source(), line);
        }
        return last;
    }

    String word(String word) {
        int slot = word.hashCode() & (words.length - 1);
        String earlier = words[slot];
        if (earlier != null && earlier.equals(word)) {
            return earlier;
        }
        words[slot] = word;
        return word;
    }
}
