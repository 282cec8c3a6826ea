package org.petrifmu.engine.lifetime;

import java.util.ArrayList;
import java.util.List;

/**
 * Shortens a long list of exact ages for the search. Each narrow run of them becomes the two points that share its
 * first four moments in log age (Gauss's rule), so the error falls with the fourth power of a run's width. Runs shrink
 * to single ages at both ends, where a location makes the likelihood steep.
 */
final class MomentBinning {
    private static final int KEPT_WHOLE = 2000;
    private static final int RUNS = 250;

    private MomentBinning() {}

    static List<Observation> condense(List<Observation> terms) {
        if (terms.size() <= KEPT_WHOLE) {
            return terms;
        }
        List<Observation> kept = new ArrayList<>();
        List<Observation> failures = new ArrayList<>();
        List<Observation> suspensions = new ArrayList<>();
        for (Observation term : terms) {
            (term.isCluster() || term.time() == 0 ? kept : term.failed() ? failures : suspensions).add(term);
        }
        condense(failures, kept);
        condense(suspensions, kept);
        return kept;
    }

    private static void condense(List<Observation> ages, List<Observation> kept) {
        int size = ages.size();
        int from = 0;
        double widest =
                size == 0 ? 1 : Math.pow(ages.get(size - 1).time() / ages.get(0).time(), 1.0 / RUNS);
        while (from < size) {
            int most = from + Math.min(size / RUNS, Math.min(from, size - from) / 10);
            int to = from + 1;
            while (to < most && ages.get(to).time() < widest * ages.get(from).time()) {
                to++;
            }
            replace(ages.subList(from, to), kept);
            from = to;
        }
    }

    private static void replace(List<Observation> run, List<Observation> kept) {
        Observation first = run.get(0);
        double count = 0;
        double mean = 0;
        for (Observation row : run) {
            count += row.count();
            mean += row.count() * Math.log(row.time() / first.time());
        }
        mean /= count;
        double variance = 0;
        double third = 0;
        for (Observation row : run) {
            double off = Math.log(row.time() / first.time()) - mean;
            variance += row.count() * off * off / count;
            third += row.count() * off * off * off / count;
        }
        if (run.size() <= 2 || variance < 1e-24) {
            kept.addAll(run);
            return;
        }
        double shift = third / variance / 2;
        double reach = Math.sqrt(shift * shift + variance);
        for (int side = -1; side <= 1; side += 2) {
            double age = first.time() * Math.exp(mean + shift + side * reach);
            double share = Math.max(Double.MIN_NORMAL, (1 - side * shift / reach) / 2);
            kept.add(new Observation(age, age, first.failed(), count * share));
        }
    }
}
