package org.petrifmu.cosim.fmu;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.petrifmu.export.Platform;

/**
 * What an FMU's code keeps outside of its own binary, where a copy of the binary would not give an instance its own. In one process,
 * each such thing belongs to one instance at a time.
 *
 * @param libraries those that it ships beside its binary or among its resources
 * @param claims a name for each such thing
 * @param sharable those that the FMUs of a single run have together, as in any master: no threads disturb them there, and unseeded
 *     generators of their own would give all of them the same noise
 * @param copiesAreApart whether each copy of the binary is as good as a process of its own
 */
record SharedState(List<Path> libraries, Set<String> claims, Set<String> sharable, boolean copiesAreApart) {
    private static final String C_GENERATORS = "the C library's random numbers";
    private static final Pattern GENERATOR = Pattern.compile("s?rand(om)?|[dlms]rand48|seed48");
    private static final Pattern LIBRARY = Pattern.compile("(?i)(.+)\\.(dll|dylib|so)(\\.[\\d.]+)?");

    /** Run-time libraries are made to be shared. */
    private static final Pattern RUN_TIME = Pattern.compile(
            "(?i)lib(c|m|dl|rt|z|pthread|stdc\\+\\+|gcc_s|gfortran|quadmath|winpthread)([-_.].*)?|ld-linux.*|(msvc[pr]|vcruntime|ucrtbase|api-ms-).*");

    private static final Pattern SEEDING = Pattern.compile("srand(om|48)?|seed48");

    /** With these, code can reach or mark its process as a whole. */
    private static final Pattern PROCESS_WIDE = Pattern.compile(
            "(set|put|unset)env|__environ|getpid|syscall|.*lock.*|fcntl.*|shm.*|sem.*|sig.*|chdir|dl.*|system|popen|fork|mmap.*");

    private static final String STRTOK = "strtok";

    /** By claim, the number of FMUs that share it, or {@link #ALONE}. */
    private static final Map<String, Integer> TAKEN = new HashMap<>();

    private static final int ALONE = -1;

    static SharedState of(Path folder, Path binary, ModelDescription description, boolean singleRun)
            throws IOException {
        List<Path> libraries = new ArrayList<>();
        Set<String> claims = new HashSet<>();
        Set<String> sharable = new HashSet<>(singleRun ? List.of(C_GENERATORS, STRTOK) : List.of());
        String extension = Platform.host().libraryName("");
        for (Path place : List.of(Objects.requireNonNull(binary.getParent()), folder.resolve("resources"))) {
            for (Path file : filesIn(place)) {
                Matcher name = LIBRARY.matcher(String.valueOf(file.getFileName()));
                if (name.matches()
                        && extension.equalsIgnoreCase("." + name.group(2))
                        && !file.equals(binary)
                        && !RUN_TIME.matcher(name.group(1)).matches()) {
                    libraries.add(file);
                    // A loader that has a library of this name takes that one.
                    claims.add("library " + name.group(1).toLowerCase(Locale.ROOT));
                }
            }
        }

        for (Path library : Stream.concat(Stream.of(binary), libraries.stream()).toList()) {
            ElfFile.read(library).ifPresent(file -> {
                if (file.imports().stream()
                        .anyMatch(symbol -> GENERATOR.matcher(symbol).matches())) {
                    claims.add(C_GENERATORS);
                }
                if (file.imports().stream().anyMatch(SEEDING.asMatchPredicate())) {
                    sharable.remove(C_GENERATORS);
                }
                if (file.imports().contains(STRTOK)) {
                    claims.add(STRTOK);
                }
                if (file.hasUniqueVariables()) {
                    claims.add("the C++ variables of " + library.getFileName());
                }
            });
        }
        boolean apart = claims.isEmpty();
        if (description.capabilities().oncePerProcess()) {
            claims.add("FMU " + description.guid());
            // Mostly the flag only means global variables. Then an analysis need not slow each further thread with a
            // process.
            apart &= ElfFile.read(binary)
                    .filter(file ->
                            file.isPlain() && file.imports().stream().noneMatch(PROCESS_WIDE.asMatchPredicate()))
                    .isPresent();
        }
        return new SharedState(libraries, claims, sharable, apart);
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    boolean drawsFromCLibrary() {
        return claims.contains(C_GENERATORS);
    }

    /** False if another FMU in this process has any of it. */
    boolean claim() {
        synchronized (TAKEN) {
            boolean free = claims.stream()
                    .allMatch(claim ->
                            !TAKEN.containsKey(claim) || (sharable.contains(claim) && TAKEN.get(claim) != ALONE));
            if (free) {
                claims.forEach(claim -> TAKEN.merge(claim, sharable.contains(claim) ? 1 : ALONE, Integer::sum));
            }
            return free;
        }
    }

    /** After the binary has been closed. Code that the system will not unload keeps its claims. */
    void release(Path binary) {
        if (claims.isEmpty()) {
            return;
        }
        List<String> mappings = GlobalVariables.mappings();
        if (Stream.concat(Stream.of(binary), libraries.stream())
                .allMatch(library -> GlobalVariables.base(mappings, library).isEmpty())) {
            synchronized (TAKEN) {
                claims.forEach(claim -> TAKEN.computeIfPresent(claim, (key, count) -> count > 1 ? count - 1 : null));
            }
        }
    }
}
