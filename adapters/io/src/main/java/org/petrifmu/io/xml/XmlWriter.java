package org.petrifmu.io.xml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.petrifmu.engine.diagnostic.Numbers;

/** Writes an indented document whose content is in attributes, as FMI's is, or in elements that hold only text. */
public final class XmlWriter {
    private static final int CHUNK = 1 << 16;

    private static final Pattern BLANKED = Pattern.compile("[\\n\\r\\t\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    private final StringBuilder text = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final Deque<String> open = new ArrayDeque<>();

    /** One buffer for a large document would need three times its size while it grows. */
    private final List<String> finished = new ArrayList<>();

    private boolean inTag;

    /** Also right for HTML. Line breaks, tabs and what reorders a line become blanks; what XML forbids is dropped. */
    public static String escape(String value) {
        return StringEscapeUtils.escapeXml10(BLANKED.matcher(value).replaceAll(" "));
    }

    /** With one blank for each run of invisible characters, so that the text comes back from XML as it is. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}\\s]+", " ").strip();
    }

    /** A number in as few digits as bring it back exactly, on every JDK. */
    public static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "INF" : "-INF";
        }
        for (int digits = 15; digits < 17; digits++) {
            String text = Numbers.format(value, digits);
            if (Double.parseDouble(text) == value) {
                return text;
            }
        }
        return Numbers.format(value, 17);
    }

    public XmlWriter start(String element) {
        if (inTag) {
            text.append(">\n");
        }
        text.append("  ".repeat(open.size())).append('<').append(element);
        open.push(element);
        inTag = true;
        return this;
    }

    public XmlWriter attribute(String name, String value) {
        text.append(' ').append(name).append("=\"").append(escape(value)).append('"');
        return this;
    }

    public XmlWriter attribute(String name, double value) {
        return attribute(name, number(value));
    }

    /** Leaves out an empty value. */
    public XmlWriter optional(String name, String value) {
        return value.isBlank() ? this : attribute(name, value.strip());
    }

    /** Leaves out NaN and the infinities, which FMI 2 forbids. */
    public XmlWriter optional(String name, double value) {
        return Double.isFinite(value) ? attribute(name, value) : this;
    }

    /** A whole element that holds this text. */
    public XmlWriter text(String element, String value) {
        return line("<" + element + ">" + escape(value) + "</" + element + ">");
    }

    public XmlWriter comment(String words) {
        return line("<!-- " + escape(words).replace("&apos;", "'").replaceAll("-(?=-)", "- ") + " -->");
    }

    private XmlWriter line(String markup) {
        text.append(inTag ? ">\n" : "")
                .append("  ".repeat(open.size()))
                .append(markup)
                .append('\n');
        inTag = false;
        return this;
    }

    public XmlWriter end() {
        String element = open.pop();
        text.append(inTag ? "/>\n" : "  ".repeat(open.size()) + "</" + element + ">\n");
        inTag = false;
        if (text.length() > CHUNK) {
            finished.add(text.toString());
            text.setLength(0);
        }
        return this;
    }

    @Override
    public String toString() {
        List<CharSequence> all = new ArrayList<>(finished);
        all.add(text);
        return String.join("", all);
    }
}
