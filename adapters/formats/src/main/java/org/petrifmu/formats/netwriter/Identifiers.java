package org.petrifmu.formats.netwriter;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hands out distinct names of ASCII letters and digits, keeping every name that is legal as it is. */
final class Identifiers {
    private final Pattern legal;
    private final String separator;
    private final Set<String> taken;
    private final Set<String> wanted;
    private final List<String> renamed = new ArrayList<>();

    /**
     * Starts with no name handed out.
     *
     * @param separator an underscore, or nothing for a format that has none
     * @param wanted all names that will be asked for, so that no substitute takes one of them
     */
    Identifiers(String separator, Set<String> keywords, Stream<String> wanted) {
        this.separator = separator;
        this.legal = Pattern.compile("[A-Za-z" + separator + "][A-Za-z0-9" + separator + "]*");
        this.taken = new HashSet<>(keywords);
        this.wanted = wanted.collect(Collectors.toSet());
    }

    /** For an element of the net. */
    String of(String name) {
        if (legal.matcher(name).matches() && taken.add(name)) {
            return name;
        }
        String substitute = fresh(name);
        renamed.add(name + " as " + substitute);
        return substitute;
    }

    /** For an element that the writer adds. */
    String fresh(String hint) {
        String letters = Normalizer.normalize(hint.replace("ß", "ss"), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "");
        String stem = Arrays.stream(letters.split("[^A-Za-z0-9]+"))
                .filter(word -> !word.isEmpty())
                .reduce((a, b) ->
                        a + (separator.isEmpty() ? Character.toUpperCase(b.charAt(0)) + b.substring(1) : separator + b))
                .orElse("");
        stem = legal.matcher(stem).matches() ? stem : "n" + stem;
        String name = stem;
        for (int i = 2; wanted.contains(name) || !taken.add(name); i++) {
            name = stem + separator + i;
        }
        return name;
    }

    void report(Losses losses) {
        losses.omit("names, written otherwise", renamed.stream());
    }
}
