package org.petrifmu.export;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * Joins the macOS libraries of an FMI 2 FMU into one universal library in {@code darwin64}, where FMPy looks on every
 * Mac. FMI 2 reserves that folder for x86-64, so the ARM library alone may not go there.
 */
final class UniversalBinary {
    private static final int MAGIC = 0xcafebabe;
    private static final int THIN = 0xfeedfacf;

    /** Each library starts on a page, and those of ARM have 2^14 bytes. */
    private static final int PAGE_BITS = 14;

    private UniversalBinary() {}

    /** Does nothing unless the archive has a library for each processor, and neither is universal already. */
    static void addArmToDarwin64(FmuArchive archive, String identifier) {
        List<String> names = Platform.named("macos").stream()
                .map(platform -> "binaries/" + platform.fmi2Folder() + "/" + platform.libraryName(identifier))
                .toList();
        List<byte[]> libraries = names.stream()
                .map(name -> archive.entries().get(name))
                .filter(bytes -> bytes != null && header(bytes).getInt(0) == THIN)
                .toList();
        if (libraries.size() == names.size()) {
            archive.replace(names.get(0), join(libraries));
        }
    }

    /** A big-endian table of processor type, subtype, offset, size and alignment, and then the libraries unchanged. */
    private static byte[] join(List<byte[]> libraries) {
        int offset = 1 << PAGE_BITS;
        ByteBuffer joined = ByteBuffer.allocate(
                offset + libraries.stream().mapToInt(UniversalBinary::padded).sum());
        joined.putInt(MAGIC).putInt(libraries.size());
        int end = offset;
        for (byte[] library : libraries) {
            joined.putInt(header(library).getInt(4)).putInt(header(library).getInt(8));
            joined.putInt(offset).putInt(library.length).putInt(PAGE_BITS).put(offset, library);
            end = offset + library.length;
            offset += padded(library);
        }
        return Arrays.copyOf(joined.array(), end);
    }

    private static int padded(byte[] library) {
        return (((library.length - 1) >> PAGE_BITS) + 1) << PAGE_BITS;
    }

    private static ByteBuffer header(byte[] library) {
        return ByteBuffer.wrap(library).order(ByteOrder.LITTLE_ENDIAN);
    }
}
