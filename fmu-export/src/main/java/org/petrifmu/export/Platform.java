package org.petrifmu.export;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;

/**
 * What an FMU's binary runs on.
 *
 * @param architecture as FMI 3 spells it: {@code x86}, {@code x86_64} or {@code aarch64}
 */
public record Platform(String architecture, OperatingSystem system) {
    private static final Pattern SYSTEM = Pattern.compile("[-_/]?(linux|windows|darwin|win|macos|mac|osx)[-_/]?");

    /** The systems that FMI has folder names for. */
    public enum OperatingSystem {
        LINUX("linux", ".so"),
        WINDOWS("win", ".dll"),
        DARWIN("darwin", ".dylib");

        private final String fmi2Name;
        private final String extension;

        OperatingSystem(String fmi2Name, String extension) {
            this.fmi2Name = fmi2Name;
            this.extension = extension;
        }
    }

    /**
     * The platforms that a user means by a name, or none. It is {@code host}, {@code all}, a folder name of FMI, or a
     * system with or without an architecture, in either order. Without one it means x86-64, and for macOS ARM as well.
     */
    public static List<Platform> named(String name) {
        String text = name.strip().toLowerCase(Locale.ROOT);
        if (text.equals("host")) {
            return List.of(host());
        }
        if (text.equals("all")) {
            return Stream.of("linux", "linux-arm64", "windows", "macos")
                    .flatMap(each -> named(each).stream())
                    .toList();
        }
        Matcher word = SYSTEM.matcher(text);
        if (!word.find()) {
            return List.of();
        }
        OperatingSystem system = word.group(1).equals("linux")
                ? OperatingSystem.LINUX
                : word.group(1).startsWith("win") ? OperatingSystem.WINDOWS : OperatingSystem.DARWIN;
        List<String> architectures =
                switch (word.replaceFirst("")) {
                    case "" -> system == OperatingSystem.DARWIN ? List.of("x86_64", "aarch64") : List.of("x86_64");
                    case "64", "x64", "x86_64", "x86-64", "amd64" -> List.of("x86_64");
                    case "aarch64", "arm64" -> List.of("aarch64");
                    case "32", "x86", "i686" -> system == OperatingSystem.DARWIN ? List.of() : List.of("x86");
                    default -> List.of();
                };
        return architectures.stream()
                .map(architecture -> new Platform(architecture, system))
                .toList();
    }

    public static Platform host() {
        return of(System.getProperty("os.name"), System.getProperty("os.arch"));
    }

    static Platform of(String osName, String osArch) {
        String os = osName.toLowerCase(Locale.ROOT);
        String architecture =
                switch (osArch) {
                    case "amd64" -> "x86_64";
                    case "i386", "i686" -> "x86";
                    case "arm64" -> "aarch64";
                    case "arm" -> "aarch32";
                    default -> osArch;
                };
        if (os.startsWith("linux")) {
            return new Platform(architecture, OperatingSystem.LINUX);
        }
        if (os.startsWith("windows")) {
            return new Platform(architecture, OperatingSystem.WINDOWS);
        }
        if (os.startsWith("mac")) {
            return new Platform(architecture, OperatingSystem.DARWIN);
        }
        throw new BadInputException(
                Code.UNSUPPORTED,
                Location.NONE,
                "",
                "FMI names no binaries for " + osName + "; export with --platform source");
    }

    /** The folder in {@code binaries/}. Platforms that FMI 2 does not know borrow their FMI 3 name. */
    public String fmi2Folder() {
        return switch (architecture) {
            case "x86_64" -> system.fmi2Name + "64";
            case "x86" -> system.fmi2Name + "32";
            default -> toString();
        };
    }

    public String libraryName(String modelIdentifier) {
        return modelIdentifier + system.extension;
    }

    /** The FMI 3 name, such as {@code x86_64-linux}. */
    @Override
    public String toString() {
        return architecture + "-" + system.name().toLowerCase(Locale.ROOT);
    }
}
