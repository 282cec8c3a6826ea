package org.petrifmu.application.analyze;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.ssp.SspFile;
import org.petrifmu.io.document.Document;

/** The way in for a program that wants the measures of a net or a system file. */
public final class Analysis {
    private Analysis() {}

    public static Result run(ModelRequest request) {
        return run(request, Monitor.NONE, new Diagnostics());
    }

    /**
     * Throws a {@code BadInputException} for faults in the files and a {@code NotApplicableException} where the method
     * cannot answer. Warnings about the files are added to the diagnostics.
     */
    public static Result run(ModelRequest request, Monitor monitor, Diagnostics diagnostics) {
        return run(AnalysisModel.open(request, diagnostics), request, monitor, diagnostics);
    }

    static Result run(AnalysisModel subject, ModelRequest request, Monitor monitor, Diagnostics diagnostics) {
        try (PreparedAnalysis job = subject.prepare(request.set(), diagnostics)) {
            return request.judged(job.run(request.settings().maxSeconds(), monitor), job.outline());
        }
    }

    /** Goes by the content of the file, unless its name says that it is SSP. */
    public static boolean isSystem(Path file) {
        if (SspFile.isOne(file)) {
            return true;
        }
        // A pipe can be read only once, and a system in one could not name its components' files.
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try {
            Document document = Document.read(file, new Diagnostics());
            List<String> keys = document.entries(document.root(), "").stream()
                    .map(entry -> entry.key().value())
                    .toList();
            return keys.contains("components") || (keys.contains("connections") && !keys.contains("places"));
        } catch (BadInputException e) {
            // The reader of nets says what is wrong with it.
            return false;
        }
    }
}
