package org.petrifmu.io.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;

/** A file's encoding, checked against all of its bytes, and the length of its byte-order mark. */
record Encoding(Charset charset, int markLength) {
    private static final int CHUNK = 1 << 14;

    /** Western words hardly have more accented letters in a row; other scripts have nothing else. */
    private static final int LONGEST_WESTERN_RUN = 3;

    /** Bytes that can be read more than once. */
    interface Bytes {
        InputStream open() throws IOException;
    }

    static Encoding detect(String source, Bytes bytes, Consumer<Diagnostic> warnings) throws IOException {
        Encoding marked;
        try (InputStream in = bytes.open()) {
            marked = fromHead(in.readNBytes(512));
        }
        Survey survey = marked.survey(bytes);
        if (survey.binary > 0) {
            throw new BadInputException(
                    Code.ENCODING,
                    new Location(source, survey.binary),
                    "",
                    "holds binary data, not text; is it the right file? Save it as plain text in UTF-8");
        }
        if (survey.malformed == 0) {
            return marked;
        }
        Location where = new Location(source, survey.malformed);
        if (!marked.equals(new Encoding(UTF_8, 0)) || survey.longestRun > 0) {
            throw new BadInputException(
                    Code.ENCODING,
                    where,
                    "",
                    "is not valid " + marked.charset + " here, as it is elsewhere; save the file as UTF-8");
        }
        Encoding western = new Encoding(Charset.forName("windows-1252"), 0);
        Survey second = western.survey(bytes);
        if (second.malformed > 0 || second.longestRun > LONGEST_WESTERN_RUN) {
            throw new BadInputException(
                    Code.ENCODING, where, "", "is neither UTF-8 nor Windows-1252; save the file as UTF-8");
        }
        warnings.accept(new Diagnostic(
                Code.ENCODING,
                where,
                "",
                "is not UTF-8, so it was read as Windows-1252, with '" + second.firstForeign
                        + "' on this line; if that is wrong, save the file as UTF-8"));
        return western;
    }

    InputStream skipMark(Bytes bytes) throws IOException {
        InputStream in = bytes.open();
        in.skipNBytes(markLength);
        return in;
    }

    private static Encoding fromHead(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.startsWith("efbbbf")) {
            return new Encoding(UTF_8, 3);
        }
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return new Encoding(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"), 4);
        }
        if (start.startsWith("fffe") || start.startsWith("feff")) {
            return new Encoding(start.startsWith("fffe") ? UTF_16LE : UTF_16BE, 2);
        }
        // Without a mark, UTF-16 shows in the zero that it puts beside each ASCII character.
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 8) {
            return new Encoding(zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE, 0);
        }
        return new Encoding(UTF_8, 0);
    }

    private Survey survey(Bytes bytes) throws IOException {
        Survey survey = new Survey();
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer raw = ByteBuffer.allocate(CHUNK);
        CharBuffer text = CharBuffer.allocate(CHUNK);
        try (InputStream in = skipMark(bytes)) {
            boolean last = false;
            while (!last && survey.binary == 0) {
                raw.position(raw.position() + in.readNBytes(raw.array(), raw.position(), raw.remaining()));
                last = raw.hasRemaining();
                raw.flip();
                CoderResult result;
                do {
                    result = decoder.decode(raw, text.clear(), last);
                    survey.see(text.flip());
                    if (result.isError()) {
                        survey.malformed = survey.malformed == 0 ? survey.line : survey.malformed;
                        raw.position(raw.position() + result.length());
                    }
                } while (!result.isUnderflow());
                raw.compact();
            }
        }
        return survey;
    }

    /** What a trial decoding met: the first line with each kind of trouble, or 0, and the characters beyond ASCII. */
    private static final class Survey {
        private int line = 1;
        private int binary;
        private int malformed;
        private int run;
        private int longestRun;
        private char firstForeign;
        private char previous;

        void see(CharBuffer text) {
            while (text.hasRemaining()) {
                char c = text.get();
                if (c == '\r' || (c == '\n' && previous != '\r')) {
                    line++;
                } else if (c < '\t' && binary == 0) {
                    binary = line;
                } else if (c > 127 && longestRun == 0) {
                    firstForeign = c;
                }
                run = c > 127 ? run + 1 : 0;
                longestRun = Math.max(longestRun, run);
                previous = c;
            }
        }
    }
}
