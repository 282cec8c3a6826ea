package org.petrifmu.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.petrifmu.export.source.BundledC;

/** Headers under the names of the standard's, which a source FMU includes and does not carry. */
final class StandInHeaders {
    private static final Pattern DECLARATION = Pattern.compile("(?m)^FMI\\d_API [^(]*?(fmi\\d\\w+)\\(");

    private StandInHeaders() {}

    /** Those of both versions, since some sources for FMI 3 use the types of FMI 2 too. */
    static void write(Path folder) throws IOException {
        write(folder, "fmi2", "TypesPlatform.h");
        write(folder, "fmi3", "PlatformTypes.h");
    }

    private static void write(Path folder, String prefix, String platformHeader) throws IOException {
        String declarations = BundledC.read(prefix + "_interface.h");
        String standIn = BundledC.read(prefix + "_stand_in.h");
        // The standard names the type of each function, as in fmi2DoStepTYPE.
        String types = DECLARATION
                .matcher(declarations + standIn)
                .results()
                .map(function -> "typedef __typeof__(" + function.group(1) + ") " + function.group(1) + "TYPE;")
                .collect(Collectors.joining("\n"));
        String guard = prefix.toUpperCase(Locale.ROOT) + "_FUNCTION_TYPES";
        String header = standIn
                + String.join(
                        "\n",
                        "#if defined(__GNUC__) && !defined(" + guard + ")",
                        "#define " + guard,
                        types,
                        "#endif\n");
        Files.writeString(folder.resolve(prefix + "_interface.h"), declarations);
        for (String name : List.of("Functions.h", "FunctionTypes.h", platformHeader)) {
            Files.writeString(folder.resolve(prefix + name), header);
        }
    }
}
