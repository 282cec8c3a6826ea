package org.petrifmu.cosim.fmu;

import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import org.petrifmu.cosim.isolation.CheckedInstance;
import org.petrifmu.cosim.isolation.RemoteInstance;
import org.petrifmu.cosim.isolation.Repeatability;
import org.petrifmu.cosim.isolation.WatchedInstance;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.cosim.process.CallBoard;
import org.petrifmu.cosim.process.ChildProcess;
import org.petrifmu.cosim.process.ParentProcess;
import org.petrifmu.cosim.process.Supervision;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.formats.system.Isolation;
import org.petrifmu.io.log.Log;

/**
 * Decides where each instance of an FMU runs. Our own FMUs are called directly. Any other is watched and checked, in this process
 * while it can be kept apart from the others there, and else in a process of its own.
 */
final class FmuInstances implements AutoCloseable {
    private final FmuModel model;
    private final BinaryPool binaries;
    private final FmuHost.Launch launch;
    private final Supervision supervision = Supervision.current();
    private final double timeout;
    private final boolean guarded;
    private final Repeatability repeatability = new Repeatability(this::warn);
    private final Deque<ChildProcess> idleHosts = new ConcurrentLinkedDeque<>();
    private boolean begun;

    FmuInstances(FmuModel model, BinaryPool binaries, FmuHost.Launch launch, boolean foreign) {
        this.model = model;
        this.binaries = binaries;
        this.launch = launch;
        Isolation asked = launch.settings().isolation();
        timeout = Double.isNaN(supervision.timeout()) ? asked.timeout() : supervision.timeout();
        guarded = foreign || asked.ownProcess() || !Double.isNaN(timeout);
    }

    private void warn(String text) {
        supervision.warnings().accept(new Diagnostic(Code.COMPONENT, launch.source(), "", text));
    }

    private boolean isIsolated() {
        return launch.settings().isolation().ownProcess() || supervision.mode() == Supervision.Mode.ISOLATE;
    }

    boolean forgetsState() {
        return repeatability.forgetsState();
    }

    /** Throws if the binary cannot be loaded, unless that will only show in a process that a run has to start anyway. */
    void tryLoading(String name) {
        if (!guarded) {
            binaries.common();
            return;
        }
        supervision.admitForeignCode();
        if (isIsolated()) {
            try {
                remote(warning -> {}, false).tryLoading();
            } catch (ComponentException e) {
                throw new BadInputException(
                        Code.COMPONENT, launch.source(), "component '" + name + "'", String.valueOf(e.getMessage()));
            }
            return;
        }
        if (!ChildProcess.isPossible()) {
            warn(
                    "runs within this program, which it can crash or hang: a process for it needs the command 'java' of this JVM, and petrifmu's jars as plain files");
        }
        try (CallBoard.Slot slot = slot(name).orElse(null)) {
            if (slot != null) {
                slot.enter(CallBoard.Phase.SETUP);
            }
            loadHere();
        }
    }

    void loadHere() {
        binaries.prepare();
    }

    private Optional<CallBoard.Slot> slot(String name) {
        return ParentProcess.current()
                .map(parent -> parent.board().open(name, launch.source().source(), timeout));
    }

    ModelInstance instantiate(String name, Consumer<String> warnings, boolean leads) {
        if (!guarded) {
            return model.instantiateOn(binaries.common(), name, new FmuLog(name, warnings), leads, () -> {});
        }
        warnOfRepeatedNoise();
        CheckedInstance.Source source = (muted, newProcess) -> {
            Optional<ModelInstance> local = newProcess || isIsolated() ? Optional.empty() : watched(name, muted, leads);
            return local.orElseGet(() -> remote(muted, newProcess).instantiate(name, leads));
        };
        return new CheckedInstance(model, source, repeatability, leads, model.tolerance(), warnings);
    }

    private synchronized void warnOfRepeatedNoise() {
        if (!begun
                && !supervision.singleRun()
                && binaries.shared().drawsFromCLibrary()
                && model.ports().stream().noneMatch(port -> port.name().equals("seed"))) {
            warn(
                    "can draw the C library's random numbers, which start alike in every run, so any noise from them is the same in all runs."
                            + " To sample it, the FMU needs an integer parameter 'seed'");
        }
        begun = true;
    }

    private Optional<ModelInstance> watched(String name, Consumer<String> warnings, boolean leads) {
        Optional<CallBoard.Slot> slot = slot(name);
        return slot.isEmpty()
                ? here(name, warnings, leads)
                : WatchedInstance.of(slot.get(), () -> here(name, warnings, leads));
    }

    /** An instance in this process, if there is room for it. */
    Optional<ModelInstance> here(String name, Consumer<String> warnings, boolean leads) {
        FmuLog log = new FmuLog(name, warnings);
        return binaries.take()
                .map(binary -> model.instantiateOn(binary, name, log, leads, () -> {
                    if (!log.isFatal()) {
                        binaries.giveBack(binary);
                    }
                }));
    }

    private RemoteInstance remote(Consumer<String> warnings, boolean newProcess) {
        if (!ChildProcess.isPossible()) {
            throw new ComponentException(
                    "it needs a process of its own, which takes the command 'java' of this JVM, and petrifmu's jars as plain files");
        }
        ChildProcess host = newProcess ? null : idleHosts.poll();
        if (host == null) {
            Log.info("starting a process for {}", launch.source());
            host = FmuHost.start(launch);
        }
        return new RemoteInstance(model, host, newProcess ? ChildProcess::close : idleHosts::push, timeout, warnings);
    }

    @Override
    public void close() {
        idleHosts.forEach(ChildProcess::close);
        idleHosts.clear();
    }
}
