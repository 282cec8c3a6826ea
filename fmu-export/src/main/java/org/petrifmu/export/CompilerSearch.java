package org.petrifmu.export;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.export.Platform.OperatingSystem;
import org.petrifmu.io.file.TemporaryFolder;

/** Finds a C compiler for a platform: the one that the environment names, a usual one on the PATH, or Zig's. */
final class CompilerSearch {
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
    private static final int SECONDS_TO_ANSWER = 60;

    private final Map<String, String> environment;
    private final Platform host;

    CompilerSearch(Map<String, String> environment, Platform host) {
        this.environment = environment;
        this.host = host;
    }

    /** The environment variable that names the compiler for one platform. */
    static String variable(Platform platform) {
        return "CC_" + platform.toString().replace('-', '_');
    }

    CCompiler find(Platform platform) {
        String variable = variable(platform);
        return named(variable)
                .or(() -> named("CC").filter(compiler -> platform.equals(host) || compiler.isZig()))
                .or(() -> usual(platform))
                .or(this::zig)
                .orElseThrow(
                        () -> new BadInputException(Code.COMPILER, Location.NONE, "", missing(platform, variable)));
    }

    private String missing(Platform platform, String variable) {
        if (platform.equals(host)) {
            return "found no C compiler (cc, gcc, clang, cl or zig) on the PATH; install one (Debian or Ubuntu: apt"
                    + " install gcc libc6-dev; Fedora: dnf install gcc; macOS: xcode-select --install; anywhere: pip"
                    + " install ziglang), name it in CC, or " + CCompiler.SOURCE_ONLY;
        }
        return "found no C compiler for " + platform + "; install Zig, which compiles for every platform (pip install"
                + " ziglang), name a compiler in " + variable + ", or " + CCompiler.SOURCE_ONLY;
    }

    /** A name that is wrong is never replaced by another compiler. */
    private Optional<CCompiler> named(String variable) {
        String text = environment.getOrDefault(variable, "").strip();
        if (text.isEmpty()) {
            return Optional.empty();
        }
        List<String> words = locate(text).isPresent() ? List.of(text) : words(text);
        return Optional.of(command(words)
                .map(CCompiler::new)
                .orElseThrow(() -> new BadInputException(
                        Code.COMPILER,
                        Location.of(variable),
                        "",
                        "found no C compiler '" + words.get(0) + "'; install it, set " + variable + " to another, or "
                                + CCompiler.SOURCE_ONLY)));
    }

    private Optional<CCompiler> usual(Platform platform) {
        String machine = platform.architecture().equals("x86") ? "i686" : platform.architecture();
        List<String> names =
                switch (platform.system()) {
                    case LINUX -> List.of(machine + "-linux-gnu-gcc");
                    case WINDOWS -> List.of(machine + "-w64-mingw32-gcc");
                    case DARWIN ->
                        host.system() == OperatingSystem.DARWIN
                                ? List.of("clang -arch " + machine.replace("aarch64", "arm64"))
                                : List.of();
                };
        if (platform.equals(host)) {
            names = host.system() == OperatingSystem.WINDOWS
                    ? List.of("cc", "gcc", "cl", "clang")
                    : List.of("cc", "gcc", "clang");
        }
        return commands(names).findFirst().map(CCompiler::new);
    }

    private Optional<CCompiler> zig() {
        return commands(List.of("zig", "python-zig", "python3 -m ziglang", "python -m ziglang", "py -m ziglang"))
                .filter(CompilerSearch::answers)
                .findFirst()
                .map(zig -> new CCompiler(with(zig, "cc")));
    }

    private static boolean answers(List<String> zig) {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            // Python looks for a module in its working directory first, so that must not be the user's.
            Process process = new ProcessBuilder(with(zig, "version"))
                    .directory(folder.path().toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            process.onExit()
                    .completeOnTimeout(process, SECONDS_TO_ANSWER, TimeUnit.SECONDS)
                    .join();
            return process.destroyForcibly().onExit().join().exitValue() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    private static List<String> with(List<String> command, String word) {
        return Stream.concat(command.stream(), Stream.of(word)).toList();
    }

    private Stream<List<String>> commands(List<String> lines) {
        return lines.stream().flatMap(line -> command(words(line)).stream());
    }

    /** With the program's full path, if there is such a program. */
    private Optional<List<String>> command(List<String> words) {
        return locate(words.get(0)).map(program -> {
            List<String> command = new ArrayList<>(words);
            command.set(0, program);
            return command;
        });
    }

    /** Splits at blanks outside quotes. No shell sees the text, so nothing in it is expanded. */
    private static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
                .toList();
    }

    private Optional<String> locate(String program) {
        boolean bare = !program.contains("/") && !program.contains(File.separator);
        Stream<String> candidates = bare
                ? Pattern.compile(File.pathSeparator)
                        .splitAsStream(environment.getOrDefault("PATH", environment.getOrDefault("Path", "")))
                        .filter(folder -> !folder.isEmpty())
                        .map(folder -> folder + File.separator + program)
                : Stream.of(program);
        return candidates
                .flatMap(name -> Stream.of(name, name + ".exe"))
                .filter(CompilerSearch::isProgram)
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
