package org.petrifmu.engine.sampling;

import java.util.List;
import org.petrifmu.engine.analysis.Monitor;

/**
 * A monitor that also chooses where batches run. An experiment cannot be sent anywhere, since it holds compiled code.
 * But it follows from the method and the study alone, so another process gets its equal by running that method as far
 * as {@link #runner}.
 */
public interface Dispatcher extends Monitor {
    /** Called when the named method has made its experiments, pilot runs included. The caller closes the runner. */
    Runner runner(String method, List<Experiment> experiments);
}
