package org.petrifmu.cosim.master;

/**
 * One running instance of a {@link Model}, for one thread at a time.
 *
 * <p>The order of calls is: {@code set} for start values; {@code enterInitialization}; inputs and outputs any number
 * of times; {@code exitInitialization}; then inputs, {@code step} and outputs in turn. A call that fails throws {@link
 * ComponentException} or {@code BadInputException}, after which only {@code reset}, {@code restore} and {@code close}
 * are allowed.
 */
public interface ModelInstance extends AutoCloseable {
    /** A saved state. It can be restored any number of times, into the component that saved it. */
    interface State extends AutoCloseable {
        @Override
        default void close() {}
    }

    /** Sets the variable at this position in {@link Model#ports()}. */
    void set(int port, double value);

    /** Sets one of {@link Model#textVariables()}. */
    default void setText(String variable, String value) {
        throw new IllegalArgumentException("no text variable " + variable);
    }

    void enterInitialization(double start, double stop);

    void exitInitialization();

    /** Sets all inputs, in the order of the ports, from {@code values[from]} on. */
    void setInputs(double[] values, int from);

    /** Writes all outputs, in the order of the ports, from {@code values[from]} on. */
    void getOutputs(double[] values, int from);

    /**
     * Returns the time reached. It lies before {@code time + step} only if the component has ended the run, or if it is
     * a leader that has met an event, which may be at {@code time} itself.
     */
    double step(double time, double step);

    /** Whether the last step asked for the run to end, which is no failure. */
    default boolean hasEnded() {
        return false;
    }

    /** Makes this a new instance again, start values included. */
    void reset();

    State save();

    void restore(State state);

    @Override
    default void close() {}
}
