package org.petrifmu.export;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Location;

/**
 * A C compiler that takes GCC's options.
 *
 * <p>Warnings are errors where the system property {@code petrifmu.werror} is true, as it is in this project's tests.
 * Elsewhere they are passed on: a new compiler's new warning should not stop an export that the user cannot mend.
 */
public final class CCompiler {
    private static final List<String> USUAL_NAMES = List.of("cc", "gcc", "clang");
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
    private static final String SOURCE_ONLY = "export with --platform source for an FMU that the importer compiles";
    private static final int LINES_SHOWN = 20;

    /** Without contraction into fused multiply-adds, the C computes what the engine does. */
    private static final List<String> OPTIONS =
            List.of("-std=c99", "-Wall", "-Wextra", "-pedantic", "-ffp-contract=off");

    private final List<String> command;

    private CCompiler(List<String> command) {
        this.command = List.copyOf(command);
    }

    /** The compiler that {@code CC} names, with any arguments, or else the first usual one on the PATH. */
    public static CCompiler find() {
        return find(System.getenv());
    }

    public static CCompiler find(Map<String, String> environment) {
        String path = environment.getOrDefault("PATH", environment.getOrDefault("Path", ""));
        String cc = environment.getOrDefault("CC", "").strip();
        if (cc.isEmpty()) {
            return USUAL_NAMES.stream()
                    .flatMap(name -> locate(name, path).stream())
                    .findFirst()
                    .map(program -> new CCompiler(List.of(program)))
                    .orElseThrow(() -> new BadInputException(
                            Location.NONE,
                            "",
                            "found no C compiler (cc, gcc or clang) on the PATH; install one (Debian or Ubuntu: apt"
                                    + " install gcc libc6-dev; Fedora: dnf install gcc; macOS: xcode-select --install;"
                                    + " Windows: MinGW-w64), name it in CC, or " + SOURCE_ONLY));
        }
        List<String> words = new ArrayList<>(locate(cc, path).isPresent() ? List.of(cc) : words(cc));
        String program = locate(words.get(0), path)
                .orElseThrow(() -> new BadInputException(
                        Location.of("CC"),
                        "",
                        "found no C compiler '" + words.get(0) + "'; install it, set CC to gcc or clang, or "
                                + SOURCE_ONLY));
        words.set(0, program);
        return new CCompiler(words);
    }

    /**
     * Builds a shared library that exports only what its sources mark. With the files named relative to the folder,
     * its bytes do not depend on where the folder is.
     *
     * @param arguments definitions and source files
     * @return the compiler's warnings, or an empty string
     */
    public String sharedLibrary(Path folder, Platform platform, List<String> arguments, String library) {
        List<String> all = new ArrayList<>(List.of("-shared", "-fvisibility=hidden"));
        all.addAll(
                switch (platform.system()) {
                    case LINUX -> List.of("-fPIC", "-s");
                    case DARWIN -> List.of("-fPIC");
                    case WINDOWS -> List.of("-static", "-s", "-Wl,--no-insert-timestamp");
                });
        all.addAll(arguments);
        return compile(folder, all, library);
    }

    /**
     * Compiles in a folder and links with libm. The arguments follow the usual options and so override them.
     *
     * @return the compiler's warnings, or an empty string
     */
    public String compile(Path folder, List<String> arguments, String output) {
        List<String> line = new ArrayList<>(command);
        line.addAll(OPTIONS);
        if (command.stream().noneMatch(word -> word.startsWith("-O"))) {
            line.add("-O2");
        }
        if (Boolean.getBoolean("petrifmu.werror")) {
            line.add("-Werror");
        }
        line.addAll(arguments);
        line.addAll(List.of("-o", output, "-lm"));
        ProcessBuilder builder =
                new ProcessBuilder(line).directory(folder.toFile()).redirectErrorStream(true);
        // A compiler that is stopped leaves its intermediate files where they will be cleared away.
        builder.environment().put("TMPDIR", folder.toAbsolutePath().toString());
        try {
            return run(builder.start(), folder.resolve(output));
        } catch (IOException e) {
            throw failure("cannot be run: " + e.getMessage(), "");
        }
    }

    @Override
    public String toString() {
        return String.join(" ", command);
    }

    private String run(Process process, Path output) throws IOException {
        Runnable stop = () -> {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
        };
        Leftovers.add(stop);
        try {
            process.getOutputStream().close();
            String messages = excerpt(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
            int status = process.onExit().join().exitValue();
            if (status != 0) {
                throw failure("failed with status " + status, messages);
            }
            if (!Files.isRegularFile(output)) {
                throw failure("wrote no " + output.getFileName(), messages);
            }
            return messages;
        } finally {
            if (process.isAlive()) {
                stop.run();
            }
            Leftovers.remove(stop);
        }
    }

    private BadInputException failure(String what, String messages) {
        return new BadInputException(
                Location.NONE,
                "C compiler '" + this + "'",
                what + "; it must take GCC's options and have the C library's headers. Name another in CC, or "
                        + SOURCE_ONLY + (messages.isEmpty() ? "" : "\n" + messages));
    }

    private static String excerpt(String messages) {
        return messages.lines().limit(LINES_SHOWN).collect(Collectors.joining("\n"));
    }

    /** Splits at blanks outside quotes. No shell sees the text, so nothing in it is expanded. */
    private static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
                .toList();
    }

    private static Optional<String> locate(String program, String path) {
        boolean bare = !program.contains("/") && !program.contains(File.separator);
        Stream<String> candidates = bare
                ? Pattern.compile(File.pathSeparator)
                        .splitAsStream(path)
                        .filter(folder -> !folder.isEmpty())
                        .map(folder -> folder + File.separator + program)
                : Stream.of(program);
        return candidates
                .flatMap(name -> Stream.of(name, name + ".exe"))
                .filter(CCompiler::isProgram)
                .map(name -> Path.of(name).toAbsolutePath().toString())
                .findFirst();
    }

    private static boolean isProgram(String name) {
        try {
            return Files.isRegularFile(Path.of(name)) && Files.isExecutable(Path.of(name));
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
