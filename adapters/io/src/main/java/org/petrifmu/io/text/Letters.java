package org.petrifmu.io.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.function.IntPredicate;

/** When two spellings are one word, and which characters are more than text. */
public final class Letters {
    private Letters() {}

    /** An 'ü' is one letter, whether it was saved as one character or as a 'u' and its dots. */
    public static String composed(String text) {
        return Normalizer.isNormalized(text, Normalizer.Form.NFC)
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** Unlike {@code equalsIgnoreCase}, this knows that Größe in capitals is GRÖSSE. */
    public static boolean areAlike(String one, String other) {
        return one.equalsIgnoreCase(other) || one.toUpperCase(Locale.ROOT).equals(other.toUpperCase(Locale.ROOT));
    }

    /** Whether a code point steers a terminal, breaks a line, reorders what follows it, or cannot be encoded. */
    public static boolean isUnsafe(int c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) || isBroken(c);
    }

    /** Puts another character in the place of each code point that is unwanted. */
    public static String replace(String text, IntPredicate unwanted, char substitute) {
        if (text.codePoints().noneMatch(unwanted)) {
            return text;
        }
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(c -> out.appendCodePoint(unwanted.test(c) ? substitute : c));
        return out.toString();
    }

    /** Half of a surrogate pair, or a code point that XML cannot hold. */
    public static boolean isBroken(int c) {
        return (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) || c == 0xFFFE || c == 0xFFFF;
    }
}
