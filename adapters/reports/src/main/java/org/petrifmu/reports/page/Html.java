package org.petrifmu.reports.page;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.io.text.Letters;

/** A piece of markup. Text only gets into it escaped, so a name can never turn into an element or an attribute. */
public final class Html {
    public static final Html EMPTY = new Html("");

    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    /**
     * Fills each {@code {}} of a template with an argument: an {@code Html} as it is, anything else as escaped text.
     * The template must be a literal, with its attribute values in quotes.
     */
    public static Html of(String template, Object... arguments) {
        StringBuilder out = new StringBuilder();
        int from = 0;
        for (Object argument : arguments) {
            int hole = template.indexOf("{}", from);
            out.append(template, from, hole);
            if (argument instanceof Html html) {
                out.append(html.markup);
            } else {
                escape(argument.toString(), out);
            }
            from = hole + 2;
        }
        return new Html(out.append(template, from, template.length()).toString());
    }

    public static Html join(List<Html> parts) {
        StringBuilder out = new StringBuilder();
        parts.forEach(part -> out.append(part.markup));
        return new Html(out.toString());
    }

    private static void escape(String text, StringBuilder out) {
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\'' -> out.append("&#39;");
                default -> {
                    boolean control = Letters.isUnsafe(c) && c != '\n' && c != '\t';
                    out.appendCodePoint(control ? 0xFFFD : c);
                }
            }
        });
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Html that && markup.equals(that.markup);
    }

    @Override
    public int hashCode() {
        return markup.hashCode();
    }

    @Override
    public String toString() {
        return markup;
    }
}
