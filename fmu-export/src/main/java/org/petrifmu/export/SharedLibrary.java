package org.petrifmu.export;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Reads from a binary's ELF, PE or Mach-O header what it runs on, so that none goes into an FMU under a wrong name. */
public final class SharedLibrary {
    /** The minor version of the oldest GNU C library that our binaries load on. */
    static final int GLIBC_FLOOR = 17;

    private static final Map<String, Integer> ELF_MACHINES = Map.of("x86", 3, "x86_64", 62, "aarch64", 183);
    private static final Map<String, Integer> PE_MACHINES = Map.of("x86", 0x14c, "x86_64", 0x8664, "aarch64", 0xaa64);
    private static final Map<String, Integer> MACH_MACHINES = Map.of("x86_64", 0x1000007, "aarch64", 0x100000c);
    private static final int ELF = 0x464c457f;
    private static final int DOS = 0x5a4d;
    private static final int MACH = 0xfeedfacf;
    private static final int MACH_UNIVERSAL = 0xbebafeca;
    private static final Pattern GLIBC_VERSION = Pattern.compile("\0GLIBC_2\\.(\\d{1,3})(?=[.\0])");

    private final ByteBuffer bytes;

    public SharedLibrary(byte[] bytes) {
        this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public boolean runsOn(Platform platform) {
        try {
            int magic = bytes.getInt(0);
            return switch (platform.system()) {
                case LINUX -> magic == ELF && is(platform, ELF_MACHINES, bytes.getChar(18));
                case WINDOWS ->
                    bytes.getChar(0) == DOS && is(platform, PE_MACHINES, bytes.getChar(bytes.getInt(60) + 4));
                case DARWIN ->
                    magic == MACH_UNIVERSAL || (magic == MACH && is(platform, MACH_MACHINES, bytes.getInt(4)));
            };
        } catch (IndexOutOfBoundsException e) {
            return false;
        }
    }

    /** An architecture that is not in the table passes. */
    private static boolean is(Platform platform, Map<String, Integer> machines, int machine) {
        return machines.getOrDefault(platform.architecture(), machine) == machine;
    }

    /** The highest minor version among the symbol versions that it asks of the GNU C library. */
    OptionalInt glibcNeeded() {
        return GLIBC_VERSION
                .matcher(StandardCharsets.ISO_8859_1.decode(bytes.duplicate()))
                .results()
                .mapToInt(version -> Integer.parseInt(version.group(1)))
                .max();
    }
}
