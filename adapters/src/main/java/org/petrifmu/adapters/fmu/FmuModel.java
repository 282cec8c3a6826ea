package org.petrifmu.adapters.fmu;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.petrifmu.adapters.cosim.Component;
import org.petrifmu.adapters.cosim.Model;
import org.petrifmu.adapters.cosim.Port;
import org.petrifmu.adapters.log.Log;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.export.Platform;
import org.petrifmu.export.SourceFmu;
import org.petrifmu.export.TemporaryFolder;

/** An FMI 2 co-simulation FMU, unpacked and loaded once for all its instances. */
public final class FmuModel implements Model {
    private static final String DESCRIPTION = "modelDescription.xml";

    private final TemporaryFolder temporary;
    private final ModelDescription description;
    private final Path library;
    private final String resources;
    private final Binary binary;

    private FmuModel(Path file, TemporaryFolder temporary) throws IOException {
        this.temporary = temporary;
        Location source = Location.of(file.toString());
        Path folder = unpack(file, source, temporary.path());
        description = DescriptionReader.read(folder.resolve(DESCRIPTION), source);
        library = findLibrary(folder, description.identifier(), source);
        resources = folder.resolve("resources").toUri().toASCIIString();
        try {
            binary = new Binary(library, description.canSaveState());
        } catch (UnsatisfiedLinkError e) {
            List<String> lines = String.valueOf(e.getMessage()).lines().toList();
            String reason = lines.get(Math.min(1, lines.size() - 1)).replace(folder + "/", "");
            throw new BadInputException(source, "", "its binary cannot be used on this machine: " + reason);
        }
    }

    /** Takes an archive, or a folder that holds one unpacked. A folder with no binary for this machine is compiled. */
    public static FmuModel load(Path file) {
        TemporaryFolder temporary = TemporaryFolder.create();
        try {
            return new FmuModel(file, temporary);
        } catch (IOException e) {
            temporary.close();
            throw new BadInputException(Location.of(file.toString()), "", "cannot be read: " + e.getMessage());
        } catch (RuntimeException | Error e) {
            temporary.close();
            throw e;
        }
    }

    private static Path unpack(Path file, Location source, Path temporary) {
        Path archive = file;
        if (Files.isDirectory(file)) {
            requireDescription(file, source);
            if (!Files.isDirectory(file.resolve("sources"))
                    || Files.isDirectory(
                            file.resolve("binaries").resolve(Platform.host().fmi2Folder()))) {
                return file.toAbsolutePath();
            }
            archive = temporary.resolve("built.fmu");
            Log.info("compiling {}", file);
            String warnings = SourceFmu.build(file, archive);
            if (!warnings.isEmpty()) {
                Log.warn("{}: {}", file, warnings);
            }
        }
        Path folder = temporary.resolve("fmu");
        new Unpacker(source, Unpacker.MOST_BYTES).unpack(archive, folder);
        requireDescription(folder, source);
        return folder;
    }

    private static void requireDescription(Path folder, Location source) {
        if (!Files.isRegularFile(folder.resolve(DESCRIPTION))) {
            throw new BadInputException(source, "", "is no FMU: it has no " + DESCRIPTION + " at its top");
        }
    }

    private static Path findLibrary(Path folder, String identifier, Location source) throws IOException {
        Platform host = Platform.host();
        Path binaries = folder.resolve("binaries");
        for (String name : List.of(host.fmi2Folder(), host.toString())) {
            Path library = binaries.resolve(name).resolve(host.libraryName(identifier));
            if (Files.isRegularFile(library)) {
                return library;
            }
        }
        List<String> present = List.of();
        if (Files.isDirectory(binaries)) {
            try (Stream<Path> platforms = Files.list(binaries)) {
                present = platforms
                        .filter(Files::isDirectory)
                        .map(platform -> String.valueOf(platform.getFileName()))
                        .sorted()
                        .toList();
            }
        }
        String has = present.isEmpty() ? "it has none at all" : "it has binaries for " + String.join(", ", present);
        String fix = Files.isDirectory(folder.resolve("sources"))
                ? ", or unzip it and name the folder, which compiles its sources"
                : "";
        throw new BadInputException(
                source,
                "",
                "has no binary for this platform (binaries/" + host.fmi2Folder() + "/" + host.libraryName(identifier)
                        + "); " + has + ". Export it for " + host.fmi2Folder() + fix);
    }

    @Override
    public List<Port> ports() {
        return description.ports();
    }

    @Override
    public Set<String> textVariables() {
        return description.texts().keySet();
    }

    @Override
    public boolean canSaveState() {
        return description.canSaveState();
    }

    @Override
    public boolean canVaryStep() {
        return description.canVaryStep();
    }

    @Override
    public Component instantiate(String name, Consumer<String> warnings) {
        if (!description.oncePerProcess()) {
            return new FmuComponent(name, description, binary, resources, warnings, () -> {});
        }
        // Such an FMU keeps its state in global variables, and a copy of its library has its own.
        try {
            Path copy = Files.createTempDirectory(temporary.path(), "copy").resolve(library.getFileName());
            try (Stream<Path> files = Files.list(library.getParent())) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Files.copy(file, copy.resolveSibling(file.getFileName()));
                }
            }
            Binary own = new Binary(copy, description.canSaveState());
            return new FmuComponent(name, description, own, resources, warnings, own::close);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        binary.close();
        temporary.close();
    }
}
