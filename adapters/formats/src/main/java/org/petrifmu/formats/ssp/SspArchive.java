package org.petrifmu.formats.ssp;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.io.file.ReproducibleZip;

/** Writes an SSP archive: the system structure description and the FMUs. */
public final class SspArchive {
    private SspArchive() {}

    /** Throws all errors of the diagnostics at once, with all that SSP cannot hold, and leaves the target as it was. */
    public static void write(SsdSpec system, Path target, Diagnostics diagnostics) throws IOException {
        Map<SsdSpec.Fmu, String> files = new LinkedHashMap<>();
        List<String> sources = new ArrayList<>();
        for (SsdSpec.Component component : system.components()) {
            // Numbered, since names may differ by letter case alone, or only in letters that an address cannot hold.
            String name =
                    "resources/" + (files.size() + 1) + "_" + component.name().replaceAll("[^\\w-]", "_") + ".fmu";
            sources.add(files.computeIfAbsent(component.fmu(), fmu -> name));
        }
        String description = new SsdWriter(system, diagnostics).write(sources);
        diagnostics.throwIfErrors();
        try (AtomicFile file = AtomicFile.create(target)) {
            SortedMap<String, byte[]> entries = new TreeMap<>();
            entries.put(SspFile.DEFAULT_SSD, description.getBytes(StandardCharsets.UTF_8));
            for (Map.Entry<SsdSpec.Fmu, String> fmu : files.entrySet()) {
                entries.put(fmu.getValue(), fmu.getKey().bytes());
            }
            file.commit(out -> ReproducibleZip.write(entries, out));
        }
    }
}
