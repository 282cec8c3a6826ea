package org.petrifmu.export;

import java.util.List;
import java.util.function.Supplier;

/**
 * How a net is exported.
 *
 * @param platforms those that get a binary; with none, the FMU has only its sources and needs no compiler
 * @param drawing gives the HTML that shows the net on the documentation page, or none; it is asked after compiling
 * @param netFile the text of the net's file, which the FMU carries so that an analysis can force its rare firings; may be empty
 */
public record ExportOptions(FmiVersion fmi, List<Platform> platforms, Supplier<String> drawing, String netFile) {
    public ExportOptions {
        platforms = platforms.stream().distinct().toList();
    }

    public ExportOptions(FmiVersion fmi, List<Platform> platforms) {
        this(fmi, platforms, () -> "", "");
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
        return new ExportOptions(version, platforms, drawing, netFile);
    }

    /** The markup goes into the page as it is. */
    public ExportOptions withDrawing(Supplier<String> markup) {
        return new ExportOptions(fmi, platforms, markup, netFile);
    }

    public ExportOptions carrying(String text) {
        return new ExportOptions(fmi, platforms, drawing, text);
    }
}
