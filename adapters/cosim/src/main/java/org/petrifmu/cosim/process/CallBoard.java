package org.petrifmu.cosim.process;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * A file, mapped into a child's memory, that says which components are in a call, and at which time. Its parent reads it to find
 * a call that hangs, and after a crash. Keeping it up costs the child a few stores to memory, and no system call.
 */
public final class CallBoard {
    private static final String FILE = ChildProcess.OWN + "calls";
    private static final int SLOT = 1024;

    // The first slot says how the process died; the others are laid out as the second group says.
    private static final int DIED = 0;
    private static final int SIGNAL = 4;
    private static final int THREAD = 8;

    private static final int CALL = 0;
    private static final int TIME = 16;
    private static final int TIMEOUT = 24;
    private static final int RUN = 32;
    private static final int SEED = 40;
    private static final int LABEL = 44;

    private static final int PHASE_BITS = 2;
    private static final ThreadLocal<long[]> RUN_AND_SEED = ThreadLocal.withInitial(() -> new long[2]);

    /** What kind of call a component is in. */
    public enum Phase {
        NONE,
        SETUP,
        STEP,
        CLOSING
    }

    /**
     * A slot as the parent finds it.
     *
     * @param call differs from one call to the next
     * @param timeout NaN for the default
     * @param run counted from 1, or 0 outside of an analysis
     */
    public record Entry(
            int slot,
            String component,
            String source,
            long call,
            long thread,
            double time,
            double timeout,
            long run,
            int seed) {
        public Phase phase() {
            return Phase.values()[(int) (call & ((1 << PHASE_BITS) - 1))];
        }
    }

    /** How a child has said that it dies: by a signal, or by an exit if that is 0. */
    record Death(int signal, long thread) {}

    /** One component's place on the board, for one thread at a time. */
    public final class Slot implements AutoCloseable {
        private final ByteBuffer memory;
        private long calls;

        private Slot(ByteBuffer memory) {
            this.memory = memory;
        }

        public void enter(Phase phase) {
            memory.putLong(THREAD, Thread.currentThread().getId());
            memory.putLong(CALL, (++calls << PHASE_BITS) | phase.ordinal());
        }

        public void leave() {
            memory.putLong(CALL, 0);
        }

        public void time(double seconds) {
            memory.putDouble(TIME, seconds);
        }

        /** Takes up what {@link CallBoard#noteRun} has said on this thread. */
        public void beginRun() {
            long[] noted = RUN_AND_SEED.get();
            memory.putLong(RUN, noted[0]).putInt(SEED, (int) noted[1]);
        }

        @Override
        public void close() {
            leave();
            memory.putInt(LABEL, 0);
            synchronized (CallBoard.this) {
                free.push(this);
            }
        }
    }

    private final Path file;
    private final ByteBuffer head;
    private final Deque<Slot> free = new ArrayDeque<>();
    private int slots;

    CallBoard(Path folder) {
        file = folder.resolve(FILE);
        head = map(file, 0, SLOT);
    }

    /** Says which run of an analysis this thread is about to make, so that a crash in it can be repeated. */
    public static void noteRun(long run, int seed) {
        long[] noted = RUN_AND_SEED.get();
        noted[0] = run;
        noted[1] = seed;
    }

    public synchronized Slot open(String component, String source, double timeout) {
        Slot slot = free.isEmpty() ? new Slot(map(file, (long) ++slots * SLOT, SLOT)) : free.pop();
        byte[] label = (component + "\n" + source).getBytes(StandardCharsets.UTF_8);
        int length = Math.min(label.length, SLOT - LABEL - Integer.BYTES);
        slot.memory.putDouble(TIME, 0).putDouble(TIMEOUT, timeout).putLong(RUN, 0);
        slot.memory.put(LABEL + Integer.BYTES, label, 0, length).putInt(LABEL, length);
        return slot;
    }

    /** The first death counts: an exit may go on to crash. */
    void noteDeath(int signal) {
        synchronized (head) {
            if (head.getInt(DIED) == 0) {
                head.putInt(SIGNAL, signal)
                        .putLong(THREAD, Thread.currentThread().getId())
                        .putInt(DIED, 1);
            }
        }
    }

    static ByteBuffer map(Path file, long position, int size) {
        boolean interrupted = Thread.interrupted();
        try (FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            return channel.map(FileChannel.MapMode.READ_WRITE, position, size).order(ByteOrder.nativeOrder());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** What a child has mapped; empty if it has not come so far. */
    static ByteBuffer read(Path file) {
        try (InputStream in = new FileInputStream(file.toFile())) {
            return ByteBuffer.wrap(in.readAllBytes()).order(ByteOrder.nativeOrder());
        } catch (IOException e) {
            return ByteBuffer.allocate(0);
        }
    }

    static Optional<Death> death(Path folder) {
        ByteBuffer board = read(folder.resolve(FILE));
        return board.limit() < SLOT || board.getInt(DIED) == 0
                ? Optional.empty()
                : Optional.of(new Death(board.getInt(SIGNAL), board.getLong(THREAD)));
    }

    static List<Entry> entries(Path folder) {
        ByteBuffer board = read(folder.resolve(FILE));
        List<Entry> entries = new ArrayList<>();
        for (int at = SLOT; at + SLOT <= board.limit(); at += SLOT) {
            int length = board.getInt(at + LABEL);
            if (length > 0 && length <= SLOT - LABEL - Integer.BYTES) {
                String label = StandardCharsets.UTF_8
                        .decode(board.slice(at + LABEL + Integer.BYTES, length))
                        .toString();
                int split = label.indexOf('\n');
                entries.add(new Entry(
                        at / SLOT,
                        split < 0 ? label : label.substring(0, split),
                        split < 0 ? "" : label.substring(split + 1),
                        board.getLong(at + CALL),
                        board.getLong(at + THREAD),
                        board.getDouble(at + TIME),
                        board.getDouble(at + TIMEOUT),
                        board.getLong(at + RUN),
                        board.getInt(at + SEED)));
            }
        }
        return entries;
    }
}
