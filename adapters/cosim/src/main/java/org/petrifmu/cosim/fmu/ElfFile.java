package org.petrifmu.cosim.fmu;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What the tables of a Linux library say about the state that its code keeps.
 *
 * @param imports the symbols that it takes from other libraries
 * @param variables where its global variables lie, from the address at which it is loaded
 * @param hasUniqueVariables whether it has C++ variables that the loader shares among all copies of it
 * @param isPlain whether all of its state is in {@code variables}, with no constructor to set it up
 */
record ElfFile(Set<String> imports, List<Section> variables, boolean hasUniqueVariables, boolean isPlain) {
    /** The magic number, 64 bits, and the low byte first. */
    private static final long IDENTITY = 0x0102464c457fL;

    private static final int DYNAMIC_SYMBOLS = 11;
    private static final int SYMBOL_SIZE = 24;
    private static final int UNIQUE = 10;

    /** The compiler's own start-up code has one entry among the constructors. */
    private static final int OWN_CONSTRUCTOR = 8;

    /** With these, a variable can stand for something that the C library holds. */
    private static final Pattern REGISTERING = Pattern.compile(
            "(__cxa_)?atexit|__cxa_guard_acquire|__cxa_thread_atexit.*|pthread_(create|once|key_create)|dlopen|open(64)?|socket");

    /** The variables of the C++ standard library, which are constants. */
    private static final Pattern STANDARD = Pattern.compile("_Z(GV)?Z?NK?(St|Ss|9__gnu_cxx).*");

    /** An entry in the table of sections. */
    record Section(String name, int type, long address, int offset, long size, int link) {}

    /** Empty for a file of another kind, and for one without its tables. */
    static Optional<ElfFile> read(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            channel.read(bytes);
            return (bytes.getLong(0) & 0xffffffffffffL) == IDENTITY
                    ? parse(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
                            .order(ByteOrder.LITTLE_ENDIAN))
                    : Optional.empty();
        } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static Optional<ElfFile> parse(ByteBuffer bytes) {
        List<Section> sections = sections(bytes);
        Section symbols = null;
        List<Section> variables = new ArrayList<>();
        boolean plain = true;
        for (Section section : sections) {
            symbols = section.type() == DYNAMIC_SYMBOLS ? section : symbols;
            if (List.of(".data", ".bss", ".ldata", ".lbss").contains(section.name())) {
                variables.add(section);
            }
            plain &= !List.of(".tdata", ".tbss").contains(section.name())
                    && !(section.name().equals(".init_array") && section.size() > OWN_CONSTRUCTOR);
        }
        if (symbols == null) {
            return Optional.empty();
        }
        Set<String> imports = new HashSet<>();
        boolean unique = false;
        int names = sections.get(symbols.link()).offset();
        for (int at = symbols.offset(); at < symbols.offset() + symbols.size(); at += SYMBOL_SIZE) {
            int section = bytes.getChar(at + 6);
            if (section == 0) {
                String name = text(bytes, names + bytes.getInt(at));
                imports.add(name);
                plain &= !REGISTERING.matcher(name).matches();
            } else if (Byte.toUnsignedInt(bytes.get(at + 4)) >> 4 == UNIQUE
                    && section < sections.size()
                    && variables.contains(sections.get(section))) {
                unique |=
                        !STANDARD.matcher(text(bytes, names + bytes.getInt(at))).matches();
            }
        }
        return Optional.of(new ElfFile(imports, variables, unique, plain));
    }

    /** The offsets are those of {@code Elf64_Ehdr} and {@code Elf64_Shdr}. */
    private static List<Section> sections(ByteBuffer bytes) {
        int table = (int) bytes.getLong(40);
        int size = bytes.getChar(58);
        int names = (int) bytes.getLong(table + bytes.getChar(62) * size + 24);
        List<Section> sections = new ArrayList<>();
        for (int i = 0; i < bytes.getChar(60); i++) {
            int at = table + i * size;
            sections.add(new Section(
                    text(bytes, names + bytes.getInt(at)),
                    bytes.getInt(at + 4),
                    bytes.getLong(at + 16),
                    (int) bytes.getLong(at + 24),
                    bytes.getLong(at + 32),
                    bytes.getInt(at + 40)));
        }
        return sections;
    }

    private static String text(ByteBuffer bytes, int start) {
        StringBuilder text = new StringBuilder();
        for (int at = start; bytes.get(at) != 0; at++) {
            text.append((char) bytes.get(at));
        }
        return text.toString();
    }
}
