package org.petrifmu.application;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.file.AtomicFile;

/** Keeps a job from writing over what it reads, or two results to one file. */
public final class OutputFiles {
    private OutputFiles() {}

    public static void check(List<Path> outputs, Stream<Path> read) {
        List<Path> inputs = read.toList();
        Set<Path> seen = new HashSet<>();
        for (Path output : outputs) {
            Location where = Location.of(output.toString());
            if (!seen.add(output.toAbsolutePath().normalize())) {
                throw new BadInputException(Code.CONFLICT, where, "", "is named for two outputs; rename one");
            }
            if (inputs.stream().anyMatch(input -> isSame(output, input))) {
                throw new BadInputException(Code.CONFLICT, where, "", "is an input of this run; write to another file");
            }
        }
    }

    /** Those that were asked for. */
    public static List<Path> of(@Nullable Path table, @Nullable Path report) {
        return Stream.of(table, report).filter(Objects::nonNull).toList();
    }

    /** Null for a file that was not asked for. */
    public static @Nullable AtomicFile open(@Nullable Path file) {
        return file == null ? null : AtomicFile.create(file);
    }

    public static void commit(@Nullable AtomicFile file, Supplier<String> text) {
        if (file != null) {
            file.commit(out -> out.write(text.get().getBytes(StandardCharsets.UTF_8)));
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
