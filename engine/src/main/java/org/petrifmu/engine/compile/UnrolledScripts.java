package org.petrifmu.engine.compile;

/**
 * The {@link FiringScripts} of a small net as bytecode: the same steps, with every place, bound and dependent a constant. That
 * spares a firing most of its loads and index checks. Public only because generated classes implement it.
 */
public interface UnrolledScripts {
    /** What a script does to a run. {@code count} is the number of dependents that wait for attention. */
    interface Steps {
        void moveByRule(int transition);

        void move(int transition, int place, int change);

        /** Comes between the two lists. */
        void takeClock(int transition, int flags);

        /** Not negative where one bound of a gate holds. */
        int margin(int place, int offset);

        /** Returns the new count. */
        int sift(int count, int dependent, int flags, int margins);

        /** Returns the new count. */
        int siftGroup(int count, int group);
    }

    /** Returns the number of dependents that wait for attention. */
    int run(int transition, Steps steps);
}
