package org.petrifmu.export;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.w3c.dom.Element;

/** A program in {@code src/test/c}, linked with an FMU's sources under AddressSanitizer and UBSan. */
public final class Driver {
    public static final List<String> SANITIZERS =
            List.of("-O0", "-g", "-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all");

    private final Path program;
    private final String table;

    /** The other FMUs are linked in as well, which fails if two share a symbol. */
    Driver(String name, Exported fmu, Exported... others) {
        List<String> arguments = new ArrayList<>(SANITIZERS);
        arguments.addAll(List.of(
                "-Isources",
                "-DFMI3_FUNCTION_PREFIX=" + fmu.identifier() + "_",
                "-DFMI2_FUNCTION_PREFIX=" + fmu.identifier() + "_",
                Exported.source(name + ".c"),
                object(fmu).toString()));
        Stream.of(others)
                .forEach(other -> arguments.addAll(List.of(
                        "-I" + other.folder().resolve("sources"), object(other).toString())));
        CCompiler.find().compile(fmu.folder(), arguments, name);
        program = fmu.folder().resolve(name);
        table = table(fmu);
    }

    /** Skips the tests if the compiler cannot build and start even an empty program with the sanitizers. */
    public static void requireSanitizers(Path folder) {
        CCompiler compiler = CCompiler.find();
        try {
            Files.writeString(folder.resolve("empty.c"), "int main(void) { return 0; }\n");
            compiler.compile(
                    folder,
                    Stream.concat(SANITIZERS.stream(), Stream.of("empty.c")).toList(),
                    "empty");
        } catch (BadInputException e) {
            abort(compiler + " has no AddressSanitizer and UBSan: " + e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Program.require(
                "the sanitizers do not run on this system",
                folder.resolve("empty").toString());
    }

    String run(String... arguments) {
        return runUnder(List.of(), arguments);
    }

    /** Runs it through another command, such as {@code env}. */
    String runUnder(List<String> command, String... arguments) {
        return Program.run(table, Program.line(command, List.of(program.toString()), List.of(arguments)));
    }

    private static Path object(Exported fmu) {
        Path object = fmu.folder().resolve("model.o");
        if (!Files.exists(object)) {
            List<String> arguments = new ArrayList<>(SANITIZERS);
            arguments.addAll(List.of("-c", "sources/" + fmu.identifier() + ".c"));
            CCompiler.find().compile(fmu.folder(), arguments, "model.o");
        }
        return object;
    }

    private static String table(Exported fmu) {
        StringBuilder table = new StringBuilder(fmu.token()).append('\n');
        for (Element variable : fmu.elements("ScalarVariable")) {
            Element type = Exported.typeOf(variable);
            table.append(String.join(
                            " ",
                            variable.getAttribute("valueReference"),
                            type.getTagName(),
                            variable.getAttribute("causality"),
                            variable.getAttribute("variability"),
                            number(type.getAttribute("start")),
                            number(type.getAttribute("min")),
                            number(type.getAttribute("max")),
                            variable.getAttribute("name").replace(' ', '_')))
                    .append('\n');
        }
        return table.toString();
    }

    private static String number(String attribute) {
        return switch (attribute) {
            case "" -> "nan";
            case "true" -> "1";
            case "false" -> "0";
            default -> attribute;
        };
    }
}
