package org.petrifmu.cosim.ssp;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.cosim.fmu.ExpectationModel;
import org.petrifmu.cosim.fmu.FmuModel;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.cosim.table.TableFmu;
import org.petrifmu.cosim.table.TableModel;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.FmuArchive;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.export.SourceFmu;
import org.petrifmu.formats.netwriter.NetFormat;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.ssp.SsdSpec;
import org.petrifmu.formats.ssp.SspArchive;
import org.petrifmu.formats.system.FmiInterface;
import org.petrifmu.io.file.TemporaryFolder;

/** Writes a system as an SSP archive, for which it turns every component into an FMU. */
public final class SspWriter {
    /** Writes an FMU, and returns the compiler's warnings or an empty string. */
    private interface Export {
        String to(Path target) throws IOException;
    }

    private final Function<LoadedNet, Supplier<String>> drawing;
    private final Diagnostics diagnostics;
    private final Map<Path, SsdSpec.Fmu> imported = new HashMap<>();

    private SspWriter(Function<LoadedNet, Supplier<String>> drawing, Diagnostics diagnostics) {
        this.drawing = drawing;
        this.diagnostics = diagnostics;
    }

    /** Throws all that SSP cannot hold at once, and leaves the target as it was. Warnings are left in the diagnostics. */
    public static void write(
            CoupledSystem system, Path target, Function<LoadedNet, Supplier<String>> drawing, Diagnostics diagnostics)
            throws IOException {
        if (system.parameters().isRandom()) {
            diagnostics.error(
                    Code.UNSUPPORTED,
                    Location.NONE,
                    "parameters",
                    "SSP cannot draw a parameter anew for each run; give the drawn ones a value with --set");
        }
        CoupledSystem withoutEvents = EventTable.inPlaceOfEvents(system, diagnostics);
        SspArchive.write(new SspWriter(drawing, diagnostics).describe(withoutEvents), target, diagnostics);
    }

    private SsdSpec describe(CoupledSystem system) {
        List<SsdSpec.Component> components =
                system.components().stream().map(this::describe).toList();
        List<SsdSpec.Variable> signals = components.stream()
                .flatMap(component -> component.connectors().stream())
                .toList();
        List<SsdSpec.Connection> connections = system.connections().stream()
                .map(one -> new SsdSpec.Connection(
                        signals.get(one.from()), signals.get(one.to()), one.gain(), one.offset()))
                .toList();
        Output stopWhen = system.stopWhen();
        if (stopWhen != null) {
            diagnostics.warning(
                    Code.IGNORED,
                    Location.NONE,
                    "stop_when",
                    "SSP has no such condition, so other masters run on to the stop time");
        }
        TimeGrid grid = system.grid();
        return new SsdSpec(
                system.name(),
                system.description(),
                grid.start(),
                grid.step(),
                grid.stop(),
                system.period(),
                system.seed(),
                components,
                connections,
                system.measures(),
                stopWhen == null ? "" : stopWhen.name());
    }

    private SsdSpec.Component describe(Component component) {
        Model model = component.model();
        return switch (component.kind()) {
            case FMU -> imported(component, (FmuModel) model);
            case NET ->
                exported(
                        component,
                        file -> FmuExporter.export(
                                        ((NetModel) model).net(),
                                        options(model)
                                                .carrying(NetFormat.carried(
                                                        model.loadedNet().orElseThrow())),
                                        file)
                                .compilerWarnings());
            case EXPECTATION ->
                exported(
                        component,
                        file -> FmuExporter.export(((ExpectationModel) model).source(), options(model), file)
                                .compilerWarnings());
            case TABLE ->
                exported(component, file -> TableFmu.export(((TableModel) model).table(), component.name(), file));
        };
    }

    private ExportOptions options(Model net) {
        return ExportOptions.host().withDrawing(drawing.apply(net.loadedNet().orElseThrow()));
    }

    private SsdSpec.Component imported(Component component, FmuModel model) {
        SsdSpec.Fmu fmu = imported.computeIfAbsent(
                component.file(),
                file -> Files.isDirectory(file)
                        ? () -> bytes(component, target -> pack(file, target))
                        : () -> Files.readAllBytes(file));
        return describe(
                component,
                fmu,
                model.version(),
                index -> new SsdSpec.Variable(
                        component.name(),
                        component.location(),
                        model.ports().get(index).as(model.declaredKind(index)),
                        model.typeName(index),
                        model.isArrayElement(index)));
    }

    /** Our own FMUs in an SSP are of FMI 2, and have no arrays. */
    private SsdSpec.Component exported(Component component, Export export) {
        List<Port> ports = component.model().ports();
        return describe(
                component,
                () -> bytes(component, export),
                2,
                index -> new SsdSpec.Variable(
                        component.name(),
                        component.location(),
                        ports.get(index),
                        ports.get(index).fmi2Type(),
                        false));
    }

    private static SsdSpec.Component describe(
            Component component, SsdSpec.Fmu fmu, int fmiVersion, IntFunction<SsdSpec.Variable> variable) {
        Model model = component.model();
        List<SsdSpec.Variable> connectors = IntStream.concat(
                        IntStream.of(model.portsOf(Port.Kind.INPUT)), IntStream.of(model.portsOf(Port.Kind.OUTPUT)))
                .mapToObj(variable)
                .toList();
        Map<SsdSpec.Variable, Double> values = new LinkedHashMap<>();
        component.values().forEach((port, value) -> values.put(variable.apply(port), value));
        FmuModel imported = model instanceof FmuModel other ? other : null;
        boolean exchange = imported != null && imported.fmiInterface() == FmiInterface.MODEL_EXCHANGE;
        return new SsdSpec.Component(
                component.name(),
                fmu,
                fmiVersion,
                model.mightReturnEarly(),
                exchange ? FmiInterface.MODEL_EXCHANGE.tag() : "",
                imported == null ? Double.NaN : imported.settings().tolerance(),
                imported != null && imported.settings().isolation().ownProcess(),
                imported != null && imported.allowsNan(),
                connectors,
                values,
                component.texts());
    }

    private byte[] bytes(Component component, Export export) throws IOException {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            Path file = folder.path().resolve("part.fmu");
            String warnings = export.to(file);
            if (!warnings.isEmpty()) {
                diagnostics.warning(Code.COMPILER, component.location(), "C compiler", warnings);
            }
            return Files.readAllBytes(file);
        }
    }

    /** Makes an archive of an unpacked FMU, and returns the compiler's warnings if it has to be compiled. */
    private static String pack(Path folder, Path target) throws IOException {
        if (FmuModel.needsCompiling(folder)) {
            return SourceFmu.build(folder, target);
        }
        FmuArchive archive = new FmuArchive();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                archive.add(
                        folder.relativize(file).toString().replace(File.separatorChar, '/'), Files.readAllBytes(file));
            }
        }
        try (OutputStream out = Files.newOutputStream(target)) {
            archive.writeTo(out);
        }
        return "";
    }
}
