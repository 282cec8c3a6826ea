package org.petrifmu.application;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.fmu.FmuOrigin;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.formats.system.Overrides;
import org.petrifmu.formats.system.SystemFiles;
import org.petrifmu.reports.layout.ReportedSystem;

/**
 * The net or system that a job works on.
 *
 * @param name a file or a scenario, as the user gave it
 * @param net the net if it has been read already, with the values in it; else the job reads the file
 * @param values those given in place of the file's
 */
public record ModelSource(Path name, @Nullable LoadedNet net, Map<String, Text> values) {
    public static ModelSource of(Path name, Map<String, String> values) {
        return new ModelSource(name, null, Options.texts("--set", values));
    }

    /** For a bundled model that has both a net and a system, the system. */
    public static ModelSource ofSystem(Path name, Map<String, String> values) {
        return of(RefusedException.translating(() -> Scenarios.system(name)), values);
    }

    /** The file, where either a net or a system will do. */
    public Path file() {
        return net == null ? Scenarios.netOrSystem(name) : name;
    }

    /** Whether another process could not read it: it has been read already, or comes from a pipe. */
    boolean isBoundToProcess() {
        return net != null || (Files.exists(name) && !Files.isRegularFile(name) && !Files.isDirectory(name));
    }

    /** A quick look, which only saves beginning the job twice. */
    boolean namesForeignFmu() {
        return FmuOrigin.isForeignOrNamesOne(name);
    }

    /** Null unless the net has been read already. */
    public @Nullable NetSpec spec() {
        return net == null ? null : net.spec();
    }

    public boolean isSystem() {
        return net == null && SystemFiles.isSystem(file());
    }

    /** Its time unit in seconds, for an option that is converted before the model is loaded. */
    public double unitSeconds() {
        if (net != null) {
            return net.net().timeUnit().seconds();
        }
        return isSystem()
                ? 1
                : NetResolver.timeUnit(NetFile.read(file(), new Diagnostics()), values)
                        .seconds();
    }

    public LoadedNet loadNet(Diagnostics diagnostics) {
        return net == null ? NetFile.loadWithSpec(Scenarios.net(name), values, diagnostics) : net;
    }

    /** The file, where a system is wanted. */
    public Path systemFile() {
        if (net != null) {
            throw RefusedException.conflict(name.toString(), "is a net, and a system is needed");
        }
        return Scenarios.system(name);
    }

    /** Null leaves the file's seed, step or stop. The caller closes the system. */
    public ReportedSystem loadSystem(
            @Nullable Integer seed, @Nullable Double step, @Nullable Double stop, Diagnostics diagnostics) {
        return ReportedSystem.read(systemFile(), new Overrides(values, seed, step, stop), diagnostics);
    }
}
