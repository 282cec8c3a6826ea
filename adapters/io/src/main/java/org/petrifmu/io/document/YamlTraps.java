package org.petrifmu.io.document;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** The ways in which YAML's syntax takes an unquoted expression apart, and what to tell its author. */
final class YamlTraps {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"|'[^']*+'");
    private static final Pattern TOKEN_COUNT = Pattern.compile("\\s(#[\\p{L}_].*)");
    private static final Pattern MEMBER = Pattern.compile("\\w\\[\\w+]");
    private static final Pattern OPEN_END = Pattern.compile("([-+*/^<>=(,&|!]|\\b(and|or|not))$");

    private static final Pattern OPEN_CALL = Pattern.compile("\\b(weibull|min|max)\\s*+\\(");
    private static final Pattern TIGHT_COMMA = Pattern.compile("(?<![\\w.])\\d++,\\d++(?!\\.)");

    private YamlTraps() {}

    static boolean isCutOff(Node.Scalar scalar) {
        return !scalar.comment().isEmpty()
                && (scalar.value().isEmpty()
                        || unclosed(scalar.value(), '(', ')') > 0
                        || OPEN_END.matcher(scalar.value()).find());
    }

    static String readAsComment(String comment) {
        return "YAML reads '" + comment + "' as a comment; put the expression in quotes, or drop the '#': "
                + "a place's name is its token count";
    }

    /** Reports each value of a {@code {...}} that was split inside its brackets, and mends it for the later checks. */
    static List<Node.Entry> rejoinAtCommas(List<Node.Entry> entries, Diagnostics diagnostics) {
        List<Node.Entry> mended = new ArrayList<>();
        int next = 0;
        while (next < entries.size()) {
            Node.Entry entry = entries.get(next++);
            if (entry.value() instanceof Node.Scalar scalar && scalar.plain()) {
                StringBuilder whole = new StringBuilder(scalar.value());
                int open = unclosed(scalar.value(), '(', ')');
                while (open > 0
                        && next < entries.size()
                        && entries.get(next).value().isBlank()) {
                    String piece = entries.get(next++).key().value();
                    whole.append(", ").append(piece);
                    open += unclosed(piece, '(', ')');
                }
                if (whole.length() > scalar.value().length()) {
                    diagnostics.error(
                            Code.SYNTAX,
                            scalar.location(),
                            "",
                            "inside {...} YAML ends a value at a comma; put it in quotes: "
                                    + entry.key().value() + ": \"" + whole + "\"");
                    entry = new Node.Entry(
                            entry.key(), new Node.Scalar(whole.toString(), scalar.location(), false, ""));
                }
                if (next < entries.size() && isDecimalComma(scalar, entries.get(next))) {
                    String decimals = entries.get(next++).key().value();
                    diagnostics.error(
                            Code.SYNTAX,
                            scalar.location(),
                            "",
                            "'" + scalar.value() + "," + decimals + "' is not a number; write decimals with a "
                                    + "point, and thousands without a separator");
                }
            }
            mended.add(entry);
        }
        return mended;
    }

    /** Left alone, {@code {load: 0,5}} would set load to 0 and declare something called 5. */
    private static boolean isDecimalComma(Node.Scalar value, Node.Entry following) {
        return following.value().isBlank()
                && (value.value() + "," + following.key().value()).matches("(?s).*\\d,\\d[^,]*");
    }

    /** Most calls refuse an argument too many, but {@code weibull(400, 2,3)} would get a location of 3. */
    static void doubtDecimalComma(Node.Scalar scalar, String element, Diagnostics diagnostics) {
        String value = scalar.value();
        Matcher tight = TIGHT_COMMA.matcher(value);
        if (value.contains(", ") && tight.find() && OPEN_CALL.matcher(value).find()) {
            diagnostics.warning(
                    Code.SYNTAX,
                    scalar.location(),
                    element,
                    "'" + tight.group()
                            + "' is read as two numbers; write decimals with a point, or else a space after the comma");
        }
    }

    static BadInputException explain(String source, String text, YamlEngineException error) {
        if (error instanceof ReaderException character) {
            int before = Math.max(0, text.indexOf(character.getCodePoint()));
            long line = text.chars().limit(before).filter(c -> c == '\n').count() + 1;
            return new BadInputException(
                    Code.SYNTAX,
                    new Location(source, (int) line),
                    "",
                    "YAML does not allow the invisible character with code " + character.getCodePoint()
                            + "; remove it");
        }
        if (!(error instanceof MarkedYamlEngineException marked)) {
            return new BadInputException(Code.SYNTAX, Location.of(source), "", "not valid YAML: " + error.getMessage());
        }
        List<String> lines = text.lines().toList();
        int last = Math.min(marked.getProblemMark().map(Mark::getLine).orElse(0), lines.size() - 1);
        int first = Math.min(marked.getContextMark().map(Mark::getLine).orElse(last), last);
        String context = String.valueOf(marked.getContext());
        boolean inFlow = context.contains("flow");
        for (int i = first; inFlow && i <= last; i++) {
            Matcher count = TOKEN_COUNT.matcher(unquoted(lines.get(i)));
            if (count.find() && unclosed(count.group(1), '{', '}') < 0) {
                return new BadInputException(
                        Code.SYNTAX, new Location(source, i + 1), "", readAsComment(count.group(1)));
            }
        }
        // A missing colon shows only on the next line.
        last = context.contains("simple key") ? first : last;
        String line = unquoted(lines.get(last));
        String problem = marked.getProblem();
        String hint = "";
        if (problem.contains("TAB")) {
            problem = "a tab is not allowed here";
            hint = "; use spaces";
        } else if (line.startsWith("```")) {
            problem = "this is a Markdown fence";
            hint = "; remove it";
        } else if (line.indexOf('\u00a0') >= 0
                || (last > 0 && lines.get(last - 1).contains(":\u00a0"))) {
            hint = "; this line or the one above holds a non-breaking space: replace it with a plain one";
        } else if (inFlow && MEMBER.matcher(line).find()) {
            hint = "; inside {...} or [...], a name with [ ] needs quotes";
        } else if (inFlow || context.contains("quoted")) {
            hint = "; is the bracket or quote that opens on line " + (first + 1) + " closed, and no comma missing?";
        } else if (problem.contains("mapping values")) {
            hint = "; check the indentation, and put a text that holds ': ' in quotes";
        } else if (context.contains("simple key")) {
            hint = "; write 'key: value', with a space after the colon";
        } else if (context.contains("block")) {
            hint = "; check the indentation and the brackets";
        }
        return new BadInputException(
                Code.SYNTAX, new Location(source, last + 1), "", "not valid YAML: " + problem + hint);
    }

    private static String unquoted(String line) {
        return QUOTED.matcher(line).replaceAll("\"\"");
    }

    private static int unclosed(String text, char open, char close) {
        return text.chars().map(c -> c == open ? 1 : c == close ? -1 : 0).sum();
    }
}
