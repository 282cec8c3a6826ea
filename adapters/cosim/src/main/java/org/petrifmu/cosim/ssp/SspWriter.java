package org.petrifmu.cosim.ssp;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.petrifmu.cosim.fmu.ExpectationModel;
import org.petrifmu.cosim.fmu.FmuModel;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.cosim.table.TableFmu;
import org.petrifmu.cosim.table.TableModel;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.FmuArchive;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.export.SourceFmu;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.io.file.TemporaryFolder;

/** Writes a system as an SSP archive, in which every component is an FMU. */
public final class SspWriter {
    private SspWriter() {}

    /** Throws all that SSP cannot hold at once, and leaves the target as it was. Warnings are left in the diagnostics. */
    public static void write(
            CoupledSystem system, Path target, Function<LoadedNet, Supplier<String>> drawing, Diagnostics diagnostics)
            throws IOException {
        CoupledSystem plain = EventTable.inPlaceOfEvents(system, diagnostics);
        List<String> sources = new ArrayList<>();
        Map<Path, String> shared = new HashMap<>();
        List<Component> packed = new ArrayList<>();
        for (Component component : plain.components()) {
            // Numbered, since names may differ by letter case alone, or only in letters that an address cannot hold.
            String name = String.format(
                    Locale.ROOT,
                    "resources/%d_%s.fmu",
                    packed.size() + 1,
                    component.name().replaceAll("[^\\w-]", "_"));
            String earlier = component.model() instanceof FmuModel ? shared.putIfAbsent(component.file(), name) : null;
            sources.add(earlier == null ? name : earlier);
            if (earlier == null) {
                packed.add(component);
            }
        }
        String description = new SsdWriter(plain, diagnostics).write(sources);
        diagnostics.throwIfErrors();
        try (AtomicFile file = AtomicFile.create(target);
                TemporaryFolder folder = TemporaryFolder.create()) {
            FmuArchive archive = new FmuArchive();
            archive.add(SspFile.DEFAULT_SSD, description);
            for (Component component : packed) {
                String source = sources.get(plain.components().indexOf(component));
                archive.add(
                        source,
                        Files.readAllBytes(fmuOf(component, folder.path().resolve("part.fmu"), drawing, diagnostics)));
            }
            file.commit(archive::writeTo);
        }
    }

    private static Path fmuOf(
            Component component, Path scratch, Function<LoadedNet, Supplier<String>> drawing, Diagnostics diagnostics)
            throws IOException {
        String warnings = "";
        ExportOptions options = component
                .model()
                .loadedNet()
                .map(net -> ExportOptions.host().withDrawing(drawing.apply(net)))
                .orElseGet(ExportOptions::host);
        if (component.model() instanceof NetModel net) {
            warnings = FmuExporter.export(net.net(), options, scratch).compilerWarnings();
        } else if (component.model() instanceof ExpectationModel mean) {
            warnings = FmuExporter.export(mean.source(), options, scratch).compilerWarnings();
        } else if (component.model() instanceof TableModel table) {
            warnings = TableFmu.export(table, component.name(), scratch);
        } else if (!Files.isDirectory(component.file())) {
            return component.file();
        } else if (FmuModel.needsCompiling(component.file())) {
            warnings = SourceFmu.build(component.file(), scratch);
        } else {
            pack(component.file(), scratch);
        }
        if (!warnings.isEmpty()) {
            diagnostics.warning(Code.COMPILER, component.location(), "C compiler", warnings);
        }
        return scratch;
    }

    private static void pack(Path folder, Path target) throws IOException {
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
    }
}
