package org.petrifmu.application.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.TimeUnit;

/**
 * Rewrites measures as text, which serves nets and systems alike. What a query asks about is never touched: there a
 * name is the model's own, even if it is {@code t} or that of a measure.
 */
final class FormulaText {
    static final String TIME = "t";

    // A number and its unit are one token, or the unit could be taken for a measure's name.
    private static final Pattern TOKEN = Pattern.compile(
            "#?`[^`]*+`|[\\d.]++(?:[eE][-+]?\\d++)?(?:\\h*+(?!(?:and|or)\\b)(?:1\\h*+/\\h*+|[Pp]er\\h++)?\\p{L}++)?"
                    + "|#?[\\p{L}_][\\p{L}\\p{M}\\p{N}_.\\[\\]]*+|(?s:.)");

    /** A token outside queries, or a whole query; {@code time} is null unless the query has one. */
    private record Part(
            String text, boolean query, @Nullable String time, String operand) {
        String name() {
            return text.replace("`", "");
        }

        String written() {
            return query ? text + "(" + (time == null ? "" : time + ",") + operand + ")" : text;
        }
    }

    private FormulaText() {}

    /** Puts formulas in place of their names. */
    static String inline(String text, Map<String, String> formulas) {
        return rewrite(text, part -> {
            String formula = part.query() ? null : formulas.get(part.name());
            return formula == null ? part.written() : "(" + formula + ")";
        });
    }

    /** The different times that the queries ask about, as written. */
    static List<String> times(String text) {
        return parts(text).stream()
                .map(Part::time)
                .filter(Objects::nonNull)
                .map(String::strip)
                .distinct()
                .toList();
    }

    /** Whether a name or a number stands outside all queries. */
    static boolean mentions(String text, String token) {
        return parts(text).stream()
                .anyMatch(part -> !part.query() && (part.name().equals(token) || maySayTheSame(part.text(), token)));
    }

    /** As {@code 1 d} and {@code 24h} do, or {@code 8000 h} and a plain {@code 8000} in some unit of a net. */
    private static boolean maySayTheSame(String one, String other) {
        TimeQuantity a = TimeQuantity.time(one).orElse(null);
        TimeQuantity b = TimeQuantity.time(other).orElse(null);
        return a != null
                && b != null
                && (a.unit() != null || b.unit() != null)
                && Arrays.stream(TimeUnit.values()).anyMatch(unit -> a.in(unit.seconds()) == b.in(unit.seconds()));
    }

    static boolean usesTime(String text) {
        return mentions(text, TIME) || times(text).stream().anyMatch(time -> mentions(time, TIME));
    }

    /** Makes {@code t} the time of every query. */
    static String overTime(String text) {
        return rewrite(text, part -> part.time() == null ? part.written() : part.text() + "(t," + part.operand() + ")");
    }

    /** Gives {@code t} a value. An average over no time is its limit, the value at the start. */
    static String at(String text, double time) {
        String number = Numbers.format(time, 15);
        return rewrite(text, part -> {
            String when = part.time();
            if (when == null) {
                return !part.query() && part.text().equals(TIME) ? number : part.written();
            }
            boolean instant =
                    time == 0 && part.text().equals("average") && when.strip().equals(TIME);
            return (instant ? "at" : part.text()) + "(" + at(when, time) + "," + part.operand() + ")";
        });
    }

    private static String rewrite(String text, Function<Part, String> change) {
        return parts(text).stream().map(change).collect(Collectors.joining());
    }

    private static List<Part> parts(String text) {
        List<String> tokens =
                TOKEN.matcher(text).results().map(match -> match.group()).toList();
        List<Part> parts = new ArrayList<>();
        int next = 0;
        while (next < tokens.size()) {
            String token = tokens.get(next++);
            Query.Kind kind = kind(token);
            int open = next;
            while (open < tokens.size() && tokens.get(open).isBlank()) {
                open++;
            }
            boolean call = open < tokens.size() && tokens.get(open).equals("(");
            int close = kind != null && call ? find(")", tokens, open + 1) : -1;
            if (kind == null || close < 0) {
                parts.add(new Part(token, false, null, ""));
            } else {
                int comma = kind.isTimed() ? find(",", tokens.subList(0, close), open + 1) : -1;
                String time = comma < 0 ? null : String.join("", tokens.subList(open + 1, comma));
                parts.add(new Part(
                        token, true, time, String.join("", tokens.subList(Math.max(open, comma) + 1, close))));
                next = close + 1;
            }
        }
        return parts;
    }

    private static Query.@Nullable Kind kind(String token) {
        for (Query.Kind kind : Query.Kind.values()) {
            if (kind.keyword().equals(token)) {
                return kind;
            }
        }
        return null;
    }

    /** The first such token outside inner parentheses, or -1. */
    private static int find(String wanted, List<String> tokens, int from) {
        int depth = 0;
        for (int i = from; i < tokens.size(); i++) {
            String token = tokens.get(i);
            if (depth == 0 && token.equals(wanted)) {
                return i;
            }
            depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
        }
        return -1;
    }
}
