package org.petrifmu.engine.automatic;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Why a measure is left to sampling.
 *
 * @param reason to follow the word "since"
 * @param refusals all that the numerical method has said against it
 * @param deferred whether the numerical method has only been put off, and will be given more time
 */
record Unsolved(String reason, List<String> refusals, boolean deferred) {
    static final Unsolved INACCURATE =
            new Unsolved("the numerical solution misses the error that was asked for", List.of(), false);

    private static final int MOST_REASONS = 3;

    static Unsolved after(Attempts.Outcome outcome) {
        return outcome.cut()
                ? new Unsolved(
                        "the numerical solution did not finish in its share of the time", List.of(), outcome.deferred())
                : refused(outcome.refusals());
    }

    static Unsolved refused(List<String> refusals) {
        return new Unsolved("a numerical solution is ruled out: " + brief(refusals), refusals, false);
    }

    private static String brief(List<String> reasons) {
        int more = reasons.size() - MOST_REASONS;
        return reasons.stream()
                        .limit(MOST_REASONS)
                        .map(reason -> reason.replaceFirst("\\.$", ""))
                        .collect(Collectors.joining("; "))
                + (more > 0 ? "; and " + more + " more" : "");
    }
}
