package org.petrifmu.formats.foreign;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.spec.NetSpec;

/**
 * What a file leaves unstated about its transitions, and its tool's default for that. Each default that can change a
 * result gets one warning, which names the transitions. An empty place and an arc of weight 1 need none: every format
 * and every drawing leaves those out.
 */
final class Defaults {
    private static final int MOST_NAMED = 8;

    enum Key {
        RATE,
        DELAY,
        TIMED,
        WEIGHT,
        PRIORITY,
        SERVERS,
        MEMORY
    }

    private record Taken(Key key, String meaning) {}

    private final Map<Taken, List<Draft.Transition>> taken = new LinkedHashMap<>();

    /** What is written, or else the default, which the warning quotes. */
    String value(Draft.Transition transition, Key key, String written, String otherwise) {
        note(transition, key, written, "it is taken as " + otherwise);
        return written.isBlank() ? otherwise : written.strip();
    }

    /** Notes a default if nothing is written; {@code meaning} follows "so". */
    void note(Draft.Transition transition, Key key, String written, String meaning) {
        if (written.isBlank()) {
            taken.computeIfAbsent(new Taken(key, meaning), each -> new ArrayList<>())
                    .add(transition);
        }
    }

    /** For a net that has all its arcs. */
    void warn(Draft draft) {
        boolean oneToken = hasOneTokenAtMost(draft);
        long immediate = draft.transitions.values().stream()
                .filter(each -> each.keys.containsKey("weight"))
                .count();
        taken.forEach((what, all) -> {
            List<Draft.Transition> transitions = all.stream()
                    .filter(each -> switch (what.key) {
                        case RATE, DELAY, TIMED, WEIGHT, MEMORY -> true;
                        case PRIORITY -> all.size() < immediate;
                        case SERVERS -> !oneToken && !each.in.isEmpty();
                    })
                    .toList();
            if (!transitions.isEmpty()) {
                draft.diagnostics.warning(
                        Code.ASSUMPTION,
                        transitions.get(0).source.location(),
                        names(transitions),
                        "the file " + lack(what.key) + ", so " + what.meaning);
            }
        });
    }

    private static String lack(Key key) {
        return switch (key) {
            case RATE -> "gives no rate";
            case DELAY -> "gives no delay";
            case TIMED -> "does not say whether it is timed";
            case WEIGHT -> "gives no weight";
            case PRIORITY -> "gives no priority, although other transitions have one";
            case SERVERS -> "gives no number of servers";
            case MEMORY -> "gives no preemption policy";
        };
    }

    /** Then no transition is ever enabled twice over. NaN, for a formula, fails both comparisons. */
    private static boolean hasOneTokenAtMost(Draft draft) {
        return draft.places.values().stream()
                                .mapToDouble(place -> place.tokens == null ? 0 : Draft.number(place.tokens.value()))
                                .sum()
                        <= 1
                && draft.transitions.values().stream().allMatch(each -> tokens(each.out) <= tokens(each.in));
    }

    private static double tokens(Map<String, NetSpec.Binding> arcs) {
        return arcs.values().stream()
                .mapToDouble(arc -> Draft.number(arc.value().value()))
                .sum();
    }

    private static String names(List<Draft.Transition> transitions) {
        return transitions.stream()
                .limit(MOST_NAMED)
                .map(each -> "'" + each.name.value() + "'")
                .collect(Collectors.joining(
                        ", ",
                        transitions.size() == 1 ? "transition " : "transitions ",
                        transitions.size() > MOST_NAMED ? " and " + (transitions.size() - MOST_NAMED) + " more" : ""));
    }
}
