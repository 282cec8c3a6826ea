package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.petrifmu.cosim.process.Posix;

/**
 * The global variables of a loaded FMU as they were before its first instance, so that a run need not inherit what another left.
 *
 * <p>They are put back only where that is the same as loading it anew: on Linux, and in plain C. Elsewhere they stay, and the repeated
 * run of a {@code CheckedInstance} has to show that they do no harm.
 */
final class GlobalVariables {

    private record Region(ByteBuffer memory, ByteBuffer original) {}

    private final List<Region> regions;
    private final boolean drawsFromCLibrary;

    private GlobalVariables(List<Region> regions, boolean drawsFromCLibrary) {
        this.regions = regions;
        this.drawsFromCLibrary = drawsFromCLibrary;
    }

    /** Of those of the libraries that have just been loaded. */
    static GlobalVariables of(List<Path> libraries, boolean drawsFromCLibrary) {
        List<Region> regions = new ArrayList<>();
        List<String> mappings = mappings();
        for (Path library : libraries) {
            OptionalLong base = base(mappings, library);
            if (base.isPresent()) {
                Optional<ElfFile> file = ElfFile.read(library).filter(ElfFile::isPlain);
                if (file.isEmpty()) {
                    return new GlobalVariables(List.of(), drawsFromCLibrary);
                }
                file.get()
                        .variables()
                        .forEach(section -> regions.add(region(base.getAsLong() + section.address(), section.size())));
            }
        }
        return new GlobalVariables(regions, drawsFromCLibrary);
    }

    private static Region region(long address, long size) {
        ByteBuffer memory = new Pointer(address).getByteBuffer(0, size);
        ByteBuffer original = ByteBuffer.allocate(memory.capacity());
        return new Region(memory, original.put(0, memory, 0, memory.capacity()));
    }

    /** While the FMU has no instance. */
    void restore() {
        if (drawsFromCLibrary) {
            Posix.reseed();
        }
        for (Region region : regions) {

            int first = region.memory().mismatch(region.original());
            if (first >= 0) {
                region.memory()
                        .put(first, region.original(), first, region.original().capacity() - first);
            }
        }
    }

    /** Whether {@link #restore} makes the library as good as new. */
    boolean areKnown() {
        return !regions.isEmpty();
    }

    /** The lines in which Linux lists this process's memory; none elsewhere. */
    static List<String> mappings() {
        try {
            return new String(Files.readAllBytes(Path.of("/proc/self/maps")), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Where the library's code is loaded, if it is. A mapping made for reading the file is shared, and so told apart. */
    static OptionalLong base(List<String> mappings, Path library) {
        try {
            String name = " " + library.toRealPath();
            for (String line : mappings) {
                if (line.endsWith(name) && line.contains("p 00000000 ")) {
                    return OptionalLong.of(Long.parseUnsignedLong(line.substring(0, line.indexOf('-')), 16));
                }
            }
            return OptionalLong.empty();
        } catch (IOException e) {
            return OptionalLong.empty();
        }
    }
}
