package org.petrifmu.cosim.cyclejump;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.petrifmu.cosim.analysis.StepAdvice;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.StepErrors;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.Measure;

/** The check of the communication step. The scheme is of first order, so its error is about twice what halving the step changes. */
final class HalfStep {
    private HalfStep() {}

    /** Makes its runs now, and returns what adds the verdict to a result. */
    static UnaryOperator<Result> check(
            Calibration calibration, PairedLives lives, List<Measure> decisive, Settings settings) {
        double step = calibration.plant().averaged().system().grid().step();
        double[] change;
        try {
            change = lives.change(calibration.atHalfStep(), lives.usual());
        } catch (BadInputException | NotApplicableException e) {

            return result -> result.withWarnings(Stream.concat(
                            result.warnings().stream(),
                            Stream.of(
                                    "The step was not checked, since a run at half the step failed: " + e.getMessage()))
                    .toList());
        }
        Map<String, Double> shares = new LinkedHashMap<>();
        for (Measure measure : decisive) {
            double coarse = measure.value().evaluate(query -> lives.value(query.index(), 0));
            double fine = measure.value().evaluate(query -> lives.value(query.index(), change[query.index()]));
            shares.put(
                    measure.name(),
                    fine == coarse ? 0 : 2 * (coarse - fine) / Math.max(Math.abs(coarse), Math.abs(fine)));
        }
        int runs = calibration.table().size();
        return result -> judged(result, shares, step, runs, settings);
    }

    /** {@code shares} are the step's errors, relative to their measures. */
    private static Result judged(Result result, Map<String, Double> shares, double step, int runs, Settings settings) {
        List<String> tooCoarse = shares.keySet().stream()
                .filter(name -> Math.abs(shares.getOrDefault(name, 0.0)) > settings.error())
                .toList();
        double worst = shares.values().stream().mapToDouble(Math::abs).max().orElse(0);
        double suggested = tooCoarse.isEmpty() ? Double.NaN : step / StepAdvice.rounded(2 * worst / settings.error());
        Map<String, Estimate> estimates = new LinkedHashMap<>(result.measures());
        Map<String, Estimate> errors = new LinkedHashMap<>();
        shares.forEach((name, share) -> {
            Estimate found = Objects.requireNonNull(estimates.get(name));
            double error = share * Math.abs(found.value());
            errors.put(name, new Estimate(error, error, error, !tooCoarse.contains(name), ""));
            if (tooCoarse.contains(name)) {
                estimates.put(
                        name,
                        new Estimate(
                                found.value(),
                                found.low() - Math.max(0, error),
                                found.high() - Math.min(0, error),
                                false,
                                "the step of " + Numbers.format(step)
                                        + " s is too coarse: halving it changes this measure by "
                                        + Numbers.format(-50 * share, 2) + " %. A step of " + Numbers.format(suggested)
                                        + " s should do"));
            }
        });
        return result.withMeasures(estimates, shares.size())
                .withStepErrors(new StepErrors(step, runs, errors, tooCoarse, suggested))
                .withLastNote("To check the step, each regime was run again at " + Numbers.format(step / 2) + " s. "
                        + (worst < CycleJumpConstants.SETTLING_SHARE * settings.error()
                                ? "That changed no measure beyond the scatter of the runs."
                                : "The step's error, which the intervals leave out, is about "
                                        + Numbers.format(100 * worst, 2) + " % at most."));
    }
}
