package org.petrifmu.cosim.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.cosim.fmu.Probe;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.system.Overrides;

/** A folder with {@code probe.fmu} in it, where a test writes systems and runs them. */
public final class Workbench {
    private final Path folder;
    private final List<Diagnostic> warnings = new ArrayList<>();

    public Workbench(Path folder) throws IOException {
        this.folder = folder;
        Probe.write(folder.resolve("probe.fmu"));
    }

    public Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    public CoupledSystem load(String system, Overrides overrides) throws IOException {
        Diagnostics diagnostics = new Diagnostics();
        try {
            return SystemFile.load(write("system.yaml", system), overrides, diagnostics);
        } finally {
            warnings.addAll(diagnostics.warnings());
        }
    }

    /** The trace, by column. */
    public Map<String, List<Double>> run(String system) throws IOException {
        return run(system, Overrides.NONE);
    }

    public Map<String, List<Double>> run(String system, Overrides overrides) throws IOException {
        try (CoupledSystem loaded = load(system, overrides);
                JacobiMaster run = new JacobiMaster(loaded, warnings::add)) {
            return trace(loaded, run);
        }
    }

    public static Map<String, List<Double>> trace(CoupledSystem system, JacobiMaster run) {
        Map<String, List<Double>> trace = new LinkedHashMap<>();
        trace.put("time", new ArrayList<>());
        system.signals().forEach(signal -> trace.put(signal.name(), new ArrayList<>()));
        List<List<Double>> columns = List.copyOf(trace.values());
        run.simulate((time, values) -> {
            columns.get(0).add(time);
            for (int i = 0; i < values.length; i++) {
                columns.get(i + 1).add(values[i]);
            }
        });
        return trace;
    }

    public List<String> warnings() {
        return warnings.stream().map(Diagnostic::toString).toList();
    }
}
