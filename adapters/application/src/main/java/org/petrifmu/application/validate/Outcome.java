package org.petrifmu.application.validate;

import org.jspecify.annotations.Nullable;
import org.petrifmu.application.study.Methods;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.statistics.Quantiles;

/**
 * A case with its verdict, and the rule that gives it.
 *
 * <p>Ours passes if it lies within t + sqrt(h^2 + (z s)^2) of the reference: t is the tolerance, h the reach of our
 * interval towards the reference, s the reference's standard error, and z the normal quantile of {@link #CONFIDENCE}.
 * A run that has not converged, or whose interval is wider than the case's error, never passes.
 *
 * @param method the one that ran
 * @param ours null if there is no result
 * @param allowed the greatest distance that passes; NaN without a result
 * @param note why the verdict is what it is, where the numbers do not say
 */
public record Outcome(Case of, String method, @Nullable Estimate ours, double allowed, Verdict verdict, String note) {

    /** Of every interval, so a correct sampled result misses once in 10,000 times. */
    public static final double CONFIDENCE = 0.9999;

    static Outcome outOfReach(Case of) {
        return new Outcome(of, of.method(), null, Double.NaN, Verdict.OUT_OF_REACH, of.outOfReach());
    }

    static Outcome failed(Case of, String reason) {
        return new Outcome(of, of.method(), null, Double.NaN, Verdict.MISS, reason);
    }

    /** Passes if the check of the step has refused the value, and that is indeed off by more than half the case's error. */
    static Outcome ofCoarseStep(Case of, String method, Estimate ours, boolean refused) {
        boolean wrong = Math.abs(ours.value() - of.reference().value())
                > of.effort().error() * Math.abs(of.reference().value()) / 2;
        String note = !refused
                ? "the step was not found too coarse"
                : wrong
                        ? "Refused, as it should be: " + ours.remark() + "."
                        : "the step was found too coarse, but the value is right";
        return new Outcome(of, method, ours, Double.NaN, refused && wrong ? Verdict.PASS : Verdict.MISS, note);
    }

    static Outcome judge(Case of, String method, Estimate ours) {
        Case.Reference reference = of.reference();
        // The error bound of a numerical solution is no excuse for its distance.
        boolean sampled = !method.equals(Methods.NUMERICAL);
        double towards = reference.value() > ours.value() ? ours.high() - ours.value() : ours.value() - ours.low();
        double halfWidth = ours.low() == ours.high() ? 0 : (ours.high() - ours.low()) / 2;
        double widest = Math.max(of.effort().error() * Math.abs(ours.value()), reference.tolerance());
        if (!ours.converged() || Double.isNaN(ours.value()) || (sampled && !(halfWidth <= widest * (1 + 1e-9)))) {
            String reason = sampled
                    ? "the run did not reach a relative error of "
                            + Numbers.format(of.effort().error())
                    : "the solution did not converge";
            String note = ours.remark().isEmpty() ? reason : reason + ": " + ours.remark();
            return new Outcome(of, method, ours, Double.NaN, Verdict.INCONCLUSIVE, note);
        }
        double noise = Math.hypot(
                sampled && halfWidth > 0 ? towards : 0, Quantiles.normal(CONFIDENCE) * reference.standardError());
        double allowed = reference.tolerance() + noise;
        boolean near = Double.isFinite(allowed) && Math.abs(ours.value() - reference.value()) <= allowed;
        if (!reference.notReproduced().isEmpty()) {
            String note = reference.notReproduced() + (near ? " (This run comes within the allowed distance.)" : "");
            return new Outcome(of, method, ours, allowed, Verdict.NOT_REPRODUCED, note);
        }
        return new Outcome(of, method, ours, allowed, near ? Verdict.PASS : Verdict.MISS, near ? "" : ours.remark());
    }
}
