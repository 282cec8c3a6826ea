package org.petrifmu.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.export.CModel;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.FmiVersion;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.export.Platform;
import org.petrifmu.export.expectation.Expectation;
import org.petrifmu.reports.drawing.NetFigure;

/**
 * The options of {@code petrifmu export}, with its defaults, and {@link #writeTo}. Each option changes this object,
 * which is for one thread.
 */
public final class FmuExport {
    private final LoadedNet net;
    private FmiVersion fmi = FmiVersion.FMI2;
    private @Nullable List<Platform> platforms;
    private boolean expectation;

    FmuExport(LoadedNet net) {
        this.net = net;
    }

    /** 2, the default, or 3. */
    public FmuExport fmi(int version) {
        fmi = switch (version) {
            case 2 -> FmiVersion.FMI2;
            case 3 -> FmiVersion.FMI3;
            default -> throw new IllegalArgumentException("the FMI version must be 2 or 3, not " + version);
        };
        return this;
    }

    /**
     * The binaries to go with the sources, by the names that {@code --platform} takes: {@code host} by default, and
     * {@code source} for none, which needs no compiler.
     */
    public FmuExport platforms(String... names) {
        List<Platform> chosen = new ArrayList<>();
        for (String name : names) {
            List<Platform> named = Platform.named(name);
            if (named.isEmpty() && !name.equals("source")) {
                throw new NetException("there is no platform '" + name + "'");
            }
            chosen.addAll(named);
        }
        platforms = chosen;
        return this;
    }

    /** The FMU carries the probability of every state of a Markovian net, in place of one random history. */
    public FmuExport expectation() {
        expectation = true;
        return this;
    }

    /**
     * Generates, compiles and packs the FMU. After a {@link NetException}, an earlier file is as it was.
     *
     * @param file whose name ends in {@code .fmu}
     * @return the compiler's warnings; mostly there are none
     */
    public List<String> writeTo(Path file) {
        if (!file.toString().endsWith(".fmu")) {
            throw new NetException("'" + file + "' must end in .fmu, or importers will not take it");
        }
        return NetException.translating(() -> {
            CModel model = expectation ? Expectation.of(net.net()).model() : CModel.sample(net.net());
            ExportOptions options = new ExportOptions(
                    fmi, platforms == null ? List.of(Platform.host()) : platforms, NetFigure.meanwhile(net));
            return FmuExporter.export(model, options, file)
                    .compilerWarnings()
                    .lines()
                    .toList();
        });
    }
}
