package org.petrifmu.engine.compile;

/**
 * The {@link FiringScripts} of a small net as bytecode: the same steps, with every place, bound and dependent a constant. That
 * spares a firing most of its loads and index checks. Public only because generated classes implement it.
 */
public interface UnrolledScripts {
    /** What a script does to a run. {@code count} is the number of dependents that wait for an update. */
    interface Steps {
        void moveByRule(int transition);

        void move(int transition, int place, int change);

        /** Comes between the two lists. */
        void consumeClock(int transition, int flags);

        /** Not negative where one bound of a filter holds. */
        int margin(int place, int offset);

        /** Returns the new count. */
        int filter(int count, int dependent, int flags, int margins);

        /** Returns the new count. */
        int filterGroup(int count, int group);
    }

    /** Returns the number of dependents that wait for an update. */
    int run(int transition, Steps steps);
}
