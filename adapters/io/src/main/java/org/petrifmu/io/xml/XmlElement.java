package org.petrifmu.io.xml;

import java.io.BufferedInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.text.InputFiles;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * An element of a document, with its line.
 *
 * @param tag without its prefix, since tools are careless about declaring namespaces
 * @param text its own character data, without that of its children
 */
public record XmlElement(
        String tag, Map<String, String> attributes, List<XmlElement> children, String text, Location location) {
    private static final int MOST_LEVELS = 200;
    private static final int MOST_ELEMENTS = 2_000_000;

    /** Reads the root. A DOCTYPE is refused, so no entity can reach outside the file. Messages call it {@code name}. */
    public static XmlElement read(Path file, String name) {
        InputFiles.opened(file);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return parse(source(in), name);
        } catch (SAXParseException e) {
            String reason = e.getException() instanceof CharConversionException
                    ? "it is not in the encoding that it declares; save it as UTF-8"
                    : e.getMessage();
            throw new BadInputException(
                    Code.SYNTAX,
                    Location.of(name),
                    "",
                    "is not well-formed XML at line " + e.getLineNumber() + ": " + reason);
        } catch (SAXException | IOException e) {
            String reason = Files.exists(file) ? e.getMessage() : "there is no such file";
            throw new BadInputException(Code.FILE_ACCESS, Location.of(name), "", "cannot be read: " + reason);
        }
    }

    /** Likewise for a text, whatever encoding it declares. */
    public static XmlElement parse(String text, String name) {
        // Pasting leaves blanks before the declaration. They go behind it, so that the lines keep their numbers.
        String ordered = text.replaceFirst("\\A(\\s++)(<\\?xml\\s[^>]*+>)", "$2$1");
        try {
            return parse(new InputSource(new StringReader(ordered)), name);
        } catch (SAXException | IOException e) {
            int line = e instanceof SAXParseException error ? Math.max(0, error.getLineNumber()) : 0;
            throw new BadInputException(
                    Code.SYNTAX,
                    new Location(name, line),
                    "",
                    text.contains("<!DOCTYPE")
                            ? "has a DOCTYPE, which could reach outside the file; remove it"
                            : "is cut off, or is not well-formed XML: " + e.getMessage());
        }
    }

    private static XmlElement parse(InputSource source, String name) throws SAXException, IOException {
        Builder builder = new Builder(name);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(source, builder);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        return builder.top.get(0);
    }

    /** A byte-order mark beats the declaration, which an editor that saves as UTF-16 leaves as it was. */
    private static InputSource source(InputStream in) throws IOException {
        in.mark(2);
        int mark = in.read() * 256 + in.read();
        in.reset();
        return mark == 0xFEFF || mark == 0xFFFE
                ? new InputSource(new InputStreamReader(in, StandardCharsets.UTF_16))
                : new InputSource(in);
    }

    public boolean has(String attribute) {
        return attributes.containsKey(attribute);
    }

    /** Empty if the attribute is absent. */
    public String get(String attribute) {
        return attributes.getOrDefault(attribute, "");
    }

    public boolean flag(String attribute) {
        return List.of("true", "1").contains(get(attribute).strip());
    }

    /** The descendants at the end of a path of tags. */
    public List<XmlElement> all(String... path) {
        List<XmlElement> level = List.of(this);
        for (String step : path) {
            level = level.stream()
                    .flatMap(element -> element.children.stream())
                    .filter(child -> child.tag.equals(step))
                    .toList();
        }
        return level;
    }

    public Optional<XmlElement> first(String... path) {
        return all(path).stream().findFirst();
    }

    /** Grows the tree. */
    private static final class Builder extends DefaultHandler {
        private final String name;
        private final List<XmlElement> top = new ArrayList<>();
        private final Deque<XmlElement> open = new ArrayDeque<>();
        private final Deque<StringBuilder> texts = new ArrayDeque<>();
        private @Nullable Locator locator;
        private int elements;

        Builder(String name) {
            this.name = name;
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String uri, String localName, String tag, Attributes given) {
            Location location = new Location(name, locator == null ? 0 : locator.getLineNumber());
            if (open.size() == MOST_LEVELS) {
                throw new BadInputException(
                        Code.LIMIT, location, tag, "is nested more than " + MOST_LEVELS + " levels deep");
            }
            if (++elements > MOST_ELEMENTS) {
                throw new BadInputException(
                        Code.LIMIT, location, "", "has more than the limit of " + MOST_ELEMENTS + " elements");
            }
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                attributes.put(given.getQName(i), given.getValue(i));
            }
            open.push(new XmlElement(
                    tag.substring(tag.indexOf(':') + 1), Map.copyOf(attributes), new ArrayList<>(), "", location));
            texts.push(new StringBuilder());
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            texts.element().append(characters, start, length);
        }

        @Override
        public void endElement(String uri, String localName, String tag) {
            XmlElement start = open.pop();
            String text = texts.pop().toString();
            (open.isEmpty() ? top : open.element().children())
                    .add(new XmlElement(
                            start.tag,
                            start.attributes,
                            List.copyOf(start.children),
                            text.isBlank() ? "" : text,
                            start.location));
        }
    }
}
