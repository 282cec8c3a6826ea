package org.petrifmu.export;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.file.ShutdownCleanup;

/**
 * A C compiler: one that takes GCC's options, as Clang, MinGW and Zig do, or Microsoft's.
 *
 * <p>Warnings are errors where the system property {@code petrifmu.werror} is true, as it is in this project's tests.
 * Elsewhere they are passed on: a new compiler's new warning should not stop an export that the user cannot mend.
 */
public final class CCompiler {
    static final String SOURCE_ONLY = "export with --platform source for an FMU that the importer compiles";

    private static final Pattern ZIG = Pattern.compile("(.*[/\\\\])?(python-)?zig(lang|\\.exe)?");
    private static final Pattern MSVC = Pattern.compile("(?i)(.*[/\\\\])?(clang-)?cl(\\.exe)?");
    private static final int LINES_SHOWN = 20;

    /** Without contraction into fused multiply-adds, the C computes what the engine does. */
    private static final List<String> OPTIONS =
            List.of("-std=c99", "-Wall", "-Wextra", "-pedantic", "-ffp-contract=off");

    private final List<String> command;
    private final String advice;

    CCompiler(List<String> command) {
        this(
                command,
                "it must be like GCC or MSVC and have the C library's headers. Name another in CC, or " + SOURCE_ONLY);
    }

    private CCompiler(List<String> command, String advice) {
        this.command = List.copyOf(command);
        this.advice = advice;
    }

    /** The same compiler, with another likely fix for when it fails. */
    CCompiler advising(String fix) {
        return new CCompiler(command, fix);
    }

    /** The compiler for this machine: the one that {@code CC} names, with any arguments, or else a usual one. */
    public static CCompiler find() {
        return find(System.getenv(), Platform.host());
    }

    public static CCompiler find(Map<String, String> environment, Platform platform) {
        return new CompilerSearch(environment, Platform.host()).find(platform);
    }

    boolean isMicrosoft() {
        return MSVC.matcher(command.get(0)).matches();
    }

    boolean isZig() {
        int cc = command.indexOf("cc");
        return cc > 0 && ZIG.matcher(command.get(cc - 1)).matches();
    }

    /**
     * Builds a shared library that exports only what its sources mark. With the files named relative to the folder,
     * its bytes do not depend on where the folder is.
     *
     * @param arguments definitions and source files
     * @return the compiler's warnings, or an empty string
     */
    public String sharedLibrary(Path folder, Platform platform, List<String> arguments, String library) {
        if (isMicrosoft()) {
            // -MT links the C run time statically.
            List<String> line = new ArrayList<>(command);
            line.addAll(List.of("-nologo", "-std:c11", "-O2", "-fp:precise", "-MT", "-LD"));
            line.addAll(arguments);
            line.addAll(List.of("-Fe" + library, "-link", "-Brepro"));
            // It also prints the name of every file that it reads or writes.
            return run(folder, line, library)
                    .lines()
                    .filter(each -> each.contains("warning"))
                    .collect(Collectors.joining("\n"));
        }
        // A function that is not declared is taken to return int, which cuts off a pointer and garbles a double.
        List<String> all =
                new ArrayList<>(List.of("-shared", "-fvisibility=hidden", "-Werror=implicit-function-declaration"));
        if (isZig()) {
            all.addAll(List.of("-s", "-fno-sanitize=undefined"));
        } else {
            all.addAll(
                    switch (platform.system()) {
                        case LINUX -> List.of("-fPIC", "-s", "-DFMU_OLD_GLIBC");
                        case DARWIN -> List.of("-fPIC");
                        case WINDOWS -> List.of("-static", "-s", "-Wl,--no-insert-timestamp");
                    });
        }
        all.addAll(arguments);
        return compile(folder, platform, all, library);
    }

    /** As {@link #compile(Path, List, String)}, for a platform that this compiler was found for. */
    public String compile(Path folder, Platform platform, List<String> arguments, String output) {
        List<String> all = new ArrayList<>();
        if (isZig() && command.stream().noneMatch(word -> word.matches("--?target(=.*)?"))) {
            all.addAll(List.of("-target", zigTarget(platform)));
        }
        if (platform.architecture().equals("x86")) {
            // The x87 unit keeps extra digits, and so would round otherwise than the engine.
            all.addAll(List.of("-msse2", "-mfpmath=sse"));
        }
        all.addAll(arguments);
        return compile(folder, all, output);
    }

    private static String zigTarget(Platform platform) {
        return platform.architecture()
                + switch (platform.system()) {
                    case LINUX -> "-linux-gnu.2." + SharedLibrary.GLIBC_FLOOR;
                    case WINDOWS -> "-windows-gnu";
                    case DARWIN -> "-macos.11.0";
                };
    }

    /**
     * Compiles in a folder, with GCC's options, and links with libm. The arguments follow the usual options and so override them.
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
        return run(folder, line, output);
    }

    private String run(Path folder, List<String> line, String output) {
        ProcessBuilder builder =
                new ProcessBuilder(line).directory(folder.toFile()).redirectErrorStream(true);
        // A compiler that is stopped leaves its intermediate files where they will be cleared away.
        builder.environment().put("TMPDIR", folder.toAbsolutePath().toString());
        // A job's own process preloads the JVM's signal chaining, which would print warnings from within the compiler.
        builder.environment()
                .computeIfPresent("LD_PRELOAD", (name, libraries) -> libraries.replaceAll("[^:]*/libjsig\\.so", ""));
        try {
            return await(builder.start(), folder.resolve(output));
        } catch (IOException e) {
            throw failure("cannot be run: " + e.getMessage(), "");
        }
    }

    @Override
    public String toString() {
        return String.join(" ", command);
    }

    private String await(Process process, Path output) throws IOException {
        Runnable stop = () -> {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
        };
        ShutdownCleanup.add(stop);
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
            ShutdownCleanup.remove(stop);
        }
    }

    private BadInputException failure(String what, String messages) {
        return new BadInputException(
                Code.COMPILER,
                Location.NONE,
                "C compiler '" + this + "'",
                what + "; " + advice + (messages.isEmpty() ? "" : "\n" + messages));
    }

    /** Where there is too much to show, the warnings before the first error are left out. */
    private static String excerpt(String messages) {
        List<String> lines = messages.lines().toList();
        int first = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).contains("error:"))
                .findFirst()
                .orElse(0);
        return lines.stream()
                .skip(first < LINES_SHOWN / 2 ? 0 : first)
                .limit(LINES_SHOWN)
                .collect(Collectors.joining("\n"));
    }
}
