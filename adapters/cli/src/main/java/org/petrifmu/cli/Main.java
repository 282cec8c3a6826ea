package org.petrifmu.cli;

import java.io.Console;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.Program;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.cluster.Cluster;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The command line, and the one place where a failure becomes a message and an exit code. A command is a {@code
 * Callable<Integer>} that prints to its {@code CommandLine}'s writers, throws {@link RefusedException} for the user's
 * mistakes, and has an example in its footer.
 */
@Command(
        name = "petrifmu",
        description = "Stochastic Petri nets as FMI co-simulation FMUs, and for reliability studies.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"", "Example:", "  petrifmu demo", "", "'petrifmu COMMAND --help' describes a command."})
public final class Main {
    static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            CheckCommand.class,
            ExportCommand.class,
            CosimCommand.class,
            AnalyzeCommand.class,
            FitCommand.class,
            ConvertCommand.class,
            ViewCommand.class,
            ValidateCommand.class,
            ScenariosCommand.class,
            CompletionCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(
            names = {"-v", "--verbose"},
            scope = ScopeType.INHERIT,
            description = "Log each stage to standard error.")
    boolean verbose;

    final @Nullable Cluster cluster;

    private Main(@Nullable Cluster cluster) {
        this.cluster = cluster;
    }

    public static void main(String[] args) {
        System.exit(run(args, null));
    }

    /** Runs a command on the standard streams. With a cluster, {@code analyze} spreads its work over that. */
    public static int run(String[] args, @Nullable Cluster cluster) {
        Program.configureLog();
        Console console = System.getProperty("os.name", "").startsWith("Windows") ? System.console() : null;
        Charset charset = console == null ? StandardCharsets.UTF_8 : console.charset();
        OutputStream out = List.of(args).contains("--json") ? Program.reserveStandardOutput() : System.out;
        return run(args, cluster, new PrintWriter(out, true, charset), new PrintWriter(System.err, true, charset));
    }

    /** Runs a command and returns its {@link ExitCode}. */
    public static int run(String[] args, PrintWriter out, PrintWriter err) {
        return run(args, null, out, err);
    }

    static int run(String[] args, @Nullable Cluster cluster, PrintWriter out, PrintWriter err) {
        try {
            Main main = new Main(cluster);
            CommandLine line = main.commandLine(args)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((problem, given) -> misuse(problem, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err))
                    .setExecutionStrategy(main::execute);
            line.getCommandSpec().version("petrifmu " + Program.version());
            return line.execute(args);
        } catch (RuntimeException | Error failure) {
            return report(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Reading a command's options is much of a short run, so a command that comes first is the only one read. */
    private CommandLine commandLine(String[] args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(each -> args.length > 0
                        && each.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine line = new CommandLine(this);
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    private int execute(CommandLine.ParseResult parsed) {
        Program.setVerbose(verbose);
        if (!parsed.hasSubcommand() && !help && !version) {
            CommandLine line = parsed.commandSpec().commandLine();
            line.usage(line.getErr());
            return ExitCode.BAD_INPUT;
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static int misuse(ParameterException problem, PrintWriter err) {
        Messages.error(err, String.valueOf(problem.getMessage()));
        UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.BAD_INPUT;
    }

    static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof RefusedException refusal) {
            refusal.messages().forEach(message -> Messages.error(err, message));
            return ExitCode.BAD_INPUT;
        }
        Optional<String> exhausted = OutOfMemoryAdvice.of(failure);
        if (exhausted.isPresent()) {
            Messages.error(err, exhausted.get());
            return ExitCode.BAD_INPUT;
        }
        Messages.error(err, "a bug in petrifmu " + Program.version() + ", not in your input: " + failure);
        if (Program.isVerbose()) {
            failure.printStackTrace(err);
        } else {
            err.println("Please report it, with what --verbose prints.");
        }
        return ExitCode.INTERNAL_ERROR;
    }
}
