package org.petrifmu.io.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.text.Letters;

/** The rules that hold for YAML and JSON alike. */
final class Trees {
    static final int DEEPEST = 100;
    static final int MOST_NODES = 3_000_000;

    private Trees() {}

    static void checkDepth(int depth, Location location) {
        if (depth > DEEPEST) {
            throw new BadInputException(Code.LIMIT, location, "", "is nested more than " + DEEPEST + " levels deep");
        }
    }

    static void checkSize(long nodes, Location location) {
        if (nodes > MOST_NODES) {
            throw new BadInputException(
                    Code.LIMIT,
                    location,
                    "",
                    "has more than the limit of " + MOST_NODES + " keys and values, aliases expanded");
        }
    }

    /** A key or value, once its escapes are resolved, in the one form that every output can hold. */
    static String text(String written) {
        return Letters.composed(Letters.replace(written, Letters::isBroken, '\uFFFD'));
    }

    static List<Node.Entry> distinct(List<Node.Entry> entries, Diagnostics diagnostics) {
        Map<String, Node.Entry> byKey = new LinkedHashMap<>();
        for (Node.Entry entry : entries) {
            Node.Entry first = byKey.putIfAbsent(entry.key().value(), entry);
            if (first != null) {
                diagnostics.error(
                        Code.DUPLICATE,
                        entry.key().location(),
                        "",
                        "duplicate key '" + entry.key().value() + "', first given on line "
                                + first.key().location().line() + "; rename or remove one");
            }
        }
        return new ArrayList<>(byKey.values());
    }
}
