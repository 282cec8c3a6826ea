package org.petrifmu.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;

/**
 * What a transition that could fire, but hardly ever does, would do to a mean. The spread of the replications says
 * nothing of an accident that none of them had, so each such transition is forced in a few runs that do not count.
 */
final class RareFirings {
    /** A replication that can be interfered with. */
    interface Trial {
        Stepper start(long stream);

        /** Whether it has ended before its time. */
        boolean isOver();

        /** Runs to the end, or as far as the work limit allows. What cannot be observed stays NaN. */
        void finish(double[] row, WorkCounter workCounter);
    }

    /** {@code chance} bounds the probability that it fires; the rest is what its forced runs gave for each column. */
    private record Suspect(String name, double chance, double[] least, double[] most) {}

    private static final int SURVEY_RUNS = 100;
    private static final int SURVEY_STEPS = 100_000;
    private static final int SURVEY_LOOKS = 4_000_000;
    private static final int COMMON = 10;
    private static final int FORCED_RUNS = 4;

    /** The survey's estimate of a probability is rough. */
    private static final double CHANCE_MARGIN = 2;

    private final NetPlan plan;
    private final FiringRule[] rules;
    private final Trial trial;
    private final double end;
    private final List<Suspect> suspects = new ArrayList<>();

    /** For each transition: the runs of the survey that first found it able to fire, and after how many steps. */
    private final long[][] streams;

    private final int[][] stepsTaken;
    private final int[] chances;
    private final long[] fired;
    private final double[] expectedFirings;

    RareFirings(NetPlan plan, FiringRule[] rules, int columns, double end, Trial trial) {
        this.plan = plan;
        this.rules = rules;
        this.trial = trial;
        this.end = end;
        streams = new long[rules.length][FORCED_RUNS];
        stepsTaken = new int[rules.length][FORCED_RUNS];
        chances = new int[rules.length];
        fired = new long[rules.length];
        expectedFirings = new double[rules.length];
        int runs = end >= 0 ? survey() : 0;
        int[] rare = IntStream.range(0, runs == 0 ? 0 : rules.length)
                .filter(t -> chances[t] > 0 && fired[t] < COMMON)
                .toArray();
        for (int t : rare) {
            // Only a constant hazard is known between the survey's looks.
            boolean known =
                    rules[t].kind() != FiringRule.Kind.DELAY && plan.study().trace() == null;
            double chance = known ? CHANCE_MARGIN * expectedFirings[t] / runs : 1;
            suspects.add(force(t, chance, columns, plan.patience() / 25 / FORCED_RUNS / rare.length));
        }
    }

    /** Returns the number of runs that came to their end. */
    private int survey() {
        int stepsLeft = Math.min(SURVEY_STEPS, SURVEY_LOOKS / (1 + rules.length));
        double[] hazards = new double[rules.length];
        for (int run = 0; run < SURVEY_RUNS; run++) {
            long stream = -1L - run;
            Stepper stepper = trial.start(stream);
            for (int steps = 0, next = 0; next != Stepper.NONE && !trial.isOver(); steps++) {
                if (stepsLeft-- == 0) {
                    return run;
                }
                look(stepper, stream, steps, hazards);
                boolean vanishing = stepper.isVanishing();
                double before = stepper.time();
                next = stepper.fireNext(end);
                double stay = vanishing ? 1 : (next == Stepper.NONE ? end : stepper.time()) - before;
                for (int t = 0; t < rules.length; t++) {
                    expectedFirings[t] += hazards[t] > 0 ? hazards[t] * stay : 0;
                }
                if (next >= 0) {
                    fired[next]++;
                }
            }
        }
        return SURVEY_RUNS;
    }

    private void look(Stepper stepper, long stream, int steps, double[] hazards) {
        for (int t = 0; t < rules.length; t++) {
            hazards[t] = fired[t] < COMMON ? stepper.hazard(t) : 0;
            int found = chances[t];
            boolean wanted = found == 0 || (found < FORCED_RUNS && streams[t][found - 1] != stream);
            if (wanted && hazards[t] > 0 && Double.isFinite(hazards[t])) {
                streams[t][found] = stream;
                stepsTaken[t][found] = steps;
                chances[t]++;
            }
        }
    }

    private Suspect force(int transition, double chance, int columns, long work) {
        double[] least = new double[columns];
        double[] most = new double[columns];
        double[] row = new double[columns];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
        for (int run = 0; run < chances[transition]; run++) {
            Stepper stepper = trial.start(streams[transition][run]);
            for (int step = 0; step < stepsTaken[transition][run]; step++) {
                stepper.fireNext(end);
            }
            stepper.force(transition, streams[transition][run] - SURVEY_RUNS);
            Arrays.fill(row, Double.NaN);
            trial.finish(row, new WorkCounter(work, () -> false));
            for (int column = 0; column < columns; column++) {
                least[column] = row[column] < least[column] ? row[column] : least[column];
                most[column] = row[column] > most[column] ? row[column] : most[column];
            }
        }
        return new Suspect(plan.net().transitions().get(transition).name(), chance, least, most);
    }

    /** A transition after which a column was infinite, or "". */
    String endless(int column) {
        return suspects.stream()
                .filter(suspect -> suspect.most()[column] == Double.POSITIVE_INFINITY)
                .map(Suspect::name)
                .findFirst()
                .orElse("");
    }

    /** Widens an interval to what these transitions may add if so many replications have missed them. */
    QueryEstimate allowFor(QueryEstimate found, int column, long replications) {
        Interval seen = found.interval();
        if (replications == 0 || seen.isPoint()) {
            return found;
        }
        double unseen =
                MeanIntervals.zeroEventBound(replications, plan.settings().confidence());
        double down = 0;
        double up = 0;
        String remark = "";
        for (Suspect suspect : suspects) {
            double share = Math.min(unseen, suspect.chance());
            double fall = share * Math.max(0, seen.value() - suspect.least()[column]);
            double rise = share * Math.max(0, suspect.most()[column] - seen.value());
            if (rise > Math.max(up, seen.high() - seen.value()) || fall > Math.max(down, seen.value() - seen.low())) {
                remark = "transition '" + suspect.name() + "' fires too seldom for the estimate, but gave "
                        + Numbers.format((rise > fall ? suspect.most() : suspect.least())[column], 3)
                        + " when forced, which the interval allows for; " + Experiment.RARE_EVENT_HINT;
            }
            down = Math.max(down, fall);
            up = Math.max(up, rise);
        }
        if (remark.isEmpty()) {
            return found;
        }
        Interval wide = new Interval(seen.value(), seen.low() - down, seen.high() + up);
        return new QueryEstimate(wide, found.standing(), remark);
    }
}
