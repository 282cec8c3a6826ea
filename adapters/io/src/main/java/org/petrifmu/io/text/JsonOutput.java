package org.petrifmu.io.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** JSON that is safe to show: beyond what the standard asks, it escapes all that would steer a terminal. */
public final class JsonOutput {
    private JsonOutput() {}

    public static JsonGenerator to(Writer out) throws IOException {
        return new JsonFactory().createGenerator(out).setCharacterEscapes(new Escapes());
    }

    /** Writes a document piece by piece. */
    public interface Writing {
        void writeTo(JsonGenerator json) throws IOException;
    }

    /** Indented. */
    public static String written(Writing document) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = to(text).useDefaultPrettyPrinter()) {
            document.writeTo(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Indented. */
    public static String of(JsonNode document) {
        try {
            return new ObjectMapper()
                    .writerWithDefaultPrettyPrinter()
                    .with(new Escapes())
                    .writeValueAsString(document);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class Escapes extends CharacterEscapes {
        private static final long serialVersionUID = 1;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes[0x7F] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int c) {
            return Letters.isUnsafe(c)
                    ? new SerializedString("\\u" + HexFormat.of().toHexDigits((char) c))
                    : null;
        }
    }
}
