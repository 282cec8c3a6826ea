package org.petrifmu.api;

import java.nio.file.Path;
import java.util.List;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.export.ExportRequest;
import org.petrifmu.application.export.ExportResult;

/**
 * The options of {@code petrifmu export}, with its defaults, and {@link #writeTo}. Each option changes this object,
 * which is for one thread.
 */
public final class FmuExport {
    private final ExportRequest request;

    FmuExport(ModelSource net) {
        request = new ExportRequest(net);
    }

    /** 2, the default, or 3. */
    public FmuExport fmi(int version) {
        Refusals.ofRange(() -> request.fmi(Integer.toString(version)));
        return this;
    }

    /**
     * The binaries to go with the sources, by the names that {@code --platform} takes: {@code host} by default, and
     * {@code source} for none, which needs no compiler.
     */
    public FmuExport platforms(String... names) {
        Refusals.ofInput(() -> request.platforms(List.of(names)));
        return this;
    }

    /** The FMU carries the probability of every state of a Markovian net, in place of one random history. */
    public FmuExport expectation() {
        request.mode("expectation");
        return this;
    }

    /**
     * Generates, compiles and packs the FMU. After a {@link NetException}, an earlier file is as it was.
     *
     * @param file whose name ends in {@code .fmu}
     * @return the compiler's warnings; mostly there are none
     */
    public List<String> writeTo(Path file) {
        return write(file).result().compilerWarnings();
    }

    /** As {@link #writeTo}, with the whole result. */
    public Result run(Path file) {
        return new Result(write(file));
    }

    private Result.Finished<ExportResult> write(Path file) {
        Refusals.ofInput(() -> request.output(file));
        return Result.run(request);
    }
}
