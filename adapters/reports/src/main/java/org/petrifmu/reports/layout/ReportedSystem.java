package org.petrifmu.reports.layout;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.system.Overrides;

/** A system, which the caller closes, and how its runs are to be reported. */
public record ReportedSystem(CoupledSystem system, ReportLayout layout) {
    /** Reads the whole of a system file. It throws all errors at once, and leaves the warnings in the diagnostics. */
    public static ReportedSystem read(Path file, Overrides overrides, Diagnostics diagnostics) {
        AtomicReference<ReportLayout> layout = new AtomicReference<>();
        CoupledSystem system = SystemFile.load(
                file,
                overrides,
                diagnostics,
                section -> layout.set(new LayoutReader(section.report().document(), section.signals(), diagnostics)
                        .read(section.report().node(), section.system(), section.connections())));
        return new ReportedSystem(system, Objects.requireNonNull(layout.get()));
    }
}
