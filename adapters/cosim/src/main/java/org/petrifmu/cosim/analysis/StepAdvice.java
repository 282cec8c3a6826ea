package org.petrifmu.cosim.analysis;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.BadInputException;

/**
 * Finds a communication step that should do. It halves the step until the error no longer shows as too large. Where the error has
 * then fallen much faster than first order, the coarse step had missed something of the system, and the new one sees it. Else the
 * error is taken to be in proportion to the step.
 *
 * @param tolerance of the measure at a position, given its bias
 */
public record StepAdvice(
        SystemStudy study, Settings settings, ToDoubleBiFunction<Integer, StepBias> tolerance, Monitor monitor) {
    /** By what factor to divide the step, for plainly simulated measures that have these errors at it. */
    double divisorForPlain(Map<Integer, StepBias> tooLarge, List<Integer> plain) {
        Map<Integer, StepBias> last = tooLarge;
        SystemStudy finer = study;
        double divisor = 1;
        for (int halving = 0; halving < StepConstants.MOST_HALVINGS; halving++) {
            finer = finer.halved();
            PairedRuns pairs = PairedRuns.of(finer.measures(), study.decisive(), settings);
            try {
                pairs.sample(() -> goal(pairs, plain), monitor);
            } catch (BadInputException refused) {
                break;
            }
            if (monitor.stopRequested()) {
                break;
            }
            Map<Integer, StepBias> still = beyond(pairs, plain);
            if (still.isEmpty()) {
                return divisor
                        * last.entrySet().stream()
                                .mapToDouble(each -> after(each.getKey(), each.getValue(), pairs.bias(each.getKey())))
                                .max()
                                .orElseThrow();
            }
            last = still;
            divisor *= 2;
            if (pairs.spent() > 2 * StepConstants.HALVING_WORK) {
                break;
            }
        }
        return divisor
                * last.entrySet().stream()
                        .mapToDouble(each -> firstOrder(each.getKey(), each.getValue()))
                        .max()
                        .orElseThrow();
    }

    /** A small probability changes by factors, so its error is taken in the logarithm where that is the larger. */
    double divisorForRare(int measure, StepBias bias) {
        double relative = 2 * Math.abs(Math.log(bias.fine() / bias.coarse()));
        double allowed = StepConstants.AIM * tolerance.applyAsDouble(measure, bias) / bias.scale();
        return Math.max(firstOrder(measure, bias), Double.isFinite(relative) ? relative / allowed : 0);
    }

    /** The next of 2, 4, 5, 10, 20, 40 and so on, which keeps every communication point and gives a short number. */
    public static double rounded(double divisor) {
        double decade = Math.pow(10, Math.floor(Math.log10(Math.max(2, divisor))));
        return DoubleStream.of(1, 2, 4, 5)
                .map(each -> each * decade)
                .filter(each -> each >= Math.max(2, divisor))
                .findFirst()
                .orElse(10 * decade);
    }

    private double after(int measure, StepBias before, StepBias halved) {
        if (halved.isWithin(StepConstants.AIM * tolerance.applyAsDouble(measure, halved))) {
            return 2;
        }
        if (halved.most() >= before.size() / 4) {
            return firstOrder(measure, before);
        }
        return 2 * Math.max(2, halved.isSignificant() ? firstOrder(measure, halved) : 0);
    }

    private double firstOrder(int measure, StepBias bias) {
        return Math.min(bias.most(), 2 * bias.size()) / (StepConstants.AIM * tolerance.applyAsDouble(measure, bias));
    }

    private long goal(PairedRuns pairs, List<Integer> plain) {
        boolean decided = pairs.pairs() > 0
                && (pairs.isExact()
                        || pairs.pairs() >= StepConstants.HALVING_PAIRS
                        || pairs.spent() >= StepConstants.HALVING_WORK
                        || !beyond(pairs, plain).isEmpty());
        return decided ? 0 : StepCheck.doubled(pairs, settings);
    }

    private Map<Integer, StepBias> beyond(PairedRuns pairs, List<Integer> plain) {
        Map<Integer, StepBias> found = new TreeMap<>();
        plain.forEach(measure -> found.put(measure, pairs.bias(measure)));
        found.entrySet()
                .removeIf(each -> !each.getValue().isBeyond(tolerance.applyAsDouble(each.getKey(), each.getValue())));
        return found;
    }
}
