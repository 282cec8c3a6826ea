package org.petrifmu.application;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.cosim.master.TraceFile;
import org.petrifmu.cosim.process.CallBoard.Entry;
import org.petrifmu.cosim.process.CallBoard.Phase;
import org.petrifmu.cosim.process.CallTimer;
import org.petrifmu.cosim.process.ChildProcess;
import org.petrifmu.cosim.process.Ending;
import org.petrifmu.cosim.process.Serialization;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;

/**
 * Runs a whole job in a child process, where its FMUs are called directly and so at full speed. This process passes on what the
 * job tells its listener, and turns a crash, an exit or a hang into an error. {@link JobWorker} is the other side.
 */
final class JobProcess {
    private final ChildProcess child;
    private final Listener listener;

    /** By slot, the call that was last seen there, and its timer. */
    private final Map<Integer, Entry> seen = new HashMap<>();

    private final Map<Integer, CallTimer> timers = new HashMap<>();
    private boolean stopping;
    private boolean endedInOrder;

    private JobProcess(ChildProcess child, Listener listener) {
        this.child = child;
        this.listener = listener;
    }

    static JobResult run(Request<?> request, Listener listener) {
        ChildProcess child = JobWorkers.take();
        JobProcess job = new JobProcess(child, listener);
        try {
            child.send(Serialization.write(request, JobProcess::reachable));
            return job.follow();
        } catch (ChildProcess.EndedException e) {
            throw job.death(child.ending());
        } finally {
            if (job.endedInOrder) {
                JobWorkers.giveBack(child);
            } else {
                child.close();
            }
        }
    }

    /** A child does not inherit the descriptors that a shell opens for {@code >(...)}. */
    private static String reachable(String name) {
        String own = "/proc/" + ProcessHandle.current().pid() + "/fd/";
        return name.matches("/dev/fd/\\d+") && Files.isDirectory(Path.of(own)) ? name.replace("/dev/fd/", own) : name;
    }

    private JobResult follow() throws ChildProcess.EndedException {
        JobResult result = null;
        while (true) {
            byte[] bytes = child.receive();
            Object message = bytes == null ? null : Serialization.read(bytes, Object.class);
            if (message instanceof Message warning) {
                listener.warning(warning.withScenarioNames());
            } else if (message instanceof String line) {
                listener.progress(line);
            } else if (message instanceof JobResult delivered) {
                result = delivered;
                listener.result(delivered);
            } else if (message instanceof RefusedException refusal) {
                endedInOrder = !stopping;
                throw new RefusedException(refusal.messages().stream()
                        .map(Message::withScenarioNames)
                        .toList());
            } else if (message instanceof RuntimeException bug) {
                throw bug;
            } else if (message instanceof Error error) {
                throw error;
            } else if (message == JobWorker.Signal.DONE) {
                // One that was stopped may have left an analysis running.
                endedInOrder = !stopping;
                return Objects.requireNonNull(result);
            }
            if (!stopping && (listener.stopRequested() || Thread.currentThread().isInterrupted())) {
                stopping = true;
                child.send(Serialization.write(JobWorker.Signal.STOP));
            }
            lookForHang();
        }
    }

    private void lookForHang() {
        for (Entry entry : child.calls()) {
            Entry before = seen.put(entry.slot(), entry);
            if (before == null
                    || !before.component().equals(entry.component())
                    || Double.compare(before.timeout(), entry.timeout()) != 0) {
                timers.remove(entry.slot());
            }
            CallTimer timer = timers.get(entry.slot());
            if (timer == null || before == null || before.call() != entry.call() || entry.phase() == Phase.NONE) {
                timers.computeIfAbsent(entry.slot(), slot -> new CallTimer(entry.timeout()))
                        .restart();
                continue;
            }
            Optional<String> overdue = timer.overdue(entry.phase());
            if (overdue.isPresent()) {
                child.kill();
                throw failure(List.of(diagnostic(entry, overdue.get())), entry.time());
            }
        }
    }

    private BadInputException death(Ending ending) {
        List<Entry> open = child.calls();
        List<Entry> calling =
                open.stream().filter(entry -> entry.phase() != Phase.NONE).toList();
        List<Entry> onThread = calling.stream()
                .filter(entry -> entry.thread() == ending.thread())
                .toList();
        // Without the thread, or on a thread that an FMU has started itself, there may be several suspects.
        List<Entry> suspects = !onThread.isEmpty() ? onThread : !calling.isEmpty() ? calling : open;
        List<Diagnostic> errors = new ArrayList<>();
        if (suspects.isEmpty()) {
            errors.add(new Diagnostic(Code.COMPONENT, Location.NONE, "", ending.describe(Phase.NONE)));
        } else {
            Entry first = suspects.get(0);
            String others = suspects.stream()
                    .map(JobProcess::element)
                    .distinct()
                    .skip(1)
                    .collect(Collectors.joining(" or "));
            errors.add(diagnostic(
                    first,
                    ending.describe(first.phase())
                            + (others.isEmpty()
                                    ? ""
                                    : ". It may also have been " + others + "; 'isolate: true' tells them apart")));
        }
        return failure(errors, suspects.isEmpty() ? 0 : suspects.get(0).time());
    }

    private BadInputException failure(List<Diagnostic> errors, double time) {
        return new BadInputException(Stream.concat(
                        errors.stream(), child.salvageTrace().map(file -> TraceFile.incomplete(file, time)).stream())
                .toList());
    }

    private static String element(Entry entry) {
        return "component '" + entry.component() + "' at t = " + Numbers.format(entry.time(), 15) + " s";
    }

    private static Diagnostic diagnostic(Entry entry, String text) {
        String run = entry.run() == 0 ? "" : " (in run " + entry.run() + ", whose seed is " + entry.seed() + ")";
        return new Diagnostic(Code.COMPONENT, Location.of(entry.source()), element(entry), text + run);
    }
}
