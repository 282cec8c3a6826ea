package org.petrifmu.application.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.study.AnalysisModel;
import org.petrifmu.application.study.ModelRequest;
import org.petrifmu.application.study.PreparedAnalysis;
import org.petrifmu.cosim.process.Serialization;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.system.SystemFiles;
import org.petrifmu.io.file.TemporaryFolder;
import org.petrifmu.io.text.InputFiles;

/** A job on a worker. Its files lie in a temporary mirror of the driver's folders, so they find each other as there. */
final class WorkerAnalysis implements AutoCloseable {
    private static final Pattern COMPONENT_FILE = Pattern.compile("[^.]+\\.(table|fmu|net)");

    private final ClusterTask.Order order;
    private final FileBundle.Contents contents;
    private final int threads;
    private final TemporaryFolder folder = TemporaryFolder.create();
    private final String root = folder.path().resolve(InputFiles.MIRROR).toString();
    private @Nullable PreparedAnalysis job;

    WorkerAnalysis(ClusterTask.Order order, byte[] bundle, int threads) {
        this.order = order;
        this.contents = Serialization.read(bundle, FileBundle.Contents.class);
        this.threads = threads;
    }

    /** Prepared when first asked for. The driver has done the same, so an error is the worker's own. */
    PreparedAnalysis job() {
        if (job == null) {
            try {
                job = prepare();
            } catch (BadInputException e) {
                throw new BadInputException(e.errors().stream()
                        .map(each -> each.between("", " (on the cluster)"))
                        .toList());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return job;
    }

    /** Calls the files as the driver does. */
    byte[] reply(Object message) {
        return Serialization.write(
                message, text -> text.replace(relativeBase(), "").replace(root, ""));
    }

    private PreparedAnalysis prepare() throws IOException {
        for (String name : order.files()) {
            for (Map.Entry<String, byte[]> file :
                    contents.files().getOrDefault(name, Map.of()).entrySet()) {
                unpack(file.getKey(), file.getValue());
            }
        }
        ModelRequest request = order.request().on(threads, this::mirrored);
        Map<String, Text> set = new LinkedHashMap<>(order.set());
        if (SystemFiles.isSystem(request.model())) {
            set.replaceAll((key, value) -> COMPONENT_FILE.matcher(key).matches() && isShipped(Path.of(value.value()))
                    ? new Text(mirrored(Path.of(value.value())).toString(), value.location())
                    : value);
        }
        return AnalysisModel.open(request, null, new Diagnostics()).prepare(set, new Diagnostics());
    }

    /** A file, or one of the nets in it. */
    private boolean isShipped(Path path) {
        String name = path.toString();
        return order.files().stream().anyMatch(file -> name.equals(file) || name.startsWith(file + "#"));
    }

    private void unpack(String name, byte[] bytes) throws IOException {
        Path original = Path.of(contents.workingFolder()).resolve(name);
        // A path with '..' in it needs the folders that it passes through.
        for (Path above = original.getParent(); above != null; above = above.getParent()) {
            Files.createDirectories(Path.of(root, above.normalize().toString()));
        }
        Path file = Path.of(root, original.normalize().toString());
        if (Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), bytes)) {
            throw new BadInputException(
                    Code.FILE_ACCESS,
                    Location.of(name),
                    "",
                    "cannot be told from another file; name it without '..' after a link");
        }
        Files.write(file, bytes);
        // An FMU may run a program among its resources.
        file.toFile().setExecutable(true);
    }

    private Path mirrored(Path file) {
        return Path.of((file.isAbsolute() ? root : relativeBase()) + file);
    }

    /** The dot tells a path that was relative from one that was absolute. */
    private String relativeBase() {
        return Path.of(root, contents.workingFolder(), ".") + "/";
    }

    @Override
    public void close() {
        try (folder) {
            if (job != null) {
                job.close();
            }
        }
    }
}
