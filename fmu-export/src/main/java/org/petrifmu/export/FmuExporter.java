package org.petrifmu.export;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.commons.text.StringSubstitutor;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.net.Net;
import org.petrifmu.export.description.BuildDescription;
import org.petrifmu.export.description.DocumentationPage;
import org.petrifmu.export.description.ModelDescription;
import org.petrifmu.export.description.ModelIdentifier;

/** Writes a net as a co-simulation FMU. The same net and compiler give the same bytes. */
public final class FmuExporter {
    private static final List<String> UNDER_BOTH_LAYERS =
            List.of("fmu_text.h", "fmu_model.h", "fmu_state.h", "fmu_log.h", "fmu_instance.h", "fmu_snapshot.h");

    private FmuExporter() {}

    /** Throws a {@link BadInputException}, and leaves the target as it was, if it cannot compile or write the FMU. */
    public static ExportedFmu export(Net net, ExportOptions options, Path target) {
        return export(CModel.sample(net), options, target);
    }

    public static ExportedFmu export(CModel model, ExportOptions options, Path target) {
        FmiVersion fmi = options.fmi();
        String identifier = ModelIdentifier.of(model.face().name());
        try (AtomicFile file = AtomicFile.create(target)) {
            SortedMap<String, String> sources = new TreeMap<>(model.source().files());
            UNDER_BOTH_LAYERS.forEach(name -> sources.put(name, BundledC.read(name)));
            fmi.layer().forEach(name -> sources.put(name, BundledC.read(name)));
            String guid = guid(ModelDescription.of(fmi, model.face(), identifier, ""), sources);
            sources.put(identifier + ".c", modelFile(fmi, model, identifier, guid));
            sources.put("buildDescription.xml", BuildDescription.of(identifier));

            FmuArchive archive = new FmuArchive();
            archive.add(FmuArchive.MODEL_DESCRIPTION, ModelDescription.of(fmi, model.face(), identifier, guid));
            archive.add("documentation/index.html", DocumentationPage.of(fmi, model, identifier, guid));
            sources.forEach((name, text) -> archive.add(FmuArchive.SOURCES + name, text));

            SourceFmu fmu = new SourceFmu(fmi, archive, identifier, List.of(identifier + ".c"));
            StringBuilder warnings = new StringBuilder();
            for (Platform platform : options.platforms()) {
                warnings.append(fmu.addBinary(compilerFor(platform), platform));
            }
            file.commit(archive::writeTo);
            return new ExportedFmu(identifier, guid, warnings.toString());
        }
    }

    private static CCompiler compilerFor(Platform platform) {
        if (!platform.equals(Platform.host())) {
            throw new BadInputException(
                    Location.NONE, "", "cannot compile for " + platform + " here; export with --platform source");
        }
        return CCompiler.find();
    }

    /** Changes with the code and with the description, which holds the version of this tool. */
    private static String guid(String description, SortedMap<String, String> sources) {
        String all = description + String.join("", sources.values());
        return "{" + UUID.nameUUIDFromBytes(all.getBytes(StandardCharsets.UTF_8)) + "}";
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
