package org.petrifmu.cosim.master;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.petrifmu.cosim.process.ParentProcess;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.io.file.AtomicFile;

/** Records a run in a file that appears only when the run is complete. */
public final class TraceFile {
    private TraceFile() {}

    /**
     * Simulates the run. If a component fails, the target stays as it was, and the rows so far go to a file beside it
     * that the exception names.
     */
    public static void record(CoupledSystem system, JacobiMaster run, Path target, Observer other) {
        try (AtomicFile file = AtomicFile.create(target)) {
            try {
                Writer out = ParentProcess.current()
                        .map(parent -> parent.salvageable(file, partial(target)))
                        .orElseGet(() -> new OutputStreamWriter(file.stream(), StandardCharsets.UTF_8));
                TraceWriter trace = new TraceWriter(system, out);
                try {
                    run.simulate(trace.andThen(other));
                } catch (BadInputException failure) {
                    out.close();
                    throw trace.rows() == 0 ? failure : keepPartial(file, target, run, failure);
                }
                out.close();
            } catch (UncheckedIOException e) {
                throw file.error(Objects.requireNonNull(e.getCause()));
            } catch (IOException e) {
                throw file.error(e);
            }
            file.commit();
        }
    }

    private static Path partial(Path target) {
        String name = String.valueOf(target.getFileName()).replaceFirst("(?i)\\.csv$", "");
        boolean device = Files.exists(target) && !Files.isRegularFile(target);
        return device ? target : target.resolveSibling(name + ".partial.csv");
    }

    /** Says where the rows of a run that failed at this time are. */
    public static Diagnostic incomplete(Path partial, double time) {
        String message = "holds the incomplete trace, up to the failure at " + Numbers.format(time, 15) + " s";
        return new Diagnostic(Code.RUN, Location.of(partial.toString()), "", message);
    }

    private static BadInputException keepPartial(
            AtomicFile file, Path target, JacobiMaster run, BadInputException failure) {
        List<Diagnostic> diagnostics = new ArrayList<>(failure.errors());
        Path partial = partial(target);
        try {
            file.commitAs(partial);
            diagnostics.add(incomplete(partial, run.time()));
        } catch (BadInputException e) {
            diagnostics.addAll(e.errors());
        }
        return new BadInputException(diagnostics);
    }
}
