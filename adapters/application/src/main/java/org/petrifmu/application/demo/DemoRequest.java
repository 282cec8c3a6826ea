package org.petrifmu.application.demo;

import java.io.IOException;
import java.nio.file.Path;
import org.petrifmu.application.JobContext;
import org.petrifmu.application.Request;

/** Exports the hybrid car's health net, and drives it in closed loop. */
public final class DemoRequest extends Request<DemoResult> {
    private final Path folder;
    private int seed = 1;
    private boolean force;

    public DemoRequest(Path folder) {
        this.folder = folder;
    }

    public void seed(int value) {
        seed = value;
    }

    /** Whether to overwrite files that were edited since the last demo. */
    public void force(boolean on) {
        force = on;
    }

    @Override
    protected DemoResult execute(JobContext context) throws IOException {
        return new DemoResult(folder, seed, Demo.run(folder, seed, force, context::warn));
    }
}
