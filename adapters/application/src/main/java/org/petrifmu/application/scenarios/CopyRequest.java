package org.petrifmu.application.scenarios;

import java.io.IOException;
import java.nio.file.Path;
import org.petrifmu.application.JobContext;
import org.petrifmu.application.Request;
import org.petrifmu.formats.scenario.Scenarios;

/** Copies a bundled model's files into a folder. Nothing is overwritten. */
public final class CopyRequest extends Request<CopyResult> {
    private final String name;
    private final Path folder;

    public CopyRequest(String name, Path folder) {
        this.name = name;
        this.folder = folder;
    }

    @Override
    protected CopyResult execute(JobContext context) throws IOException {
        return new CopyResult(Scenarios.named(name).copyTo(folder).stream()
                .map(folder::resolve)
                .toList());
    }
}
