package org.petrifmu.engine.strata;

import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.Trajectory;
import org.petrifmu.engine.trajectory.WorkCounter;

/** What plain runs show of each place, by which the markings of a large net are sorted into few strata. */
final class UsualTokens {
    /** Between these the tokens lie for most of the time. */
    private final double[] low;

    private final double[] high;

    /** Between these they lie throughout an ordinary run. */
    private final double[] least;

    private final double[] most;

    UsualTokens(MarkedTrajectory path, double horizon, long seed, WorkCounter work) {
        path.start(seed, Streams.of(Streams.Use.USUAL_MARKINGS, 0));
        int places = path.tokens().length;
        low = new double[places];
        high = new double[places];
        least = new double[places];
        most = new double[places];
        double[] sums = new double[places];
        double[] squares = new double[places];
        double time = Double.MIN_NORMAL;
        int runs = 0;
        for (; runs < StrataConstants.VISITS && !work.isSpent(); runs++) {
            path.start(seed, Streams.of(Streams.Use.USUAL_MARKINGS, runs));
            int[] lowest = path.tokens().clone();
            int[] highest = lowest.clone();
            for (int event = Trajectory.OTHER_EVENT;
                    event != Trajectory.NO_EVENT && !work.isSpent() && !path.isStuck(); ) {
                int[] tokens = path.tokens();
                double from = path.time();
                event = path.advance(horizon);
                double span = path.time() - from;
                for (int place = 0; place < places; place++) {
                    sums[place] += span * tokens[place];
                    squares[place] += span * tokens[place] * tokens[place];
                    lowest[place] = Math.min(lowest[place], tokens[place]);
                    highest[place] = Math.max(highest[place], tokens[place]);
                }
                time += span;
                work.add(1, path.costOfEvent() + places / 4);
            }
            for (int place = 0; place < places; place++) {
                least[place] += lowest[place];
                most[place] += highest[place];
            }
        }
        for (int place = 0; place < places; place++) {
            double mean = sums[place] / time;
            double spread = StrataConstants.UNUSUAL * Math.sqrt(Math.max(0, squares[place] / time - mean * mean));
            low[place] = Math.min(Math.rint(mean), Math.ceil(mean - spread));
            high[place] = Math.max(Math.rint(mean), Math.floor(mean + spread));
            least[place] = Math.rint(least[place] / runs);
            most[place] = Math.rint(most[place] / runs);
        }
    }

    /** Of the two numbers of unusual tokens, which in a net of faults count the brief ones and the rare ones. */
    long key(int[] tokens) {
        return Stratification.mix(Stratification.mix(0, outside(tokens, low, high)), outside(tokens, least, most));
    }

    boolean isUsual(int[] tokens) {
        return outside(tokens, low, high) == 0;
    }

    private static int outside(int[] tokens, double[] from, double[] to) {
        double sum = 0;
        for (int place = 0; place < tokens.length; place++) {
            double excess = tokens[place] > to[place] ? tokens[place] - to[place] : from[place] - tokens[place];
            sum += excess > 0 ? excess : 0;
        }
        return (int) Math.min(sum, StrataConstants.MOST_UNUSUAL);
    }
}
