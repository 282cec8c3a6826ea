package org.petrifmu.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.io.xml.XmlElement;

/**
 * How the sources of an FMU make one library, as its {@code sources/buildDescription.xml} or its {@code SourceFiles} say.
 *
 * @param libraries to link with, by name
 */
record BuildConfiguration(String identifier, List<FileSet> sets, List<String> libraries) {
    private static final String FILE = "sources/buildDescription.xml";

    /**
     * Files that are compiled alike. Paths begin at the top of the FMU.
     *
     * @param language such as {@code C99} or {@code C++11}, or empty
     * @param options definitions and folders to include from
     */
    record FileSet(List<String> files, String language, List<String> options) {}

    /** Of plain C files in {@code sources/}. */
    static BuildConfiguration of(String identifier, List<String> files) {
        return new BuildConfiguration(
                identifier,
                List.of(new FileSet(
                        files.stream().map(name -> FmuArchive.SOURCES + name).toList(), "", List.of())),
                List.of());
    }

    /**
     * One for each library that an unpacked FMU offers. Co-simulation and Model Exchange mostly share theirs.
     *
     * @param shown how messages name the folder
     */
    static List<BuildConfiguration> read(Path folder, String shown, XmlElement model, Platform platform) {
        List<XmlElement> offers = Stream.of("CoSimulation", "ModelExchange")
                .flatMap(tag -> model.all(tag).stream())
                .toList();
        List<XmlElement> configurations = Files.isRegularFile(folder.resolve(FILE))
                ? XmlElement.read(folder.resolve(FILE), shown + "/" + FILE).all("BuildConfiguration")
                : List.of();
        // With one of each, the identifiers need not agree: a build description may have been copied from another
        // model.
        boolean oneModel = Stream.of(offers, configurations)
                .allMatch(each -> each.stream()
                                .map(element -> element.get("modelIdentifier"))
                                .distinct()
                                .count()
                        == 1);
        List<BuildConfiguration> all = new ArrayList<>();
        for (String identifier : offers.stream()
                .map(offer -> offer.get("modelIdentifier"))
                .distinct()
                .toList()) {
            if (!identifier.matches("[A-Za-z_]\\w*")) {
                throw new BadInputException(
                        Code.SYNTAX, model.location(), "modelIdentifier", "'" + identifier + "' is no C name");
            }
            configurations.stream()
                    .filter(each -> oneModel || each.get("modelIdentifier").equals(identifier))
                    .filter(each -> List.of("", platform.toString(), platform.fmi2Folder())
                            .contains(each.get("platform")))
                    .max(Comparator.comparing(each -> each.has("platform")))
                    .map(chosen -> configured(folder, identifier, chosen))
                    .or(() -> listed(folder, identifier, offers))
                    .ifPresent(all::add);
        }
        if (all.isEmpty()) {
            throw new BadInputException(
                    Code.MISSING,
                    model.location(),
                    "",
                    "does not say which sources to compile for " + platform
                            + "; it needs SourceFiles in its CoSimulation or ModelExchange, or a " + FILE);
        }
        return all;
    }

    private static BuildConfiguration configured(Path folder, String identifier, XmlElement configuration) {
        List<FileSet> sets = new ArrayList<>();
        for (XmlElement set : configuration.all("SourceFileSet")) {
            List<String> options = new ArrayList<>();
            for (XmlElement definition : set.all("PreprocessorDefinition")) {
                // An optional one without a value is a switch, which stays off.
                if (definition.has("value") || !definition.flag("optional")) {
                    options.add("-D" + definition.get("name")
                            + (definition.has("value") ? "=" + definition.get("value") : ""));
                }
            }
            set.all("IncludeDirectory").forEach(each -> options.add("-I" + path(each.get("name"))));
            sets.add(new FileSet(files(folder, set.all("SourceFile"), set.tag()), set.get("language"), options));
        }
        return new BuildConfiguration(
                identifier,
                sets,
                configuration.all("Library").stream()
                        .map(library -> library.get("name"))
                        .toList());
    }

    /** By the model description of FMI 2. Some tools list nothing, and have one file that includes all others. */
    private static Optional<BuildConfiguration> listed(Path folder, String identifier, List<XmlElement> offers) {
        return offers.stream()
                .filter(offer -> offer.get("modelIdentifier").equals(identifier))
                .map(offer -> files(folder, offer.all("SourceFiles", "File"), "SourceFiles"))
                .filter(files -> !files.isEmpty())
                .findFirst()
                .or(() -> Stream.of("all.c", identifier + ".c")
                        .map(BuildConfiguration::path)
                        .filter(file -> Files.isRegularFile(folder.resolve(file)))
                        .findFirst()
                        .map(List::of))
                .map(files ->
                        new BuildConfiguration(identifier, List.of(new FileSet(files, "", List.of())), List.of()));
    }

    private static List<String> files(Path folder, List<XmlElement> listed, String element) {
        List<String> files = new ArrayList<>();
        for (XmlElement file : listed) {
            String name = file.get("name");
            String found = Stream.of(path(name), path("../" + name))
                    .filter(path -> path.startsWith(FmuArchive.SOURCES) && Files.isRegularFile(folder.resolve(path)))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            Code.FILE_ACCESS, file.location(), element, "there is no file '" + name + "' in sources/"));
            if (!found.matches("(?i).*\\.(h|hpp|inc)") && !files.contains(found)) {
                files.add(found);
            }
        }
        return files;
    }

    /** From the top of the FMU, for a name within {@code sources/} that may have {@code ./} or backslashes in it. */
    private static String path(String name) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (FmuArchive.SOURCES + name.strip()).split("[/\\\\]", -1)) {
            if (part.equals("..")) {
                parts.pollLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }
}
