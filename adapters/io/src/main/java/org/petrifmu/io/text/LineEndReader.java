package org.petrifmu.io.text;

import java.io.IOException;
import java.io.Reader;

/** Turns CR LF and a lone CR into LF. */
final class LineEndReader extends Reader {
    private final Reader source;
    private boolean afterReturn;

    LineEndReader(Reader source) {
        this.source = source;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int end = offset;
        while (end == offset && length > 0) {
            int count = source.read(buffer, offset, length);
            if (count < 0) {
                return -1;
            }
            for (int i = offset; i < offset + count; i++) {
                char c = buffer[i];
                if (c != '\n' || !afterReturn) {
                    buffer[end++] = c == '\r' ? '\n' : c;
                }
                afterReturn = c == '\r';
            }
        }
        return end - offset;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
