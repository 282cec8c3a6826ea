package org.petrifmu.io.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;

/** Builds the tree of a JSON text. Comments and trailing commas, which editors allow, are accepted. */
final class JsonTree {
    private final String source;
    private final JsonParser parser;
    private final Diagnostics diagnostics;
    private final Repeats repeats;
    private long nodes;

    private JsonTree(String source, JsonParser parser, Diagnostics diagnostics) {
        this.source = source;
        this.parser = parser;
        this.diagnostics = diagnostics;
        this.repeats = new Repeats(source);
    }

    static Node parse(String source, String text, Diagnostics diagnostics) {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .build();
        try (JsonParser parser = factory.createParser(text)) {
            return new JsonTree(source, parser, diagnostics).root();
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String problem = e.getOriginalMessage()
                    .replaceAll("\\[Source: [^;]*; line: (\\d+)[^]]*]", "line $1")
                    .replaceAll(": enable `.*", "");
            throw new BadInputException(
                    Code.SYNTAX,
                    new Location(source, at == null ? 0 : at.getLineNr()),
                    "",
                    "not valid JSON: " + problem);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Node root() throws IOException {
        if (parser.nextToken() == null) {
            return new Node.Scalar("", Location.of(source), true, "");
        }
        Node root = node(0);
        if (parser.nextToken() != null) {
            throw new BadInputException(
                    Code.SYNTAX, here(), "", "text follows the end of the document; is there a '}' too many?");
        }
        return root;
    }

    private Node node(int depth) throws IOException {
        Location location = here();
        Trees.checkDepth(depth, location);
        Trees.checkSize(++nodes, location);
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            List<Node.Entry> entries = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                Text key = new Text(Trees.text(parser.getText()), here());
                nodes++;
                parser.nextToken();
                entries.add(new Node.Entry(key, node(depth + 1)));
            }
            return new Node.Mapping(Trees.distinct(entries, diagnostics), location);
        }
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<Node> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(node(depth + 1));
            }
            return new Node.Sequence(items, location);
        }
        return new Node.Scalar(Trees.text(parser.getText()), location, !parser.hasToken(JsonToken.VALUE_STRING), "");
    }

    private Location here() {
        return repeats.line(parser.currentTokenLocation().getLineNr());
    }
}
