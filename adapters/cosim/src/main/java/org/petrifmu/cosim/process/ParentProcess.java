package org.petrifmu.cosim.process;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.io.file.ShutdownCleanup;
import org.petrifmu.io.file.TemporaryFolder;
import org.petrifmu.io.log.Log;

/** A child's side of a {@link ChildProcess}. The child does not outlive its parent. */
public final class ParentProcess {
    private static final String DRAFTS = ChildProcess.OWN + "drafts";
    private static final String VERBOSE = "verbose";
    private static final String RESERVED = "reserved";
    private static final String LEADER = "leader";

    private static volatile @Nullable ParentProcess current;

    private final Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    private volatile CallBoard board = new CallBoard(folder);
    private final Channel channel;
    private final boolean leader;

    private ParentProcess(List<String> arguments) throws IOException {
        leader = arguments.contains(LEADER);
        channel = new Channel(SocketChannel.open(UnixDomainSocketAddress.of(arguments.get(0))));
    }

    /** A child's children stay in its group, so that one signal ends them all. */
    static List<String> arguments(Path address) {
        return Stream.concat(Stream.of(address.toString()), options().stream()).toList();
    }

    static List<String> options() {
        return List.of(
                Log.isVerbose() ? VERBOSE : "-",
                StandardOutput.isReserved() ? RESERVED : "-",
                isChild() ? "-" : LEADER);
    }

    /** Takes the arguments of {@code main}, and prepares this process for native code. */
    public static ParentProcess connect(String[] args) throws IOException {
        List<String> arguments = List.of(args);
        Log.useOwnConfiguration();
        Log.setVerbose(arguments.contains(VERBOSE));
        if (arguments.contains(RESERVED)) {
            StandardOutput.reserve();
        }
        ParentProcess parent = new ParentProcess(arguments);
        current = parent;
        if (parent.leader) {
            Posix.leadGroup();
        }
        Posix.forbidCoreFiles();
        Posix.onDeath(signal -> parent.board.noteDeath(signal));
        AtomicFile.announceDraftsTo(parent::noteDraft);
        new Thread(parent::endWithInput, "parent").start();
        return parent;
    }

    static boolean isChild() {
        return current != null;
    }

    /** Empty unless this process is a child. */
    public static Optional<ParentProcess> current() {
        return Optional.ofNullable(current);
    }

    public Channel channel() {
        return channel;
    }

    public CallBoard board() {
        return board;
    }

    /** After the parent has resumed this child, whose files it had removed. */
    public void resume() {
        board = new CallBoard(folder);
    }

    /** Writes out what native code has printed. A child does not end by {@code exit}, which would. */
    public void flushNativeOutput() {
        Posix.flushStreams();
    }

    /** A writer into the draft, of which the parent can keep every finished write under the other name. */
    public Writer salvageable(AtomicFile draft, Path partial) {
        return new SharedTraceBuffer(folder, draft, partial);
    }

    private synchronized void noteDraft(Path draft) {
        try (OutputStream out = new FileOutputStream(folder.resolve(DRAFTS).toFile(), true)) {
            out.write((draft.toAbsolutePath() + "\0").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The unfinished files that a child has begun outside of its folder. */
    static List<Path> drafts(Path folder) {
        return Stream.of(StandardCharsets.UTF_8
                        .decode(CallBoard.read(folder.resolve(DRAFTS)))
                        .toString()
                        .split("\0"))
                .filter(name -> !name.isEmpty())
                .map(Path::of)
                .toList();
    }

    private void endWithInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException ignored) {
            // A broken pipe has ended too.
        }
        try {
            ShutdownCleanup.clear();
            TemporaryFolder.deleteTree(folder);
        } finally {
            // An exit would run the destructors of libraries that may still be in use.
            if (JavaCommand.isWindows()) {
                ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            }
            Posix.kill(leader);
            Runtime.getRuntime().halt(0);
        }
    }
}
