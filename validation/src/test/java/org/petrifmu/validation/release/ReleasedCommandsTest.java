package org.petrifmu.validation.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command line that a release accepted is still accepted. */
class ReleasedCommandsTest {
    private static final String RECORD = "commands.txt";
    private static final String REQUIRES = ": requires ";
    private static final int MOST_POSITIONALS = 3;

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void everyCommandAndOptionStaysAndNoneBecomesRequired(Release release)
            throws IOException, ReflectiveOperationException {
        Set<String> present = new TreeSet<>();
        describe("petrifmu", Cli.model(), present);
        if (release.isBeingRecorded()) {
            release.write(RECORD, present);
        }
        List<String> recorded = release.lines(RECORD);
        assertThat(recorded.stream().filter(fact -> !fact.contains(REQUIRES) && !present.contains(fact)))
                .as("what the command line of %s had, and is gone", release)
                .isEmpty();
        List<String> commands =
                recorded.stream().map(ReleasedCommandsTest::command).toList();
        assertThat(present.stream()
                        .filter(fact -> fact.contains(REQUIRES) && !recorded.contains(fact))
                        .filter(fact -> commands.contains(command(fact))))
                .as("what %s did not require", release)
                .isEmpty();
    }

    private static String command(String fact) {
        return fact.substring(0, fact.indexOf(':'));
    }

    private static void describe(String command, CommandLine line, Set<String> facts) {
        CommandSpec spec = line.getCommandSpec();
        for (OptionSpec option : spec.options()) {
            for (String name : option.names()) {
                abilities(option, name).forEach(ability -> facts.add(command + ": " + name + " " + ability));
            }
            if (option.required() && option.group() == null) {
                facts.add(command + REQUIRES + option.longestName());
            }
        }
        for (ArgGroupSpec group : spec.argGroups()) {
            if (group.multiplicity().min() > 0) {
                facts.add(command + REQUIRES + group.synopsis());
            }
        }
        int least = 0;
        long most = 0;
        for (PositionalParamSpec positional : spec.positionalParameters()) {
            least += positional.arity().min();
            most += positional.isMultiValue()
                    ? MOST_POSITIONALS
                    : positional.arity().max();
        }
        for (int count = least; count <= Math.min(most, MOST_POSITIONALS); count++) {
            facts.add(command + ": positional arguments may number " + count);
        }
        line.getSubcommands().forEach((name, subcommand) -> describe(command + " " + name, subcommand, facts));
    }

    private static List<String> abilities(OptionSpec option, String name) {
        List<String> abilities = new ArrayList<>();
        if (option.arity().min() == 0) {
            abilities.add("stands alone");
        }
        if (option.arity().max() > 0) {
            abilities.add("takes a value");
        }
        if (option.isMultiValue()) {
            abilities.add("is repeatable");
        }
        if (!option.splitRegex().isEmpty()) {
            abilities.add("is split at " + option.splitRegex());
        }
        if (!name.equals(option.longestName())) {
            abilities.add("means " + option.longestName());
        }
        return abilities;
    }
}
