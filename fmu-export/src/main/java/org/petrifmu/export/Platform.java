package org.petrifmu.export;

import java.util.Locale;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Location;

/**
 * What an FMU's binary runs on.
 *
 * @param architecture as FMI 3 spells it: {@code x86}, {@code x86_64} or {@code aarch64}
 */
public record Platform(String architecture, OperatingSystem system) {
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
                Location.NONE, "", "FMI names no binaries for " + osName + "; export with --platform source");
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
