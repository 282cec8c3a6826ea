package org.petrifmu.cosim.process;

import java.util.Optional;
import org.petrifmu.engine.diagnostic.Numbers;

/** Tells a call of one component that hangs from one that is slow. */
public final class CallTimer {
    /** The limits in seconds unless the user sets one. Setting up may wait for a licence or start another program. */
    private static final double STEP_LIMIT = 30;

    private static final double SETUP_LIMIT = 120;

    /** A model that has shown itself to be slow is given so many times its longest call. */
    private static final double MARGIN = 10;

    /** A longer gap between two looks means that the machine slept or the program was stopped, and does not count. */
    private static final double LONGEST_GAP = 1;

    private final double timeout;
    private long lastLook;
    private double waited;
    private double longest;

    /** With NaN for the default limits. */
    public CallTimer(double timeout) {
        this.timeout = timeout;
    }

    /** A new call has begun. */
    public void restart() {
        longest = Math.max(longest, waited);
        waited = 0;
        lastLook = System.nanoTime();
    }

    /** To be asked several times a second while the call lasts. Once it has taken too long, says so. */
    public Optional<String> overdue(CallBoard.Phase phase) {
        long now = System.nanoTime();
        waited += Math.min((now - lastLook) / 1e9, LONGEST_GAP);
        lastLook = now;
        double usual = phase == CallBoard.Phase.SETUP ? SETUP_LIMIT : STEP_LIMIT;
        double limit = Double.isNaN(timeout) ? Math.max(usual, MARGIN * longest) : timeout;
        return waited <= limit
                ? Optional.empty()
                : Optional.of(
                        "the FMU hangs" + Ending.during(phase) + ": it has not returned within the timeout of "
                                + Numbers.format(limit, 3)
                                + " s. If it is only slow, give the component a longer 'step_timeout', as in --set COMPONENT.step_timeout=10min");
    }
}
