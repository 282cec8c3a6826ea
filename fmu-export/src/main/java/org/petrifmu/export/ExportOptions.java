package org.petrifmu.export;

import java.util.List;

/**
 * How a net is exported.
 *
 * @param platforms those that get a binary; with none, the FMU has only its sources and needs no compiler
 */
public record ExportOptions(FmiVersion fmi, List<Platform> platforms) {
    public ExportOptions {
        platforms = platforms.stream().distinct().toList();
    }

    /** FMI 2, with a binary for this machine. */
    public static ExportOptions host() {
        return new ExportOptions(FmiVersion.FMI2, List.of(Platform.host()));
    }

    /** FMI 2, with no binary. */
    public static ExportOptions sourceOnly() {
        return new ExportOptions(FmiVersion.FMI2, List.of());
    }

    public ExportOptions with(FmiVersion version) {
        return new ExportOptions(version, platforms);
    }
}
