package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
 * <p>They are put back only where that is the same as loading it anew: on Linux, in plain C, and while no changed variable holds an
 * address, whose memory would be lost. Elsewhere they stay, and the repeated run of a {@code CheckedInstance} has to show that they
 * do no harm.
 */
final class GlobalVariables {

    /** The range in which 64-bit Linux puts the heap and the libraries. No normal double lies in it. */
    private static final long LOWEST_ADDRESS = 1L << 40;

    private static final long HIGHEST_ADDRESS = 1L << 48;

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

    /** Widened to whole words, which stays within its pages. */
    private static Region region(long address, long size) {
        long start = address & -Long.BYTES;
        long end = (address + size + Long.BYTES - 1) & -Long.BYTES;
        ByteBuffer memory = new Pointer(start).getByteBuffer(0, end - start);
        ByteBuffer original = ByteBuffer.allocate(memory.capacity()).order(ByteOrder.nativeOrder());
        return new Region(memory, original.put(0, memory, 0, memory.capacity()));
    }

    /** While the FMU has no instance. */
    void restore() {
        if (drawsFromCLibrary) {
            Posix.reseed();
        }
        boolean changed = false;
        for (Region region : regions) {
            int first = region.memory().mismatch(region.original());
            changed |= first >= 0;
            for (int at = first & -Long.BYTES; at >= 0 && at < region.memory().capacity(); at += Long.BYTES) {
                long word = region.memory().getLong(at);
                if (word >= LOWEST_ADDRESS
                        && word < HIGHEST_ADDRESS
                        && word != region.original().getLong(at)) {
                    return;
                }
            }
        }
        if (changed) {
            regions.forEach(region -> region.memory()
                    .put(0, region.original(), 0, region.original().capacity()));
        }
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
