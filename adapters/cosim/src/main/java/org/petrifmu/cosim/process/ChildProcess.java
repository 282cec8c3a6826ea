package org.petrifmu.cosim.process;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.file.ShutdownCleanup;
import org.petrifmu.io.file.TemporaryFolder;

/** A Java process that we have started; {@link ParentProcess} is its other side. Closing it leaves no process and no file. */
public final class ChildProcess implements AutoCloseable {
    /** Begins the names of the files in the child's folder that serve the two processes themselves. */
    static final String OWN = "_";

    private static final long POLL_MILLISECONDS = 50;

    /** How long a child is given to end by itself. */
    private static final long GRACE_SECONDS = 3;

    /** The most bytes in the name of a local socket, on the system that allows the fewest. */
    private static final int LONGEST_ADDRESS = 100;

    private final TemporaryFolder folder;
    private final ServerSocketChannel server;
    private final Path address;
    private final Process process;
    private final List<Object> settings = settings();
    private final Runnable removal = this::remove;
    private @Nullable Channel channel;
    private boolean killed;

    /** The child has ended, or is past saving. */
    public static final class EndedException extends Exception {
        EndedException() {}
    }

    /** The class's {@code main} has to begin with {@link ParentProcess#connect}. */
    public ChildProcess(Class<?> main, List<String> javaOptions) {
        folder = TemporaryFolder.create();
        try {
            server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
            Path own = folder.path().resolve(OWN + "s");
            boolean fits = own.toString().getBytes(StandardCharsets.UTF_8).length <= LONGEST_ADDRESS;
            server.bind(fits ? UnixDomainSocketAddress.of(own) : null).configureBlocking(false);
            address = ((UnixDomainSocketAddress) server.getLocalAddress()).getPath();
            process = JavaCommand.of(main, javaOptions, folder.path(), ParentProcess.arguments(address))
                    .start();
        } catch (IOException e) {
            folder.close();
            throw cannotStart(String.valueOf(e.getMessage()));
        }
        ShutdownCleanup.add(removal);
    }

    /** What a child takes over from this process when it starts. */
    private static List<Object> settings() {
        return List.of(
                JavaCommand.inheritedProperties(), ParentProcess.options(), System.getProperty("java.io.tmpdir"));
    }

    /** Whether this program can start one at all. */
    public static boolean isPossible() {
        return JavaCommand.isPossible();
    }

    private static BadInputException cannotStart(String reason) {
        return new BadInputException(
                Code.COMPONENT, Location.NONE, "", "cannot start " + JavaCommand.java() + " to run FMUs in: " + reason);
    }

    private Channel channel() throws IOException {
        if (channel == null) {
            try (Selector selector = Selector.open();
                    server) {
                server.register(selector, SelectionKey.OP_ACCEPT);
                SocketChannel socket = server.accept();
                while (socket == null) {
                    if (!process.isAlive()) {
                        throw cannotStart("it ended with exit code " + process.exitValue());
                    }
                    selector.select(key -> {}, POLL_MILLISECONDS);
                    socket = server.accept();
                }
                channel = new Channel(socket);
            }
        }
        return channel;
    }

    public void send(byte[] message) throws EndedException {
        try {
            channel().send(message);
        } catch (IOException e) {
            throw new EndedException();
        }
    }

    /** The next message, or null after a short wait. */
    public byte @Nullable [] receive() throws EndedException {
        try {
            byte[] message = channel().receive(POLL_MILLISECONDS);
            // What the child has started may hold the socket open, and a child may get stuck in dying.
            if (message == null
                    && (!process.isAlive() || CallBoard.death(folder.path()).isPresent())) {
                throw new EndedException();
            }
            return message;
        } catch (IOException e) {
            throw new EndedException();
        }
    }

    /** The components that the child has put on its board. */
    public List<CallBoard.Entry> calls() {
        return CallBoard.entries(folder.path());
    }

    /** Removes the folder of a child that waits for more work. False if the child has files there, so that it has to be closed. */
    public synchronized boolean suspend() {
        String[] names = folder.path().toFile().list();
        if (names == null || !Stream.of(names).allMatch(name -> name.startsWith(OWN))) {
            return false;
        }
        TemporaryFolder.deleteTree(folder.path());
        TemporaryFolder.deleteTree(address);
        return !Files.exists(folder.path());
    }

    /** False if a suspended child cannot stand in for a new one, so that it has to be closed. */
    public synchronized boolean resume() {
        return process.isAlive() && settings.equals(settings()) && folder.recreate();
    }

    /** After an {@link EndedException}. */
    public Ending ending() {
        awaitEnd();
        kill();
        return Ending.of(process.exitValue(), CallBoard.death(folder.path()));
    }

    /** Ends the child and all that it has started. Its files stay until it is closed. */
    public synchronized void kill() {
        if (!killed) {
            killed = true;
            List<ProcessHandle> started = process.descendants().toList();
            process.toHandle().destroyForcibly();
            started.forEach(ProcessHandle::destroyForcibly);
            if (!ParentProcess.isChild()) {
                Posix.killGroup(process.pid());
            }
            process.onExit().join();
        }
    }

    /** Once the child is dead: completes and keeps the trace that it was writing, if it was. */
    public Optional<Path> salvageTrace() {
        return SharedTraceBuffer.salvage(folder.path());
    }

    private void awaitEnd() {
        boolean interrupted = Thread.interrupted();
        try {
            process.waitFor(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        remove();
        ShutdownCleanup.remove(removal);
        folder.close();
        try (server) {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException ignored) {
            // Nobody is left at the other end.
        }
    }

    private synchronized void remove() {
        try {
            // At the end of its input, the child clears up and ends its group.
            process.getOutputStream().close();
        } catch (IOException ignored) {
            // Then it has ended already.
        }
        awaitEnd();
        if (process.isAlive()) {
            kill();
        }
        ParentProcess.drafts(folder.path()).forEach(TemporaryFolder::deleteTree);
        TemporaryFolder.deleteTree(address);
    }
}
