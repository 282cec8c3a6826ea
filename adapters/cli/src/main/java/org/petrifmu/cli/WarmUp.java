package org.petrifmu.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;

/** The launcher runs this once after a build, to learn which classes go into its class-data archive. */
final class WarmUp {
    /** One net is solved and one simulated, with each kind of output. Without a C compiler the last does no harm. */
    static final List<String> COMMANDS = List.of(
            "analyze two_of_three --json",
            "analyze phms",
            "analyze phms --method simulation --error 0.1",
            "cosim hybrid --stop 1");

    private WarmUp() {}

    public static void main(String[] args) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        COMMANDS.forEach(command -> Main.run(command.split(" "), nowhere, nowhere));
        // With a timeout the run goes to a child process, as that of a foreign FMU does.
        Main.run("cosim hybrid --stop 1 --step-timeout 60".split(" "), nowhere, nowhere);

        System.exit(ExitCode.DONE);
    }
}
