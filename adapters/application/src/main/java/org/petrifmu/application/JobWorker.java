package org.petrifmu.application;

import java.io.IOException;
import org.petrifmu.cosim.process.ParentProcess;
import org.petrifmu.cosim.process.Serialization;
import org.petrifmu.cosim.process.Supervision;

/** The child of a {@link JobProcess}. For each request it sends every warning, line of progress and result, then {@code DONE} or what the job threw. */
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
        try {
            for (boolean first = true; ; first = false) {
                byte[] message = worker.parent.channel().receive();
                if (Serialization.read(message, Object.class) instanceof Request<?> request) {
                    if (!first) {
                        worker.parent.resume();
                    }
                    new Thread(() -> worker.run(request), "job").start();
                } else {
                    worker.stopRequested = true;
                }
            }
        } catch (IOException ignored) {
            // The parent has gone, and this process is about to.
        } catch (RuntimeException | Error e) {
            worker.send(e);
        }
    }

    private void run(Request<?> request) {
        Object outcome = Signal.DONE;
        try {
            request.runHere(this, Supervision.Mode.IN_PROCESS);
        } catch (RuntimeException | Error e) {
            outcome = e;
        }
        parent.flushNativeOutput();
        try {
            send(outcome);
        } catch (IllegalStateException cannotBeSent) {
            send(new IllegalStateException(outcome.toString()));
        }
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
