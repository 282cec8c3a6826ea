package org.petrifmu.validation.install;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The code in a page of the manual. */
public final class Manual {
    static final Path ROOT = Path.of(System.getProperty("petrifmu.root"));

    private static final Pattern CODE =
            Pattern.compile("^```(\\w+)\\n(.*?)^```$|^\\| `(petrifmu [^`]*)` \\|", Pattern.MULTILINE | Pattern.DOTALL);

    /** A fenced block, or a command in the first column of a table, whose language is {@code sh}. */
    public record Block(String language, String text) {}

    private Manual() {}

    public static List<Block> blocks(String page) {
        try {
            return CODE.matcher(Files.readString(ROOT.resolve(page)))
                    .results()
                    .map(each -> each.group(3) == null
                            ? new Block(each.group(1), each.group(2))
                            : new Block("sh", each.group(3)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String first(String page, String language) {
        return blocks(page).stream()
                .filter(block -> block.language().equals(language))
                .findFirst()
                .orElseThrow()
                .text();
    }
}
