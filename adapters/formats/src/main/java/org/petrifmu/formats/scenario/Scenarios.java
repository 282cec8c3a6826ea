package org.petrifmu.formats.scenario;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.file.TemporaryFolder;

/**
 * Lets a scenario's name, or {@code NAME/FILE}, stand where a file is wanted. A file that exists wins. The scenario is
 * unpacked into a temporary folder, since a compiler may have to read it; that goes when the program ends.
 */
public final class Scenarios {
    private static final String INDEX = "index.yaml";
    private static final Map<String, Path> UNPACKED = new HashMap<>();

    private Scenarios() {}

    public static List<Scenario> all() {
        Diagnostics diagnostics = new Diagnostics();
        Document index =
                Document.parse(INDEX, new String(BundledScenario.file(INDEX), StandardCharsets.UTF_8), diagnostics);
        List<Scenario> all = new ArrayList<>();
        for (Node.Entry entry : index.entries(index.root(), "")) {
            String name = entry.key().value();
            Fields fields = index.fields(entry.value(), name, List.of("net", "system", "description"));
            all.add(new Scenario(
                    name,
                    fields.string("description"),
                    fields.string("net"),
                    fields.has("system") ? fields.string("system") : null));
        }
        diagnostics.throwIfErrors();
        return all;
    }

    public static Scenario named(String name) {
        return find(name)
                .orElseThrow(() -> new BadInputException(
                        Code.UNKNOWN_NAME, Location.of(name), "", "no such scenario" + hint(name)));
    }

    /** The file that a user means where a net is wanted. */
    public static Path net(Path given) {
        return locate(given, Scenario::net);
    }

    /** Likewise for a name in a file, which is relative to that file's folder. */
    public static Path net(Path folder, Path given) {
        return locate(folder, given, Scenario::net);
    }

    /** The file that a user means where a system is wanted. */
    public static Path system(Path given) {
        return locate(
                given,
                scenario -> Optional.ofNullable(scenario.system())
                        .orElseThrow(() -> new BadInputException(
                                Code.CONFLICT,
                                Location.of(scenario.name()),
                                "",
                                "this scenario is a net, not a system; try 'petrifmu analyze " + scenario.name()
                                        + "'")));
    }

    /** The file that a user means where either will do. */
    public static Path netOrSystem(Path given) {
        return locate(given, Scenario::mainFile);
    }

    /** Returns a path that names no scenario as it is, for its reader to refuse. */
    public static Path locate(Path given, Function<Scenario, String> file) {
        return locate(Path.of(""), given, file);
    }

    private static Path locate(Path folder, Path given, Function<Scenario, String> file) {
        Path local = folder.resolve(given);
        if (given.getRoot() != null || (Files.exists(local) && !Files.isDirectory(local))) {
            return local;
        }
        String name = given.getName(0).toString();
        Optional<Scenario> scenario = find(name);
        if (given.getNameCount() > 1) {
            // A folder of that name is the user's, and a file missing from it is not to be made up for.
            return scenario.filter(found -> !Files.exists(folder.resolve(name)))
                    .map(found -> unpacked(found).resolve(given.subpath(1, given.getNameCount())))
                    .filter(Files::isRegularFile)
                    .orElse(local);
        }
        if (scenario.isPresent()) {
            String wanted = file.apply(scenario.get());
            // Who has copied the scenario here, and perhaps changed it, must not get the original's numbers.
            return Files.isRegularFile(local.resolve(wanted))
                    ? local.resolve(wanted)
                    : unpacked(scenario.get()).resolve(wanted);
        }
        if (name.isEmpty() || name.contains(".") || Files.exists(local)) {
            return local;
        }
        throw new BadInputException(Code.FILE_ACCESS, Location.of(name), "", "no such file or scenario" + hint(name));
    }

    /** The folder with the scenario's files as they ship. */
    public static synchronized Path unpacked(Scenario scenario) {
        return UNPACKED.computeIfAbsent(scenario.name(), name -> {
            Path folder = TemporaryFolder.create().path().resolve(name);
            try {
                scenario.copyTo(folder);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return folder;
        });
    }

    /** A message with each unpacked file called as a user calls it, such as {@code hybrid/health.yaml}. */
    public static synchronized String withNames(String message) {
        String text = message;
        for (Map.Entry<String, Path> scenario : UNPACKED.entrySet()) {
            text = text.replace(scenario.getValue().toString(), scenario.getKey());
        }
        return text;
    }

    private static Optional<Scenario> find(String name) {
        return all().stream().filter(scenario -> scenario.name().equals(name)).findFirst();
    }

    private static String hint(String name) {
        return Suggestion.hint(name, all().stream().map(Scenario::name).toList());
    }
}
