package org.petrifmu.export;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.export.source.BundledC;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.io.file.FileErrors;
import org.petrifmu.io.file.TemporaryFolder;
import org.petrifmu.io.xml.XmlElement;

/** An FMU that has its sources, and to which binaries can be added. */
public final class SourceFmu {
    private static final String INTERFACE_HEADER = "fmi2_interface.h";
    private static final String PLANT_HEADER = "fmi2_plant.h";
    private static final String STAND_INS = "stand-ins";

    private final FmiVersion fmi;
    private final FmuArchive archive;
    private final BuildConfiguration build;

    /** For the compiler, on every file. */
    private final List<String> options;

    SourceFmu(FmiVersion fmi, FmuArchive archive, String identifier, List<String> sourceFiles) {
        this(fmi, archive, BuildConfiguration.of(identifier, sourceFiles), List.of());
    }

    private SourceFmu(FmiVersion fmi, FmuArchive archive, BuildConfiguration build, List<String> options) {
        this.fmi = fmi;
        this.archive = archive;
        this.build = build;
        this.options = options;
    }

    /**
     * Compiles an unpacked FMU for this machine and packs it. The folder is only read: its model description, and its
     * {@code sources}, {@code documentation}, {@code resources} and {@code extra}. The sources may include the standard's
     * headers; those of FMI 2 also {@code fmi2_interface.h} and {@code fmi2_plant.h}, which are added to them.
     *
     * @return the compiler's warnings, or an empty string
     */
    public static String build(Path folder, Path target) {
        return build(folder, folder.toString(), target);
    }

    /** With the name that messages give the folder. */
    public static String build(Path folder, String shown, Path target) {
        XmlElement model = XmlElement.read(
                folder.resolve(FmuArchive.MODEL_DESCRIPTION), shown + "/" + FmuArchive.MODEL_DESCRIPTION);
        FmiVersion fmi = model.get("fmiVersion").strip().startsWith("3.") ? FmiVersion.FMI3 : FmiVersion.FMI2;
        List<BuildConfiguration> builds = BuildConfiguration.read(folder, shown, model, Platform.host());
        FmuArchive archive = read(folder, fmi);
        try (AtomicFile file = AtomicFile.create(target)) {
            CCompiler compiler = CCompiler.find()
                    .advising("mend the sources in " + shown
                            + ", give the options that they need in CC, or use an FMU with a binary");
            StringBuilder warnings = new StringBuilder();
            for (BuildConfiguration build : builds) {
                warnings.append(new SourceFmu(fmi, archive, build, foreignOptions(compiler, folder, build))
                        .addBinary(compiler, Platform.host()));
            }
            file.commit(archive::writeTo);
            return warnings.toString();
        }
    }

    /** What other tools' sources take for granted. */
    private static List<String> foreignOptions(CCompiler compiler, Path folder, BuildConfiguration build) {
        // Strict C99 hides strdup and M_PI.
        List<String> options = new ArrayList<>(List.of("-D_DEFAULT_SOURCE"));
        if (!compiler.isMicrosoft()) {
            // Not all mark their functions for export, and old ones define a variable in several files.
            options.addAll(List.of("-fvisibility=default", "-fcommon"));
        }
        if (!build.libraries().isEmpty()) {
            options.add("-L"
                    + folder.toAbsolutePath()
                            .resolve("binaries")
                            .resolve(Platform.host().toString()));
        }
        return options;
    }

    /** Returns the compiler's warnings. */
    String addBinary(CCompiler compiler, Platform platform) {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            try {
                unpackSources(folder.path());
                StandInHeaders.write(Files.createDirectory(folder.path().resolve(STAND_INS)));
                String library = platform.libraryName(build.identifier());
                String warnings = compile(compiler, folder.path(), platform, library);
                byte[] binary = Files.readAllBytes(folder.path().resolve(library));
                if (!new SharedLibrary(binary).runsOn(platform)) {
                    throw new BadInputException(
                            Code.COMPILER,
                            Location.NONE,
                            "C compiler '" + compiler + "'",
                            "made a binary that does not run on " + platform + "; name one that does in "
                                    + CompilerSearch.variable(platform));
                }
                archive.add(binaryName(platform), binary);
                return warnings;
            } catch (IOException e) {
                throw FileErrors.of(folder.path(), "cannot be used for compiling", e);
            }
        }
    }

    private String compile(CCompiler compiler, Path folder, Platform platform, String library) {
        StringBuilder warnings = new StringBuilder();
        List<String> arguments = new ArrayList<>();
        if (build.sets().size() == 1) {
            arguments.addAll(options(build.sets().get(0)));
            arguments.addAll(build.sets().get(0).files());
        } else {
            // Each set has options of its own, so its files are compiled apart.
            arguments.addAll(options);
            for (BuildConfiguration.FileSet set : build.sets()) {
                for (String file : set.files()) {
                    String object = "part" + arguments.size() + ".o";
                    List<String> line = new ArrayList<>(options(set));
                    line.addAll(List.of("-c", "-fPIC", "-Werror=implicit-function-declaration", file));
                    warnings.append(compiler.compile(folder, platform, line, object));
                    arguments.add(object);
                }
            }
        }
        build.libraries().forEach(name -> arguments.add("-l" + name));
        if (build.sets().stream()
                .flatMap(set -> set.files().stream())
                .anyMatch(file -> file.matches(".*\\.(cc|cpp|cxx)"))) {
            arguments.add(platform.system() == Platform.OperatingSystem.DARWIN ? "-lc++" : "-lstdc++");
        }
        return warnings + compiler.sharedLibrary(folder, platform, arguments, library);
    }

    private List<String> options(BuildConfiguration.FileSet set) {
        List<String> all = new ArrayList<>(List.of(
                "-D" + FmiVersion.FMI2.macro("OWN_DECLARATIONS"),
                "-D" + FmiVersion.FMI3.macro("OWN_DECLARATIONS"),
                "-D" + fmi.macro("OVERRIDE_FUNCTION_PREFIX"),
                "-Isources"));
        all.addAll(options);
        all.addAll(set.options());
        all.add("-I" + STAND_INS);
        if (set.language().matches("(?i)c(\\+\\+)?\\d\\d") && !set.language().matches("(?i)c(89|90|99)")) {
            all.add("-std=" + set.language().toLowerCase(Locale.ROOT));
        }
        return all;
    }

    String binaryName(Platform platform) {
        return "binaries/" + fmi.folder(platform) + "/" + platform.libraryName(build.identifier());
    }

    private void unpackSources(Path folder) throws IOException {
        for (Map.Entry<String, byte[]> entry : archive.entries().entrySet()) {
            if (entry.getKey().startsWith(FmuArchive.SOURCES)) {
                Path file = folder.resolve(entry.getKey());
                Files.createDirectories(file.getParent());
                Files.write(file, entry.getValue());
            }
        }
    }

    private static FmuArchive read(Path folder, FmiVersion fmi) {
        FmuArchive archive = new FmuArchive();
        archive.add(FmuArchive.MODEL_DESCRIPTION, bytes(folder.resolve(FmuArchive.MODEL_DESCRIPTION)));
        for (String part : List.of("sources", "documentation", "resources", "extra")) {
            for (Path file : filesUnder(folder.resolve(part))) {
                archive.add(folder.relativize(file).toString().replace(File.separatorChar, '/'), bytes(file));
            }
        }
        if (fmi == FmiVersion.FMI2 && !archive.entries().containsKey(FmuArchive.SOURCES + INTERFACE_HEADER)) {
            archive.add(FmuArchive.SOURCES + INTERFACE_HEADER, BundledC.read(INTERFACE_HEADER));
        }
        if (fmi == FmiVersion.FMI2 && lacks(archive, PLANT_HEADER)) {
            archive.add(FmuArchive.SOURCES + PLANT_HEADER, BundledC.read(PLANT_HEADER));
        }
        return archive;
    }

    /** Whether a source includes this header, which is not among them. */
    private static boolean lacks(FmuArchive archive, String header) {
        return !archive.entries().containsKey(FmuArchive.SOURCES + header)
                && archive.entries().entrySet().stream()
                        .anyMatch(entry -> entry.getKey().startsWith(FmuArchive.SOURCES)
                                && new String(entry.getValue(), StandardCharsets.ISO_8859_1)
                                        .contains('"' + header + '"'));
    }

    private static List<Path> filesUnder(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).toList();
        } catch (IOException e) {
            throw FileErrors.of(folder, "cannot be read", e);
        }
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw FileErrors.of(file, "cannot be read", e);
        }
    }
}
