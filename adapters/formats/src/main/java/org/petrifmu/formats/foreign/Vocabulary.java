package org.petrifmu.formats.foreign;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Parser;

/** What the names in a file's expressions stand for. A name is kept unless it cannot be one of ours. */
final class Vocabulary {
    private static final int LONGEST_NAME = 180;
    private static final int MOST_SUGGESTIONS = 100;
    private static final Set<String> RESERVED = Set.of("time", "seed", "stream", "time_unit");

    // From the file's spelling to ours.
    final Map<String, String> places = new HashMap<>();
    final Map<String, String> transitions = new HashMap<>();
    final Map<String, String> values = new HashMap<>();

    /** The values that are declared as integers. */
    final Set<String> integers = new HashSet<>();

    /** The values that depend on the marking. */
    final Set<String> varying = new HashSet<>();

    /** PIPE's, by place. */
    final Map<String, String> capacities = new HashMap<>();

    /** PIPE's token classes that are declared, but of which there is never a token. */
    final Set<String> idleClasses = new HashSet<>();

    /** PIPE's one token class that is in use. */
    String tokenClass = "Default";

    private final Diagnostics diagnostics;
    private final Set<String> symbols = new HashSet<>();
    private final Set<String> transitionNames = new HashSet<>();
    private final Set<String> measureNames = new HashSet<>();
    private int suggestions;

    Vocabulary(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Our name for a new place, transition or parameter. */
    Text claim(String kind, String wanted, Location location) {
        return claim(kind, wanted, location, kind.equals("transition") ? transitionNames : symbols);
    }

    /** A measure may share its name with a place, but not with a value. */
    Text claimMeasure(String wanted, Location location) {
        if (measureNames.isEmpty()) {
            measureNames.addAll(values.values());
        }
        return claim("measure", wanted, location, measureNames);
    }

    private Text claim(String kind, String wanted, Location location, Set<String> taken) {
        String normal = Normalizer.normalize(wanted, Normalizer.Form.NFC).strip();
        String stem = normal.substring(0, Math.min(normal.length(), LONGEST_NAME))
                .replace('`', '\'')
                .replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}\\xA0]+", " ")
                .strip();
        String name = stem.isEmpty() ? kind : stem;
        boolean reserved = (kind.equals("parameter") && RESERVED.contains(name))
                || (!kind.equals("transition") && name.equals("infinite"));
        String reason = reserved || taken.contains(name) ? "is taken" : "cannot be one of ours";
        for (int number = 2; reserved || !taken.add(name); number++) {
            name = stem + "_" + number;
            reserved = false;
        }
        if (!name.equals(normal)) {
            diagnostics.warning(
                    Code.ASSUMPTION,
                    location,
                    kind + " '" + stem + "'",
                    "its name " + reason + ", so it is called '" + name + "'");
        }
        return new Text(name, location);
    }

    /** Takes a name for a place or a value if it is free. */
    boolean claimIfFree(String name) {
        return name.length() <= LONGEST_NAME && symbols.add(name);
    }

    String place(String spelling) {
        return "#" + find("place", places, spelling);
    }

    String transition(String spelling) {
        return find("transition", transitions, spelling);
    }

    String value(String spelling) {
        if (!values.containsKey(spelling) && places.containsKey(spelling)) {
            throw new Untranslatable("'" + spelling + "' is a place; its tokens are written with '#'");
        }
        return find("name", values, spelling);
    }

    boolean readsMarking(Term term) {
        return term.kind() == Term.Kind.TOKENS || (term.kind() == Term.Kind.NAME && varying.contains(term.text()));
    }

    /** Each suggestion searches all names, which would take minutes in a large net where every name is wrong. */
    String hint(String misspelt, Set<String> known) {
        return suggestions++ < MOST_SUGGESTIONS
                ? Suggestion.hint(misspelt, known.stream().sorted().toList())
                : "";
    }

    private String find(String kind, Map<String, String> names, String spelling) {
        String name = names.get(spelling);
        if (name == null) {
            throw new Untranslatable("unknown " + kind + " '" + spelling + "'" + hint(spelling, names.keySet()));
        }
        return Parser.quote(name);
    }
}
