package org.petrifmu.export.description;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Derives the name of an FMU's library, C file and function prefix from the name of its net. */
public final class ModelIdentifier {
    private static final int MAX_LENGTH = 40;

    /** Windows keeps these for devices, whatever the extension. */
    private static final Pattern DEVICE = Pattern.compile("con|prn|aux|nul|(com|lpt)\\d", Pattern.CASE_INSENSITIVE);

    private ModelIdentifier() {}

    public static String of(String netName) {
        String words = Normalizer.normalize(netName, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9]+", " ")
                .strip();
        if (words.isEmpty()
                || Character.isDigit(words.charAt(0))
                || DEVICE.matcher(words).matches()) {
            words = "net " + words;
        }
        return words.substring(0, Math.min(words.length(), MAX_LENGTH)).strip().replace(' ', '_');
    }
}
