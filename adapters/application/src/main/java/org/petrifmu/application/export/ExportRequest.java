package org.petrifmu.application.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.JobContext;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.Request;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.export.CModel;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.ExportedFmu;
import org.petrifmu.export.FmiVersion;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.export.Platform;
import org.petrifmu.export.expectation.Expectation;
import org.petrifmu.formats.netwriter.NetFormat;
import org.petrifmu.io.log.Log;
import org.petrifmu.reports.drawing.NetFigure;

/** Writes a net as an FMI co-simulation FMU. */
public final class ExportRequest extends Request<ExportResult> {
    public static final List<String> MODES = Expectation.MODES;
    public static final List<String> PLATFORMS =
            List.of("host", "linux", "linux-arm64", "windows", "macos", "all", "source");

    private final ModelSource model;
    private @Nullable Path output;
    private FmiVersion fmi = FmiVersion.FMI2;
    private @Nullable List<Platform> platforms;
    private String mode = "sample";

    public ExportRequest(ModelSource model) {
        this.model = model;
    }

    public void output(Path file) {
        if (!file.toString().endsWith(".fmu")) {
            throw RefusedException.option("-o", "'" + file + "' must end in .fmu, or importers will not take it");
        }
        output = file;
    }

    public void fmi(String version) {
        fmi = switch (version) {
            case "2", "2.0" -> FmiVersion.FMI2;
            case "3", "3.0" -> FmiVersion.FMI3;
            default -> throw RefusedException.option("--fmi", "cannot write FMI '" + version + "'; use 2 or 3");
        };
    }

    /** Those that get a binary, by their names in {@link #PLATFORMS} or in FMI. By default, this machine. */
    public void platforms(List<String> names) {
        List<Platform> chosen = new ArrayList<>();
        for (String name : names) {
            List<Platform> named = Platform.named(name);
            if (named.isEmpty() && !name.equals("source")) {
                throw RefusedException.option(
                        "--platform",
                        "there is no platform '" + name
                                + "'; use host, linux, linux-arm64, windows, macos, all, or source for an FMU that the importer compiles");
            }
            chosen.addAll(named);
        }
        platforms = chosen;
    }

    public void mode(String name) {
        if (!MODES.contains(name)) {
            throw RefusedException.option("--mode", "there is no mode '" + name + "'; use sample or expectation");
        }
        mode = name;
    }

    @Override
    protected ExportResult execute(JobContext context) {
        Path file = Objects.requireNonNull(output, "output");
        ExportOptions options = new ExportOptions(fmi, platforms == null ? List.of(Platform.host()) : platforms);
        LoadedNet loaded = model.loadNet(context.diagnostics());
        Log.info("Exporting {} for {}", loaded.net().name(), options.platforms());
        Expectation expectation = mode.equals(Expectation.MODE) ? Expectation.of(loaded.net()) : null;
        CModel source = expectation == null ? CModel.sample(loaded.net()) : expectation.model();
        ExportedFmu fmu = FmuExporter.export(
                source,
                options.withDrawing(NetFigure.meanwhile(loaded))
                        .carrying(expectation == null ? NetFormat.carried(loaded) : ""),
                file);
        if (!fmu.compilerWarnings().isEmpty()) {
            context.diagnostics().warning(Code.COMPILER, Location.NONE, "C compiler", fmu.compilerWarnings());
        }
        warnOfArm(options, context);
        return new ExportResult(
                file, source.net(), options, fmu, mode, expectation == null ? null : expectation.states());
    }

    /** FMPy looks for an FMI 2 binary only in the folders that the standard reserves for x86. */
    private static void warnOfArm(ExportOptions options, JobContext context) {
        Platform arm = new Platform("aarch64", Platform.OperatingSystem.DARWIN);
        if (options.fmi() == FmiVersion.FMI2
                && options.platforms().contains(arm)
                && !options.platforms().containsAll(Platform.named("macos"))) {
            context.diagnostics()
                    .warning(
                            Code.ASSUMPTION,
                            Location.NONE,
                            "",
                            "FMPy does not find an FMI 2 binary for Apple Silicon alone; for FMPy, export with --platform macos or --fmi 3");
        }
    }
}
