package org.petrifmu.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;

/** Keeps a command from writing over what it reads, or two results to one file. */
final class Outputs {
    private Outputs() {}

    static void check(List<Path> outputs, List<Path> inputs) {
        Set<Path> seen = new HashSet<>();
        for (Path output : outputs) {
            Location where = Location.of(output.toString());
            if (!seen.add(output.toAbsolutePath().normalize())) {
                throw new BadInputException(
                        Code.INVALID_OPTION, where, "", "cannot be both the table and the report; rename one");
            }
            if (inputs.stream().anyMatch(input -> isSame(output, input))) {
                throw new BadInputException(
                        Code.INVALID_OPTION, where, "", "is an input of this run; write to another file");
            }
        }
    }

    private static boolean isSame(Path output, Path input) {
        try {
            return Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
