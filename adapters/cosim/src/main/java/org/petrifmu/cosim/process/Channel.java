package org.petrifmu.cosim.process;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Whole messages between two processes, over a local socket. Any thread may send, and one may receive. */
public final class Channel implements AutoCloseable {
    private final SocketChannel socket;
    private final Selector selector;
    private ByteBuffer arrived = ByteBuffer.allocateDirect(1 << 14);

    Channel(SocketChannel socket) throws IOException {
        this.socket = socket;
        // A blocking socket could not wait for a limited time, and an interrupt would close it.
        socket.configureBlocking(false);
        selector = Selector.open();
        socket.register(selector, SelectionKey.OP_READ);
    }

    public synchronized void send(byte[] message) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(Integer.BYTES + message.length)
                .putInt(message.length)
                .put(message)
                .flip();
        while (frame.hasRemaining()) {
            if (socket.write(frame) == 0) {
                LockSupport.parkNanos(100_000);
            }
        }
    }

    /** Waits for the next message. Throws once the other side has closed. */
    public byte[] receive() throws IOException {
        byte[] message = null;
        while (message == null) {
            message = receive(0);
        }
        return message;
    }

    /** Null if no message is whole after one wait of at most so long; 0 means no limit. */
    byte @Nullable [] receive(long milliseconds) throws IOException {
        byte[] message = take();
        if (message != null) {
            return message;
        }
        boolean interrupted = Thread.interrupted();
        selector.select(key -> {}, milliseconds);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (!arrived.hasRemaining()) {
            arrived = ByteBuffer.allocateDirect(2 * arrived.capacity()).put(arrived.flip());
        }
        if (socket.read(arrived) < 0) {
            throw new EOFException();
        }
        return take();
    }

    private byte @Nullable [] take() {
        if (arrived.position() < Integer.BYTES || arrived.position() - Integer.BYTES < arrived.getInt(0)) {
            return null;
        }
        byte[] message = new byte[arrived.flip().getInt()];
        arrived.get(message).compact();
        return message;
    }

    @Override
    public void close() throws IOException {
        selector.close();
        socket.close();
    }
}
