package org.petrifmu.validation.release;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.List;
import org.petrifmu.cli.Main;
import picocli.CommandLine;

/** The command line. No other class of this package refers to the product's internals. */
final class Cli {
    /** What a command returned and printed. */
    record Output(int exitCode, String out, String err) {}

    private Cli() {}

    static Output run(List<String> args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.run(args.toArray(String[]::new), new PrintWriter(out), new PrintWriter(err));
        return new Output(exitCode, out.toString(), err.toString());
    }

    /** The model of all commands, which {@code Main} adds only when it runs. */
    static CommandLine model() throws ReflectiveOperationException {
        Field commands = Main.class.getDeclaredField("COMMANDS");
        commands.setAccessible(true);
        Constructor<?> constructor = Main.class.getDeclaredConstructors()[0];
        constructor.setAccessible(true);
        CommandLine line = new CommandLine(constructor.newInstance(new Object[constructor.getParameterCount()]));
        ((List<?>) commands.get(null)).forEach(line::addSubcommand);
        return line;
    }
}
