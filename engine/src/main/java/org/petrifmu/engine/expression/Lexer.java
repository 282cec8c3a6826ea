package org.petrifmu.engine.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts an expression into tokens. */
final class Lexer {
    enum Kind {
        NUMBER,
        NAME,
        PLACE,
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, int position) {}

    private static final int MAX_TOKENS = 2_000_000;
    private static final Set<String> KEYWORDS = Set.of("and", "or", "not", "true", "false");
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern NAME =
            Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+(?:(?:\\[\\d++])?\\.[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+)*+");
    private static final Pattern SYMBOL = Pattern.compile("[<>=!]=|[-+*/^(),<>=]");
    private static final Map<Character, String> ADVICE = Map.of(
            '&', "; write 'and'",
            '|', "; write 'or'",
            '!', "; write 'not'",
            '?', "; write if(condition, a, b)",
            '%', "; write a fraction, such as 0.4 for 40 %",
            '[', "; a member of a subnet's copy is written like unit[1].Ok",
            '\u2212', "; write the minus sign as '-'");

    private Lexer() {}

    static boolean isPlainName(String name) {
        return NAME.matcher(name).matches() && !KEYWORDS.contains(name);
    }

    static List<Token> tokens(String text) throws SyntaxException {
        List<Token> tokens = new ArrayList<>();
        Matcher matcher = NUMBER.matcher(text);
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
                at++;
                continue;
            }
            if (tokens.size() == MAX_TOKENS) {
                throw error(text, at, "more than " + MAX_TOKENS + " names, numbers and signs; simplify it");
            }
            Kind nameKind = c == '#' ? Kind.PLACE : Kind.NAME;
            int from = c == '#' ? at + 1 : at;
            matcher.region(from, text.length());
            int end;
            if (text.startsWith("`", from)) {
                end = text.indexOf('`', from + 1) + 1;
                if (end == 0) {
                    throw error(text, at, "the backquote is never closed");
                }
                tokens.add(new Token(nameKind, text.substring(from + 1, end - 1), at));
            } else if (matcher.usePattern(NAME).lookingAt()) {
                end = matcher.end();
                boolean keyword = c != '#' && KEYWORDS.contains(matcher.group());
                tokens.add(new Token(keyword ? Kind.SYMBOL : nameKind, matcher.group(), at));
            } else if (c == '#') {
                throw error(text, at, "'#' needs a place's name right after it");
            } else if (matcher.usePattern(NUMBER).lookingAt()) {
                end = matcher.end();
                tokens.add(new Token(Kind.NUMBER, matcher.group(), at));
            } else if (matcher.usePattern(SYMBOL).lookingAt()) {
                end = matcher.end();
                tokens.add(new Token(Kind.SYMBOL, matcher.group(), at));
            } else {
                throw error(
                        text,
                        at,
                        "unexpected '" + Character.toString(text.codePointAt(at)) + "'" + ADVICE.getOrDefault(c, ""));
            }
            at = end;
        }
        tokens.add(new Token(Kind.END, "", text.length()));
        return tokens;
    }

    static SyntaxException error(String text, int position, String message) {
        int from = Math.max(0, position - 40);
        int to = Math.min(text.length(), position + 40);
        String excerpt = (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
        return new SyntaxException(
                "in \"" + excerpt.replaceAll("\\p{Cntrl}", " ") + "\" at character " + (position + 1) + ": " + message);
    }
}
