package org.petrifmu.formats.foreign;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts another tool's expression into tokens. */
final class Tokens {
    private static final String IDENTIFIER = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+";
    private static final Pattern NAME = Pattern.compile(IDENTIFIER);
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern PLACE = Pattern.compile("#\\s*+(" + IDENTIFIER + ")");
    private static final Pattern PIPE_PLACE = Pattern.compile("(?:#|cap)\\(([^()]*+)\\)");
    private static final Pattern EXTERNAL = Pattern.compile("(Call|FBA|FromList|FromTable|FromTimeTable)\\s*+\\[");
    private static final Pattern SYMBOL = Pattern.compile("<->|->|&&|\\|\\||[<>=!/]=|[-+*/^()\\[\\]{},:;<>=!]");
    private static final Map<String, String> SPELLINGS =
            Map.of("&&", "and", "||", "or", "!", "not", "=", "==", "/=", "!=");

    enum Kind {
        NUMBER,
        NAME,
        TOKENS,
        CAPACITY,
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, String written) {
        /** Empty unless the token is a symbol. */
        String symbol() {
            return kind == Kind.SYMBOL ? text : "";
        }
    }

    private Tokens() {}

    static List<Token> of(String text, Dialect dialect) {
        List<Token> tokens = new ArrayList<>();
        Matcher matcher = NAME.matcher(text);
        int at = 0;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at))) {
                at++;
                continue;
            }
            matcher.region(at, text.length());
            if (dialect == Dialect.GREATSPN && matcher.usePattern(EXTERNAL).lookingAt()) {
                // Before its arguments, which have a syntax of their own.
                throw new Untranslatable("the external function '" + matcher.group(1) + "' is not supported");
            } else if (matcher.usePattern(dialect == Dialect.PIPE ? PIPE_PLACE : PLACE)
                    .lookingAt()) {
                Kind kind = text.charAt(at) == '#' ? Kind.TOKENS : Kind.CAPACITY;
                tokens.add(new Token(kind, matcher.group(1).strip(), matcher.group()));
            } else if (matcher.usePattern(NAME).lookingAt()) {
                String word = dialect.words.get(matcher.group());
                tokens.add(
                        word == null
                                ? new Token(Kind.NAME, matcher.group(), matcher.group())
                                : new Token(Kind.SYMBOL, word, matcher.group()));
            } else if (matcher.usePattern(NUMBER).lookingAt()) {
                tokens.add(new Token(Kind.NUMBER, matcher.group(), matcher.group()));
            } else if (matcher.usePattern(SYMBOL).lookingAt()) {
                String symbol = matcher.group();
                tokens.add(new Token(Kind.SYMBOL, SPELLINGS.getOrDefault(symbol, symbol), symbol));
            } else {
                throw new Untranslatable("unexpected '" + Character.toString(text.codePointAt(at)) + "'");
            }
            at = matcher.end();
        }
        tokens.add(new Token(Kind.END, "", ""));
        return tokens;
    }
}
