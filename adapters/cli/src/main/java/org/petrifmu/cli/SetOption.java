package org.petrifmu.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.diagnostic.Text;
import picocli.CommandLine.Option;

/** The mixin for {@code --set}. */
final class SetOption {
    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Give a parameter another value. Repeatable.")
    private List<String> assignments = new ArrayList<>();

    /** The values by name, in the order given. */
    Map<String, Text> overrides() {
        return Assignments.pairs("--set", assignments);
    }
}
