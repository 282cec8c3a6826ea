package org.petrifmu.validation.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The records of one release, in a folder named after it. Each line of a record is a fact that must stay true; further
 * facts are free. With {@code -Dpetrifmu.record=VERSION}, the tests write that folder's records from the present code.
 */
record Release(Path folder) {
    static final String ALL = "org.petrifmu.validation.release.Release#all";

    /** A command of a record, which follows a dollar sign, and the facts below it. */
    record Example(String command, List<String> facts) {}

    static List<Release> all() throws IOException {
        Path root = Path.of(
                System.getProperty("petrifmu.root"), "validation/src/test/resources/org/petrifmu/validation/release");
        try (Stream<Path> folders = Files.list(root)) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    boolean isBeingRecorded() {
        return toString().equals(System.getProperty("petrifmu.record"));
    }

    void write(String file, Collection<String> lines) throws IOException {
        Files.writeString(folder.resolve(file), String.join("\n", lines) + "\n");
    }

    List<String> lines(String file) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(file)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        assertThat(lines).as("%s of %s", file, this).isNotEmpty();
        return lines;
    }

    List<Example> examples(String file) throws IOException {
        List<Example> examples = new ArrayList<>();
        for (String line : lines(file)) {
            if (line.startsWith("$ ")) {
                examples.add(new Example(line.substring(2), new ArrayList<>()));
            } else {
                examples.get(examples.size() - 1).facts().add(line);
            }
        }
        return examples;
    }

    /** Copies the frozen input files. */
    void copyFilesTo(Path target) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("files"))) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(file.getFileName()));
            }
        }
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
