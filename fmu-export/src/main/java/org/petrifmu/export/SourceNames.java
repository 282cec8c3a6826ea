package org.petrifmu.export;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Puts the model identifier before the name of each header, since some test benches unpack the sources of all their
 * FMUs into one folder. The declarations of the standard's interface keep their name, as all FMUs can share them.
 */
final class SourceNames {
    private static final Pattern INCLUDE = Pattern.compile("^#include \"(.+)\"", Pattern.MULTILINE);

    private SourceNames() {}

    /** The same files under their new names, which they also include each other by. */
    static SortedMap<String, String> ownedBy(String identifier, Map<String, String> sources) {
        UnaryOperator<String> rename = name ->
                sources.containsKey(name) && name.matches("(?!fmi._interface).*\\.h") ? identifier + "_" + name : name;
        SortedMap<String, String> renamed = new TreeMap<>();
        sources.forEach((name, text) -> renamed.put(
                rename.apply(name),
                INCLUDE.matcher(text).replaceAll(line -> "#include \"" + rename.apply(line.group(1)) + "\"")));
        return renamed;
    }
}
