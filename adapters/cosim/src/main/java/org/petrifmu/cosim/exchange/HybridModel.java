package org.petrifmu.cosim.exchange;

/**
 * Ordinary differential equations with events, as FMI for Model Exchange offers them. Times are in the model's own unit.
 *
 * <p>A method that returns false says that the model is not defined at the present point, so that a shorter step is to be
 * tried. Any other failure is a {@link ComponentException}.
 */
public interface HybridModel {
    /** What the model wants after a completed step. */
    enum Request {
        NONE,
        EVENT,
        TERMINATION
    }

    /**
     * The outcome of one update of the discrete states.
     *
     * @param again whether another update must follow
     * @param nextTime of the next time event, or infinity
     */
    record EventInfo(boolean again, boolean terminate, boolean nominalsChanged, double nextTime) {}

    int stateCount();

    int indicatorCount();

    /** How messages name a continuous state. */
    String stateName(int state);

    boolean setTimeAndStates(double time, double[] states);

    boolean getDerivatives(double[] derivatives);

    boolean getIndicators(double[] indicators);

    void getStates(double[] states);

    /** The usual size of each state. */
    void getNominals(double[] nominals);

    Request completedStep();

    void enterEventMode();

    EventInfo updateDiscreteStates();

    void enterContinuousTimeMode();

    /** Whether the derivatives at this point could be computed, and are finite. */
    default boolean evaluate(double time, double[] states, double[] derivatives) {
        if (!setTimeAndStates(time, states) || !getDerivatives(derivatives)) {
            return false;
        }
        for (double derivative : derivatives) {
            if (!Double.isFinite(derivative)) {
                return false;
            }
        }
        return true;
    }
}
