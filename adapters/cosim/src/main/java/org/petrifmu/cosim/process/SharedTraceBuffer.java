package org.petrifmu.cosim.process;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.petrifmu.io.file.AtomicFile;

/** The buffer of a trace, in a mapped file, so that the parent has every row when a child dies in an FMU's call. */
final class SharedTraceBuffer extends Writer {
    private static final String BUFFER = ChildProcess.OWN + "trace";
    private static final String NAMES = ChildProcess.OWN + "names";
    private static final int SIZE = 1 << 16;

    /** The buffer begins with the number of bytes that wait in it, and the number of writes so far, up to 2. */
    private static final int WAITING = 0;

    private static final int WRITES = 4;
    private static final int DATA = 8;

    private final ByteBuffer memory;
    private final OutputStream out;
    private final byte[] copy = new byte[SIZE];
    private int waiting;
    private int writes;

    SharedTraceBuffer(Path folder, AtomicFile file, Path partial) {
        out = file.stream();
        memory = CallBoard.map(folder.resolve(BUFFER), 0, DATA + SIZE);
        try {
            Files.writeString(folder.resolve(NAMES), file.draft() + "\0" + partial);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        write(new String(text, offset, length));
    }

    @Override
    public void write(String line) throws IOException {
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        if (waiting + bytes.length > SIZE) {
            flush();
        }
        if (bytes.length > SIZE) {
            out.write(bytes);
            out.flush();
        } else {
            memory.put(DATA + waiting, bytes);
            waiting += bytes.length;
            memory.putInt(WAITING, waiting);
        }
        if (writes < 2) {
            memory.putInt(WRITES, ++writes);
        }
    }

    @Override
    public void flush() throws IOException {
        memory.get(DATA, copy, 0, waiting);
        out.write(copy, 0, waiting);
        out.flush();
        waiting = 0;
        memory.putInt(WAITING, 0);
    }

    /** From here on the child answers for the file itself. */
    @Override
    public void close() throws IOException {
        flush();
        memory.putInt(WRITES, 0);
    }

    /** Empty if there is no more than a header, or if the rows cannot be kept. */
    static Optional<Path> salvage(Path folder) {
        ByteBuffer buffer = CallBoard.read(folder.resolve(BUFFER));
        if (buffer.limit() < DATA + SIZE || buffer.getInt(WRITES) < 2) {
            return Optional.empty();
        }
        try {
            String[] names = Files.readString(folder.resolve(NAMES)).split("\0", -1);
            Path draft = Path.of(names[0]);
            Path partial = Path.of(names[1]);
            byte[] rest = new byte[buffer.getInt(WAITING)];
            buffer.get(DATA, rest);
            Files.write(draft, rest, StandardOpenOption.APPEND);
            if (!draft.equals(partial)) {
                Files.move(draft, partial, StandardCopyOption.ATOMIC_MOVE);
            }
            return Optional.of(partial);
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
