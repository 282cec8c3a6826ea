package org.petrifmu.export;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringSubstitutor;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.net.Net;
import org.petrifmu.export.description.BuildDescription;
import org.petrifmu.export.description.DocumentationPage;
import org.petrifmu.export.description.ModelDescription;
import org.petrifmu.export.description.ModelIdentifier;
import org.petrifmu.export.source.BundledC;
import org.petrifmu.io.file.AtomicFile;

/** Writes a net as a co-simulation FMU. The same net and compiler give the same bytes. */
public final class FmuExporter {
    /** Where an FMU carries its net. Its code does not read it. */
    public static final String NET_FILE = "extra/org.petrifmu/net.yaml";

    private static final List<String> UNDER_BOTH_LAYERS = List.of(
            "fmu_glibc.h", "fmu_text.h", "fmu_model.h", "fmu_state.h", "fmu_log.h", "fmu_instance.h", "fmu_snapshot.h");

    private FmuExporter() {}

    /** Throws a {@link BadInputException}, and leaves the target as it was, if it cannot compile or write the FMU. */
    public static ExportedFmu export(Net net, ExportOptions options, Path target) {
        return export(CModel.sample(net), options, target);
    }

    public static ExportedFmu export(CModel model, ExportOptions options, Path target) {
        return export(model, options, target, System.getenv());
    }

    /** Looks for compilers in the given environment. */
    public static ExportedFmu export(
            CModel model, ExportOptions options, Path target, Map<String, String> environment) {
        Map<Platform, CCompiler> compilers = new LinkedHashMap<>();
        options.platforms().forEach(platform -> compilers.put(platform, CCompiler.find(environment, platform)));
        FmiVersion fmi = options.fmi();
        String identifier = ModelIdentifier.of(model.modelInterface().name());
        try (AtomicFile file = AtomicFile.create(target)) {
            SortedMap<String, String> sources = new TreeMap<>(model.source().files());
            UNDER_BOTH_LAYERS.forEach(name -> sources.put(name, BundledC.read(name)));
            fmi.layer().forEach(name -> sources.put(name, BundledC.read(name)));
            String guid = guid(ModelDescription.of(fmi.number(), model.modelInterface(), identifier, ""), sources);
            sources.put(identifier + ".c", modelFile(fmi, model, identifier, guid));
            sources.put("buildDescription.xml", BuildDescription.of(identifier));

            FmuArchive archive = new FmuArchive();
            archive.add(
                    FmuArchive.MODEL_DESCRIPTION,
                    ModelDescription.of(fmi.number(), model.modelInterface(), identifier, guid));
            if (!options.netFile().isEmpty()) {
                archive.add(NET_FILE, options.netFile());
            }
            archive.add("documentation/externalDependencies.txt", BundledC.resource("externalDependencies.txt"));
            SourceNames.ownedBy(identifier, sources)
                    .forEach((name, text) -> archive.add(FmuArchive.SOURCES + name, text));

            SourceFmu fmu = new SourceFmu(fmi, archive, identifier, List.of(identifier + ".c"));
            StringJoiner warnings = new StringJoiner("\n");
            compilers.forEach((platform, compiler) -> {
                fmu.addBinary(compiler, platform).lines().forEach(warnings::add);
                int glibc = new SharedLibrary(
                                Objects.requireNonNull(archive.entries().get(fmu.binaryName(platform))))
                        .glibcNeeded()
                        .orElse(0);
                if (glibc > SharedLibrary.GLIBC_FLOOR) {
                    warnings.add("the binary for " + platform + " needs glibc 2." + glibc
                            + "; for older systems, set CC to \"zig cc\"");
                }
            });
            if (fmi == FmiVersion.FMI2) {
                UniversalBinary.addArmToDarwin64(archive, identifier);
            }
            archive.add(
                    "documentation/index.html",
                    DocumentationPage.of(
                            fmi.number(),
                            model.net(),
                            model.modelInterface(),
                            model.behaviour(),
                            identifier,
                            guid,
                            options.drawing().get()));
            file.commit(archive::writeTo);
            return new ExportedFmu(identifier, guid, warnings.toString());
        }
    }

    /** Changes with the code and with the description, which holds the version of this tool. */
    private static String guid(String description, SortedMap<String, String> sources) {
        // Part by part, since a large net's texts together would fill the heap.
        String parts = Stream.concat(Stream.of(description), sources.values().stream())
                .map(FmuExporter::digest)
                .collect(Collectors.joining());
        return "{" + digest(parts) + "}";
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }

    private static String modelFile(FmiVersion fmi, CModel model, String identifier, String guid) {
        return StringSubstitutor.replace(
                BundledC.resource("model.c.txt"),
                Map.of(
                        "version",
                        Version.NUMBER,
                        "FMI",
                        fmi.name(),
                        "fmi",
                        fmi.name().toLowerCase(Locale.ROOT),
                        "identifier",
                        identifier,
                        "guid",
                        guid,
                        "header",
                        model.header()));
    }
}
