package org.petrifmu.application.demo;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.petrifmu.cosim.fmu.FmuModel;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.TraceFile;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.export.SourceFmu;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.scenario.BundledScenario;
import org.petrifmu.formats.system.Overrides;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.reports.cosim.CosimReport;
import org.petrifmu.reports.drawing.NetFigure;
import org.petrifmu.reports.layout.ReportedSystem;

/** The hybrid bench from end to end: unpack the scenario, build both FMUs, couple them and report. */
final class Demo {
    static final String SYSTEM = "demo.yaml";
    static final String HEALTH_FMU = "health.fmu";
    static final String VEHICLE_FMU = "vehicle.fmu";
    static final String TRACE = "trace.csv";
    static final String REPORT = "report.html";

    private Demo() {}

    /** Unless forced, refuses before it writes anything if a file that is in the way is not the demo's own. */
    static DemoSummary run(Path root, int seed, boolean force, Consumer<Diagnostic> warn) throws IOException {
        DemoFolder folder = new DemoFolder(root);
        Map<String, byte[]> inputs = inputs();
        if (!force) {
            folder.checkUnchanged(
                    inputs,
                    List.of(HEALTH_FMU, VEHICLE_FMU, TRACE, REPORT),
                    "run your version with 'petrifmu cosim', choose another folder with -o, or overwrite with --force");
        }
        folder.write(inputs);
        Diagnostics diagnostics = new Diagnostics();
        LoadedNet health = NetFile.loadWithSpec(root.resolve("health.yaml"), Map.of(), diagnostics);
        Supplier<String> drawing = NetFigure.meanwhile(health);
        buildFmus(root, folder, health.net(), drawing);

        Map<String, Text> fmus = Map.of(
                "health.fmu", Text.of(root.resolve(HEALTH_FMU).toString()),
                "vehicle.fmu", Text.of(root.resolve(VEHICLE_FMU).toString()));
        ReportedSystem contents =
                ReportedSystem.read(root.resolve(SYSTEM), new Overrides(fmus, seed, null, null), diagnostics);
        diagnostics.warnings().forEach(warn);
        CosimReport report = new CosimReport(contents.system(), contents.layout(), diagnostics.warnings());
        try (CoupledSystem system = contents.system();
                JacobiMaster run = new JacobiMaster(system, warn.andThen(report::warn))) {
            DemoSummary drive = new DemoSummary(system);
            TraceFile.record(system, run, root.resolve(TRACE), report.andThen(drive));
            AtomicFile.writeString(root.resolve(REPORT), report.render(Map.of("health", health)));
            folder.remember(List.of(TRACE, REPORT));
            return drive;
        }
    }

    /** The scenario's files, and a second system file: the healthy bench with the injections added. */
    private static Map<String, byte[]> inputs() {
        Map<String, byte[]> files = BundledScenario.files("hybrid");
        ByteArrayOutputStream system = new ByteArrayOutputStream();
        system.writeBytes(Objects.requireNonNull(files.get("bench.yaml")));
        system.writeBytes(Objects.requireNonNull(files.remove("injections.part")));
        files.put(SYSTEM, system.toByteArray());
        return files;
    }

    private static void buildFmus(Path root, DemoFolder folder, Net net, Supplier<String> drawing) throws IOException {
        CompletableFuture<Void> vehicle = CompletableFuture.runAsync(() -> buildVehicle(root));
        try {
            FmuExporter.export(net, ExportOptions.host().withDrawing(drawing), root.resolve(HEALTH_FMU));
            folder.remember(List.of(HEALTH_FMU));
        } finally {
            // Whatever became of the net, no compiler is left running, and a finished FMU is known as our own.
            if (vehicle.handle((nothing, failure) -> failure == null).join()) {
                folder.remember(List.of(VEHICLE_FMU));
            }
        }
        try {
            vehicle.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** The net takes longer to compile, so there is time to try the vehicle, which also starts up the importer. */
    private static void buildVehicle(Path root) {
        SourceFmu.build(root.resolve("vehicle"), root.resolve(VEHICLE_FMU));
        try (Model model = FmuModel.load(root.resolve(VEHICLE_FMU))) {
            model.instantiate("vehicle", warning -> {}).close();
        }
    }
}
