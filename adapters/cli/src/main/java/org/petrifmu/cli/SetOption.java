package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.petrifmu.application.ModelSource;
import picocli.CommandLine.Option;

/** The mixin for {@code --set}. */
final class SetOption {
    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Give a parameter another value. Repeatable.")
    private List<String> assignments = new ArrayList<>();

    /** A model with these values. */
    ModelSource appliedTo(Path model) {
        return ModelSource.of(model, Assignments.pairs("--set", assignments));
    }
}
