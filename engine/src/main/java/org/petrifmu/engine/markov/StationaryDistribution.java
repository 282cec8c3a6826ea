package org.petrifmu.engine.markov;

/**
 * The stationary distribution of an irreducible chain.
 *
 * @param error bounds the relative error of every probability; infinite where the solver did not converge
 * @param solver its name, for the reader
 */
record StationaryDistribution(double[] probabilities, double error, String solver) {
    private static final double TRIVIAL_WORK = 1e5;

    /** Below this, elimination takes a fraction of a second. */
    private static final double SMALL_WORK = 3e8;

    private static final double MOST_WORK = 2e12;
    private static final double MOST_ITERATION_WORK = 2e11;

    /** With a front wider than this as it stands, a chain is unlikely to have a good order. */
    private static final int WIDE = 10_000;

    /** Eliminates where that is cheap, else iterates, and eliminates after all if the iteration is the slower. */
    static StationaryDistribution of(RateMatrix matrix, SolverMonitor monitor) {
        SymbolicElimination front = EliminationOrdering.natural(matrix);
        boolean wide = Math.min(front.rows(), front.columns()) > WIDE;
        if (wide) {
            StationaryDistribution quick = new GaussSeidel(matrix, monitor).solve(2000.0 * matrix.entries());
            if (quick.isFinal()) {
                return quick;
            }
        }
        if (front.work() > TRIVIAL_WORK && 3 * matrix.bytes() < monitor.memory()) {
            monitor.begin("ordering the states");
            front = EliminationOrdering.best(matrix, front, monitor);
        }
        double work = GthElimination.work(front, monitor);
        boolean direct = work <= MOST_WORK && GthElimination.fits(matrix, front, monitor);
        if (!direct || work > SMALL_WORK) {
            StationaryDistribution iterated = new GaussSeidel(matrix, monitor)
                    .solve(direct ? work / 4 : Math.max(MOST_ITERATION_WORK, 4000.0 * matrix.entries()));
            if (!direct || iterated.isFinal()) {
                return iterated;
            }
        }
        monitor.begin("eliminating states", work, work);
        return new GthElimination(matrix, front, monitor).solve();
    }

    private boolean isFinal() {
        return error <= GaussSeidel.GOAL || solver.equals(GaussSeidel.STOPPED);
    }
}
