package org.petrifmu.application;

import java.util.ArrayList;
import java.util.List;

/** Keeps a job that begins again from giving the warnings of its first attempt twice. */
final class RestartListener implements Listener {
    private final Listener listener;
    private final List<Message> heard = new ArrayList<>();
    private boolean restarted;

    RestartListener(Listener listener) {
        this.listener = listener;
    }

    synchronized void restart() {
        restarted = true;
    }

    private synchronized boolean isNew(Message warning) {
        return restarted ? !heard.remove(warning) : heard.add(warning);
    }

    @Override
    public void warning(Message warning) {
        if (isNew(warning)) {
            listener.warning(warning);
        }
    }

    @Override
    public void progress(String line) {
        listener.progress(line);
    }

    @Override
    public boolean stopRequested() {
        return listener.stopRequested();
    }

    @Override
    public void result(JobResult result) {
        listener.result(result);
    }
}
