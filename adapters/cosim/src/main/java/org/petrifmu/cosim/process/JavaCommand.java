package org.petrifmu.cosim.process;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The command that starts a child: the same Java with the same classes, set up to run native code and to leave no files. */
final class JavaCommand {
    /** A Java thread has 1 MB, and a C program 8 MB. Only what is used takes memory. */
    private static final String STACK = "-Xss64m";

    /** The launcher's class-data archive, which shortens a child's start too. */
    private static final String ARCHIVE = "petrifmu.archive";

    private static final Pattern INHERITED = Pattern.compile(
            "petrifmu\\..*|jna\\.(library|boot|nosys|nounpack).*|file\\.encoding|user\\.(language|country|timezone)");

    private JavaCommand() {}

    static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", isWindows() ? "java.exe" : "java");
    }

    static boolean isWindows() {
        return System.getProperty("os.name", "").startsWith("Windows");
    }

    /** Not where our classes come from something other than files, such as a jar within a jar. */
    static boolean isPossible() {
        CodeSource source = JavaCommand.class.getProtectionDomain().getCodeSource();
        return source != null && file(source.getLocation()).isPresent() && Files.isExecutable(java());
    }

    static ProcessBuilder of(Class<?> main, List<String> options, Path folder, List<String> arguments)
            throws IOException {
        List<String> line = new ArrayList<>(
                List.of(java().toString(), STACK, "-Xmx" + Runtime.getRuntime().maxMemory() / 1024 + "k"));
        // Without its report, Java ends at once on a crash. Signals are for the parent.
        line.addAll(List.of(
                "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+SuppressFatalErrorMessage", "-XX:-UsePerfData", "-Xrs"));
        line.add("--enable-native-access=ALL-UNNAMED");
        // Some FMUs change the working directory, and relative paths must keep their meaning.
        line.add("-Dsun.nio.fs.chdirAllowed=true");
        if (isWindows()) {
            line.add("-XX:-CreateCoredumpOnCrash");
        }
        if (System.getProperty(ARCHIVE) != null) {
            line.addAll(
                    List.of("-XX:SharedArchiveFile=" + System.getProperty(ARCHIVE), "-Xshare:auto", "-Xlog:cds*=off"));
        }
        line.addAll(inheritedProperties());
        line.addAll(List.of("-Djava.io.tmpdir=" + folder, "-Djna.tmpdir=" + folder));
        line.addAll(options);
        // In a file, since Windows limits the length of a command.
        String classes = "-cp \"" + classPath().replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
        Charset charset = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
        line.add("@" + Files.write(folder.resolve(ChildProcess.OWN + "classes"), classes.getBytes(charset)));
        line.add(main.getName());
        line.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(line);
        prepare(builder.environment(), folder);
        return builder.redirectOutput(ProcessBuilder.Redirect.INHERIT).redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    static List<String> inheritedProperties() {
        return System.getProperties().stringPropertyNames().stream()
                .filter(INHERITED.asMatchPredicate())
                .sorted()
                .map(name -> "-D" + name + "=" + System.getProperty(name))
                .toList();
    }

    private static void prepare(Map<String, String> environment, Path folder) {
        // Options that are meant for the caller's JVM may print to standard output, or claim a port.
        environment.keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        for (String name : isWindows() ? List.of("TMP", "TEMP") : List.of("TMPDIR")) {
            environment.put(name, folder.toString());
        }
    }

    /** A build tool or a server may have loaded us through class loaders of its own. */
    private static String classPath() {
        Set<String> entries = new LinkedHashSet<>();
        for (ClassLoader loader = JavaCommand.class.getClassLoader(); loader != null; loader = loader.getParent()) {
            if (loader instanceof URLClassLoader listing) {
                for (URL url : listing.getURLs()) {
                    file(url).ifPresent(path -> entries.add(path.toString()));
                }
            }
        }
        entries.add(System.getProperty("java.class.path", ""));
        entries.add(System.getProperty("jdk.module.path", ""));
        entries.remove("");
        return String.join(File.pathSeparator, entries);
    }

    private static Optional<Path> file(@Nullable URL url) {
        try {
            return url != null && url.getProtocol().equals("file")
                    ? Optional.of(Path.of(url.toURI()))
                    : Optional.empty();
        } catch (URISyntaxException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
