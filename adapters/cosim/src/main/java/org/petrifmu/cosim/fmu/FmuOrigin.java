package org.petrifmu.cosim.fmu;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Tells our own FMUs, which need no guarding, from all others. It reads little, so that it can be asked before a job begins. */
public final class FmuOrigin {
    /** The root element of a model description ends within so many bytes, or the FMU counts as foreign. */
    private static final int HEAD = 1 << 14;

    private static final int LARGEST_SYSTEM = 1 << 20;
    private static final Pattern OURS = Pattern.compile("\\sgenerationTool=\"petrifmu");
    private static final Pattern FMU_KEY = Pattern.compile("\\bfmu[\"']?\\s*:\\s*[\"']?([^\"',}#\\r\\n]+)");
    private static final Pattern IDENTIFIER = Pattern.compile("modelIdentifier=\"(\\w+)\"");
    private static final String SCENARIOS = "/org/petrifmu/scenarios/";

    /** The plants of the scenarios, by their identifier. */
    private static final Map<String, Plant> PLANTS = Map.of(
            "vehicle",
                    new Plant(
                            "hybrid/vehicle",
                            List.of(
                                    "physics.c",
                                    "physics.h",
                                    "saved_state.c",
                                    "settings.h",
                                    "unsupported.c",
                                    "vehicle.c")),
            "heater", new Plant("inverter/heater", List.of("heater.c")),
            "tank", new Plant("tank/tank", List.of("tank.c")));

    private record Plant(String folder, List<String> sources) {}

    /** The start of a file within an FMU; empty if there is none. */
    private interface Content {
        byte[] read(String name, int most) throws IOException;
    }

    private FmuOrigin() {}

    /** Of an archive or a folder. What cannot be read here counts as foreign. */
    static boolean isForeign(Path fmu) {
        try {
            if (Files.isDirectory(fmu)) {
                return isForeign((name, most) -> Files.isRegularFile(fmu.resolve(name))
                        ? start(Files.newInputStream(fmu.resolve(name)), most)
                        : new byte[0]);
            }
            try (ZipFile zip = new ZipFile(fmu.toAbsolutePath().toFile())) {
                return isForeign((name, most) -> {
                    ZipEntry entry = zip.getEntry(name);
                    return entry == null ? new byte[0] : start(zip.getInputStream(entry), most);
                });
            }
        } catch (IOException | IllegalArgumentException e) {
            return true;
        }
    }

    private static boolean isForeign(Content content) throws IOException {
        String head = new String(content.read("modelDescription.xml", HEAD), StandardCharsets.ISO_8859_1);
        Matcher identifier = IDENTIFIER.matcher(head);
        Plant plant = identifier.find() ? PLANTS.get(identifier.group(1)) : null;
        return !OURS.matcher(head).find() && !(plant != null && isAsShipped(plant, content));
    }

    private static boolean isAsShipped(Plant plant, Content content) throws IOException {
        for (String source : plant.sources()) {
            String name = "sources/" + source;
            InputStream shipped = FmuOrigin.class.getResourceAsStream(SCENARIOS + plant.folder() + "/" + name);
            if (shipped == null || !Arrays.equals(start(shipped, LARGEST_SYSTEM), content.read(name, LARGEST_SYSTEM))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isForeignFmu(Path file) {
        return (Files.isRegularFile(file) || Files.isRegularFile(file.resolve("modelDescription.xml")))
                && isForeign(file);
    }

    private static byte[] start(InputStream in, int most) throws IOException {
        try (in) {
            return in.readNBytes(most);
        }
    }

    /** Whether the file is a foreign FMU, or a system that plainly names one. False proves nothing. */
    public static boolean isForeignOrNamesOne(Path file) {
        if (Files.isDirectory(file) || file.toString().endsWith(".fmu")) {
            return isForeignFmu(file);
        }
        try {
            Matcher named = FMU_KEY.matcher(
                    new String(start(Files.newInputStream(file), LARGEST_SYSTEM), StandardCharsets.UTF_8));
            while (named.find()) {
                if (isForeignFmu(file.resolveSibling(named.group(1).strip()))) {
                    return true;
                }
            }
            return false;
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }
}
