package org.petrifmu.export;

import java.util.List;

/**
 * How a net is exported.
 *
 * @param platforms those that get a binary; with none, the FMU has only its sources and needs no compiler
 */
public record ExportOptions(List<Platform> platforms) {
    public ExportOptions {
        platforms = platforms.stream().distinct().toList();
    }

    public static ExportOptions host() {
        return new ExportOptions(List.of(Platform.host()));
    }

    public static ExportOptions sourceOnly() {
        return new ExportOptions(List.of());
    }
}
