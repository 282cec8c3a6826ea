package org.petrifmu.io.xml;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.text.InputFiles;
import org.petrifmu.io.text.TextFile;

/** Decodes a file that may be XML, and may have been saved again by an editor that ignores its declaration. */
public final class XmlText {
    private static final int HEAD = 200;
    private static final Pattern DECLARED =
            Pattern.compile("\\s*+<\\?xml\\s[^>]*?encoding\\s*+=\\s*+[\"']([A-Za-z][\\w.-]*+)[\"']");
    private static final Pattern START = Pattern.compile("\\s*+<(?!<)");

    private XmlText() {}

    /** As {@link TextFile#read}, but a declared code page is obeyed unless a byte-order mark goes before it. */
    public static String read(Path file, Diagnostics diagnostics) {
        InputFiles.opened(file);
        byte[] bytes = TextFile.bytes(file);
        Matcher declared =
                DECLARED.matcher(new String(bytes, 0, Math.min(HEAD, bytes.length), StandardCharsets.ISO_8859_1));
        String name = declared.lookingAt() ? declared.group(1) : "UTF-8";
        if (name.matches("(?i)utf.*|(us-)?ascii")) {
            return TextFile.decode(file, bytes, diagnostics);
        }
        Location where = new Location(file.toString(), 1);
        if (!Charset.isSupported(name)) {
            throw new BadInputException(
                    Code.ENCODING, where, "", "declares the unknown encoding " + name + "; save it as UTF-8");
        }
        if (isUtf8BeyondAscii(bytes)) {
            diagnostics.warning(
                    Code.ENCODING, where, "", "declares " + name + " but was saved as UTF-8, and is read as that");
            return TextFile.decode(file, bytes, diagnostics);
        }
        try {
            return Charset.forName(name)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new BadInputException(
                    Code.ENCODING, where, "", "is not in " + name + ", which it declares; save it as UTF-8");
        }
    }

    /** Text in a code page hardly ever passes for UTF-8. */
    private static boolean isUtf8BeyondAscii(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                            .newDecoder()
                            .decode(ByteBuffer.wrap(bytes))
                            .length()
                    < bytes.length;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    /** YAML's merge key {@code <<} is no tag. */
    public static boolean isXml(String text) {
        return START.matcher(text).lookingAt();
    }
}
