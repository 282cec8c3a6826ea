package org.petrifmu.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code petrifmu completion}. */
@Command(
        name = "completion",
        description = "Print a script that completes commands in bash and zsh.",
        footer = {"", "Example:", "  petrifmu completion > petrifmu.bash && source petrifmu.bash"})
final class CompletionCommand implements Callable<Integer> {
    /** picocli offers either names or files for an argument, and a model may be either. */
    private static final String WITH_FILES = """

            # Where a scenario's name fits, or nothing does, a file may fit.
            function _petrifmu_with_files() {
              _complete_petrifmu
              [ "$COMP_CWORD" -gt 1 ] && [ "${COMP_WORDS[1]}" != scenarios ] || return 0
              case " ${COMPREPLY[*]} " in
                '  ' | SCENARIOS)
                  local IFS=$'\\n'
                  type compopt &>/dev/null && compopt -o filenames 2>/dev/null
                  COMPREPLY+=( $(compgen -f -- "${COMP_WORDS[COMP_CWORD]}") )
                  ;;
              esac
            }
            complete -F _petrifmu_with_files -o default petrifmu
            """;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() {
        CommandLine whole = new CommandLine(command.root().userObject());
        Main.COMMANDS.forEach(whole::addSubcommand);
        String scenarios = "*' " + String.join(" '* | *' ", new Choices.ScenarioNames()) + " '*";
        command.commandLine()
                .getOut()
                .print(AutoComplete.bash("petrifmu", whole) + WITH_FILES.replace("SCENARIOS", scenarios));
        return ExitCode.DONE;
    }
}
