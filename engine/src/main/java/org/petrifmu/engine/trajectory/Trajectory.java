package org.petrifmu.engine.trajectory;

/**
 * A random path that can be saved, restored and sent on into other futures, with one query watched on it. A net has
 * one, and so has a co-simulation. Each thread has its own.
 */
public interface Trajectory extends AutoCloseable {
    /** Time has reached the horizon. */
    int NO_EVENT = -1;

    /** Something has changed, but by no candidate. */
    int OTHER_EVENT = -2;

    void start(long seed, long stream);

    double time();

    /** Moves to the next event that is due by the horizon, or else to the horizon. Returns a candidate or a constant. */
    int advance(double horizon);

    /**
     * Goes on from a candidate's event to where its effect shows, as {@link #force} does. That may take time, though not
     * past a time of the query.
     */
    default void completeEvent() {}

    /** When the next event is due by the delays that have been drawn; infinity if that is not known. */
    default double nextEvent() {
        return Double.POSITIVE_INFINITY;
    }

    /** Whether another event follows with no time between, so that the present state is not judged. */
    boolean isVanishing();

    /** Higher where the rare event is nearer. */
    double importance();

    /** The query's expression, or the rate of its reward. The rare event is that this or an impulse is not 0. */
    double value();

    /** Of {@link #value()} since the start. */
    double integral();

    /** The query's impulses or counted firings since the start. */
    double impulses();

    /** Slots are used like a stack, from 0 up. */
    void save(int slot);

    void restore(int slot);

    /** Starts a new random future, with every pending delay drawn again given its age. */
    void branch(long stream);

    /** In firings of a small net, as are all costs. */
    default int costOfEvent() {
        return 1;
    }

    /** Of a restore and a branch. */
    int costOfCopy();

    /** The number of kinds of event that can bear on the query, have a known hazard and can be forced. */
    int candidates();

    /**
     * The rate at which a candidate happens now, or in a vanishing state the probability that it happens next. It may
     * depend only on the past, never on a delay that has been drawn. Infinite if it has no rate.
     */
    double hazard(int candidate);

    boolean isEnabled(int candidate);

    /** The {@link #hazard} that the event of the last {@link #advance} had, if that was a candidate. */
    double lastHazard();

    /** Makes a candidate happen now. What follows at once is drawn from the given stream. */
    void force(int candidate, long stream);

    @Override
    default void close() {}
}
