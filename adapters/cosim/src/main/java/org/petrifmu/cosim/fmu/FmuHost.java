package org.petrifmu.cosim.fmu;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.isolation.InstanceServer;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.cosim.process.ChildProcess;
import org.petrifmu.cosim.process.ParentProcess;
import org.petrifmu.cosim.process.Serialization;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.formats.system.FmiInterface;

/** A child process that runs one FMU's instances, one after the other. */
final class FmuHost implements InstanceServer.Factory {
    /** A host waits for its parent most of the time, so it is made to start quickly and stay small. */
    private static final List<String> JAVA_OPTIONS = List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xms8m");

    /** The first message: which unpacked FMU to load, and how to run it. */
    record Launch(Path folder, Location source, FmiInterface fmiInterface, FmuSettings settings) {}

    private final Launch launch;
    private @Nullable FmuModel model;

    private FmuHost(Launch launch) {
        this.launch = launch;
    }

    static ChildProcess start(Launch launch) {
        ChildProcess child = new ChildProcess(FmuHost.class, JAVA_OPTIONS);
        try {
            child.send(Serialization.write(launch));
        } catch (ChildProcess.EndedException ignored) {
            // The first call will find that out, and say how.
        } catch (RuntimeException e) {
            child.close();
            throw e;
        }
        return child;
    }

    public static void main(String[] args) {
        try {
            ParentProcess parent = ParentProcess.connect(args);
            new InstanceServer(
                            parent,
                            new FmuHost(Serialization.read(parent.channel().receive(), Launch.class)))
                    .serve();
        } catch (IOException ignored) {
            // The parent has gone, and this process is about to.
        }
    }

    private FmuModel model() {
        if (model == null) {
            model = FmuModel.load(launch.folder(), launch.source(), launch.fmiInterface())
                    .with(launch.settings());
        }
        return model;
    }

    @Override
    public void load() {
        model().instances().loadHere();
    }

    @Override
    public ModelInstance instantiate(String name, Consumer<String> warnings, boolean leads) {
        return model().instances().here(name, warnings, leads).orElseThrow();
    }
}
