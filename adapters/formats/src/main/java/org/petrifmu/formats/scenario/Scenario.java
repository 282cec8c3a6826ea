package org.petrifmu.formats.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.file.AtomicFile;

/**
 * A bundled scenario, as the index lists it.
 *
 * @param net the file that its name stands for where a net is wanted
 * @param system likewise for a system; null if it has none
 */
public record Scenario(
        String name,
        String description,
        String net,
        @Nullable String system) {

    /** The system if there is one, else the net. */
    public String mainFile() {
        return system == null ? net : system;
    }

    /** Writes its files into a folder and returns their names. If anything is in the way, nothing is written. */
    public List<String> copyTo(Path folder) throws IOException {
        SortedMap<String, byte[]> files = BundledScenario.files(name);
        Diagnostics diagnostics = new Diagnostics();
        for (String file : files.keySet()) {
            Path target = folder.resolve(file);
            if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                diagnostics.error(
                        Code.FILE_ACCESS,
                        Location.of(target.toString()),
                        "",
                        "exists already; copy into another folder");
            }
            for (Path parent = target.getParent(); parent != null; parent = parent.getParent()) {
                if (Files.exists(parent, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(parent)) {
                    diagnostics.error(
                            Code.FILE_ACCESS,
                            Location.of(parent.toString()),
                            "",
                            "is not a folder; copy into another folder");
                }
            }
        }
        diagnostics.throwIfErrors();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path target = folder.resolve(file.getKey());
            Files.createDirectories(target.toAbsolutePath().getParent());
            AtomicFile.write(target, out -> out.write(file.getValue()));
        }
        return List.copyOf(files.keySet());
    }
}
