package org.petrifmu.export;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.export.source.BundledC;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.io.file.FileErrors;
import org.petrifmu.io.file.TemporaryFolder;

/** A co-simulation FMU that has its sources, and to which binaries can be added. */
public final class SourceFmu {
    private static final String INTERFACE_HEADER = "fmi2_interface.h";
    private static final List<String> STANDARD_HEADERS =
            List.of("fmi2Functions.h", "fmi2FunctionTypes.h", "fmi2TypesPlatform.h");

    private final FmiVersion fmi;
    private final FmuArchive archive;
    private final String identifier;
    private final List<String> sourceFiles;
    private final List<String> definitions = new ArrayList<>();

    SourceFmu(FmiVersion fmi, FmuArchive archive, String identifier, List<String> sourceFiles) {
        this.fmi = fmi;
        this.archive = archive;
        this.identifier = identifier;
        this.sourceFiles = List.copyOf(sourceFiles);
    }

    /**
     * Compiles an unpacked FMI 2 FMU for this machine and packs it. The folder is only read: its model description, which
     * must list {@code SourceFiles}, and its {@code sources}, {@code documentation}, {@code resources} and {@code extra}.
     * The sources may include the standard's headers, or {@code fmi2_interface.h}, which is added to them.
     *
     * @return the compiler's warnings, or an empty string
     */
    public static String build(Path folder, Path target) {
        SourceFmu fmu = read(folder);
        // Strict C99 hides strdup and M_PI, which other tools' sources take for granted.
        fmu.definitions.add("-D_DEFAULT_SOURCE");
        try (AtomicFile file = AtomicFile.create(target)) {
            CCompiler compiler = CCompiler.find()
                    .advising("mend the sources in " + folder
                            + ", give the options that they need in CC, or use an FMU with a binary");
            String warnings = fmu.addBinary(compiler, Platform.host());
            file.commit(fmu.archive::writeTo);
            return warnings;
        }
    }

    /** Returns the compiler's warnings. */
    String addBinary(CCompiler compiler, Platform platform) {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            try {
                unpackSources(folder.path());
                Path standIns = Files.createDirectory(folder.path().resolve("stand-ins"));
                for (String header : STANDARD_HEADERS) {
                    Files.writeString(standIns.resolve(header), BundledC.read("fmi2_stand_in.h"));
                }
                String library = platform.libraryName(identifier);
                List<String> arguments = new ArrayList<>(List.of(
                        "-D" + fmi.macro("OWN_DECLARATIONS"),
                        "-D" + fmi.macro("OVERRIDE_FUNCTION_PREFIX"),
                        "-Isources",
                        "-Istand-ins"));
                arguments.addAll(definitions);
                sourceFiles.forEach(name -> arguments.add(FmuArchive.SOURCES + name));
                String warnings = compiler.sharedLibrary(folder.path(), platform, arguments, library);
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

    String binaryName(Platform platform) {
        return "binaries/" + fmi.folder(platform) + "/" + platform.libraryName(identifier);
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

    private static SourceFmu read(Path folder) {
        Path descriptionFile = folder.resolve(FmuArchive.MODEL_DESCRIPTION);
        FmuArchive archive = new FmuArchive();
        byte[] description = bytes(descriptionFile);
        archive.add(FmuArchive.MODEL_DESCRIPTION, description);
        for (String part : List.of("sources", "documentation", "resources", "extra")) {
            for (Path file : filesUnder(folder.resolve(part))) {
                archive.add(folder.relativize(file).toString().replace(File.separatorChar, '/'), bytes(file));
            }
        }
        if (!archive.entries().containsKey(FmuArchive.SOURCES + INTERFACE_HEADER)) {
            archive.add(FmuArchive.SOURCES + INTERFACE_HEADER, BundledC.read(INTERFACE_HEADER));
        }
        try {
            return describedBy(description, descriptionFile.toString(), archive);
        } catch (XMLStreamException e) {
            throw FileErrors.of(descriptionFile, "is not well-formed XML: " + e.getMessage());
        }
    }

    private static SourceFmu describedBy(byte[] description, String source, FmuArchive archive)
            throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // A byte-order mark beats the declaration, which an editor that saves as UTF-16 leaves as it was.
        XMLStreamReader xml = description.length > 0 && (description[0] & 0xFE) == 0xFE
                ? factory.createXMLStreamReader(new StringReader(new String(description, StandardCharsets.UTF_16)))
                : factory.createXMLStreamReader(new ByteArrayInputStream(description));
        String identifier = null;
        boolean inside = false;
        List<String> files = new ArrayList<>();
        while (xml.hasNext()) {
            int event = xml.next();
            if (xml.isStartElement()
                    && String.valueOf(xml.getAttributeValue(null, "fmiVersion")).startsWith("3.")) {
                throw new BadInputException(
                        Code.UNSUPPORTED,
                        Location.of(source),
                        "",
                        "is of FMI 3, and only the sources of FMI 2 can be compiled here; export the model with a binary"
                                + " for " + Platform.host());
            }
            if (xml.hasName() && xml.getLocalName().equals("CoSimulation")) {
                inside = event == XMLStreamConstants.START_ELEMENT;
                identifier = inside ? xml.getAttributeValue(null, "modelIdentifier") : identifier;
            } else if (inside && xml.isStartElement() && xml.getLocalName().equals("File")) {
                String name = xml.getAttributeValue(null, "name");
                if (!archive.entries().containsKey(FmuArchive.SOURCES + name)) {
                    throw new BadInputException(
                            Code.FILE_ACCESS,
                            new Location(source, xml.getLocation().getLineNumber()),
                            "SourceFiles",
                            "there is no file '" + name + "' in sources/");
                }
                files.add(name);
            }
        }
        if (identifier == null || !identifier.matches("[A-Za-z_]\\w*") || files.isEmpty()) {
            throw new BadInputException(
                    Code.SYNTAX,
                    Location.of(source),
                    "CoSimulation",
                    "needs a modelIdentifier that is a C name, and SourceFiles");
        }
        return new SourceFmu(FmiVersion.FMI2, archive, identifier, files);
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
