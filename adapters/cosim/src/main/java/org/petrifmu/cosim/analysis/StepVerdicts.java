package org.petrifmu.cosim.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.StepErrors;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.splitting.Restart;
import org.petrifmu.engine.statistics.Interval;

/** What a {@link StepCheck} has found for each measure, and what that makes of the result.  */
final class StepVerdicts {
    /** Relative to the value: the usual error of an analysis. */
    private static final double WORTH_A_REMARK = 0.01;

    private final SystemStudy study;
    private final double confidence;
    private final double step;
    private final Map<Integer, StepBias> biases = new TreeMap<>();
    private final BitSet tooCoarse = new BitSet();
    private final BitSet passed = new BitSet();

    StepVerdicts(SystemStudy study, double confidence) {
        this.study = study;
        this.confidence = confidence;
        step = study.measures().system().grid().step();
    }

    /** Says whether the measure now has a verdict. Later pairs, made for another measure, may still show an error that was not seen. */
    boolean note(int measure, StepBias bias, boolean tooLarge, boolean mayPass) {
        biases.put(measure, bias);
        if (tooLarge) {
            tooCoarse.set(measure);
        } else if (mayPass) {
            passed.set(measure);
        }
        return tooCoarse.get(measure) || passed.get(measure);
    }

    boolean isTooCoarse(int measure) {
        return tooCoarse.get(measure);
    }

    boolean anyTooCoarse() {
        return !tooCoarse.isEmpty();
    }

    /** A copy, by the measures' positions. */
    Map<Integer, StepBias> tooCoarse() {
        Map<Integer, StepBias> found = new TreeMap<>(biases);
        found.keySet().removeIf(measure -> !tooCoarse.get(measure));
        return found;
    }

    /** For a component that fails at half the step in the very first run, and so is made for its step. */
    Result refused(Result result, Diagnostic refusal) {
        return result.withWarnings(Stream.concat(
                        result.warnings().stream(),
                        Stream.of("The step could not be checked, so the results hold for steps of " + seconds(step)
                                + " alone. At half of that: " + refusal + "."))
                .toList());
    }

    Result applyTo(Result result, long pairs, double suggested, String whyUnchecked) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        Map<String, Estimate> errors = new LinkedHashMap<>();
        List<Measure> measures = study.measures().set().all();
        for (int measure = 0; measure < measures.size(); measure++) {
            String name = study.name(measure);
            Estimate found = Objects.requireNonNull(result.measures().get(name));
            StepBias bias = biases.get(measure);
            boolean accepted =
                    measure < study.decisive() ? passed.get(measure) && !tooCoarse.get(measure) : !anyTooCoarse();
            if (bias != null) {
                Interval error = bias.at(confidence);
                errors.put(name, new Estimate(error.value(), error.low(), error.high(), accepted, ""));
            }
            if (bias != null && tooCoarse.get(measure)) {
                found = widened(found, bias, measures.get(measure), suggested);
            } else if (!accepted && found.converged()) {
                found = new Estimate(
                        found.value(),
                        found.low(),
                        found.high(),
                        false,
                        measure < study.decisive()
                                ? "the step has not been checked, since " + whyUnchecked
                                : found.remark());
            }
            estimates.put(name, bias != null && accepted ? remarked(found, bias) : found);
        }
        Result judged = result.withMeasures(estimates, study.decisive())
                .withStepErrors(new StepErrors(
                        step,
                        pairs,
                        errors,
                        tooCoarse.stream().mapToObj(study::name).toList(),
                        suggested));
        return errors.isEmpty() ? judged : judged.withLastNote(summary(judged, estimates, errors, pairs));
    }

    /** An error that is tolerated can still be larger than a narrow interval. */
    private Estimate remarked(Estimate found, StepBias bias) {
        if (!bias.isBeyond(Math.max(found.high() - found.low(), WORTH_A_REMARK * bias.scale()))) {
            return found;
        }
        String remark = "the step adds about "
                + Numbers.format(bias.at(confidence).value(), 2) + " to this measure, which the interval leaves out";
        return new Estimate(
                found.value(),
                found.low(),
                found.high(),
                found.converged(),
                found.remark().isEmpty() ? remark : found.remark() + "; " + remark);
    }

    /** The interval takes in the extrapolated value. */
    private Estimate widened(Estimate found, StepBias bias, Measure measure, double suggested) {
        Interval error = bias.at(confidence);
        SystemMeasures measures = study.measures();
        Interval range = measure.value().operator() == Operator.QUERY
                ? measures.set().query(measure.value().index()).range(measures::range)
                : Interval.UNKNOWN;
        Interval wider = new Interval(
                        found.value(), found.low() - Math.max(0, error.high()), found.high() - Math.min(0, error.low()))
                .within(range);
        String remark = "the step of " + seconds(step) + " is too coarse: halving it changes this measure by "
                + (error.value() < 0 ? "+" : "") + Numbers.format(-error.value() / 2, 2) + ". A step of "
                + seconds(suggested) + " should do";
        return Double.isNaN(found.value())
                ? new Estimate(found.value(), found.low(), found.high(), false, remark)
                : new Estimate(found.value(), wider.low(), wider.high(), false, remark);
    }

    private String summary(Result result, Map<String, Estimate> estimates, Map<String, Estimate> errors, long pairs) {
        List<String> parts = new ArrayList<>();
        errors.forEach((name, error) -> {
            double percent =
                    100 / Math.abs(Objects.requireNonNull(estimates.get(name)).value());
            if (error.converged() && Double.isFinite(percent * (error.high() - error.low()))) {
                parts.add("'" + name + "' " + Numbers.format(percent * error.low(), 2)
                        + (error.low() == error.high() ? "" : " to " + Numbers.format(percent * error.high(), 2))
                        + " %");
            }
        });
        boolean split = errors.entrySet().stream()
                .anyMatch(each -> each.getValue().converged()
                        && result.methodOf(each.getKey()).equals(Restart.NAME));
        return String.format(Locale.ROOT, "To check the step, %,d runs were repeated at %s", pairs, seconds(step / 2))
                + (split ? ", and so was RESTART" : "")
                + (parts.isEmpty()
                        ? "."
                        : ". The step's error, which the intervals leave out: " + String.join("; ", parts) + ".");
    }

    private static String seconds(double time) {
        return Numbers.format(time) + " s";
    }
}
