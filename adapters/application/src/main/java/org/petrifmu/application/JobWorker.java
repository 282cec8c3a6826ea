package org.petrifmu.application;

import java.io.IOException;
import org.petrifmu.cosim.process.ParentProcess;
import org.petrifmu.cosim.process.Serialization;
import org.petrifmu.cosim.process.Supervision;

/** The child of a {@link JobProcess}. It sends each warning, line of progress and result, then {@code DONE} or what the job threw. */
final class JobWorker implements Listener {
    /** The messages that carry no data. */
    enum Signal {
        STOP,
        DONE
    }

    private final ParentProcess parent;
    private volatile boolean stopRequested;

    private JobWorker(ParentProcess parent) {
        this.parent = parent;
    }

    public static void main(String[] args) throws IOException {
        JobWorker worker = new JobWorker(ParentProcess.connect(args));
        Object outcome = Signal.DONE;
        try {
            Request<?> request = Serialization.read(worker.parent.channel().receive(), Request.class);
            new Thread(worker::awaitStop, "stop").start();
            request.runHere(worker, Supervision.Mode.IN_PROCESS);
        } catch (RuntimeException | Error e) {
            outcome = e;
        }
        worker.parent.flushNativeOutput();
        try {
            worker.send(outcome);
        } catch (IllegalStateException cannotBeSent) {
            worker.send(new IllegalStateException(outcome.toString()));
        }
    }

    private void awaitStop() {
        try {
            parent.channel().receive();
        } catch (IOException ignored) {
            // Without a parent there is all the more reason to stop.
        }
        stopRequested = true;
    }

    private void send(Object message) {
        try {
            parent.channel().send(Serialization.write(message));
        } catch (IOException ignored) {
            // The parent has gone, and this process is about to.
        }
    }

    @Override
    public void warning(Message warning) {
        send(warning);
    }

    @Override
    public void progress(String line) {
        send(line);
    }

    @Override
    public boolean stopRequested() {
        return stopRequested;
    }

    @Override
    public void result(JobResult result) {
        parent.flushNativeOutput();
        send(result);
    }
}
