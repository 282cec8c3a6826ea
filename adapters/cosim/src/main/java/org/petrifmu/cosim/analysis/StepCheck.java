package org.petrifmu.cosim.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.StopWarning;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.splitting.Restart;

/**
 * An analysis with a check of its communication step, by step halving. Plainly simulated measures are judged by
 * {@link PairedRuns}; one that needed RESTART is estimated again at half the step. The test is sequential: it goes on while a
 * {@link StepBias} is suspect. Short of a time limit, what it does depends on the study and the seed alone.
 */
final class StepCheck {
    /** The further estimates of a measure that needed RESTART. The last two are made only if the first leaves it suspect. */
    enum Repeat {
        ROUGH_HALF(true, 1.5),
        CLOSE_HALF(true, 0.7),
        CLOSE_WHOLE(false, 0.7);

        private final boolean halved;

        /** Of the error asked for. At 1.5 it takes about as many runs as the usual share of pairs; at 0.7, twice the analysis's. */
        private final double errorFactor;

        Repeat(boolean halved, double errorFactor) {
            this.halved = halved;
            this.errorFactor = errorFactor;
        }

        String prefix() {
            return name() + " ";
        }

        Result run(SystemStudy study, Selection selection, Settings settings, Monitor monitor) {
            double error = Math.min(settings.error() * errorFactor, (1 + settings.error()) / 2);
            return (halved ? study.halved() : study)
                    .split(selection, settings.withError(error).withMaxSeconds(Double.POSITIVE_INFINITY), monitor);
        }
    }

    private final SystemStudy study;
    private final Settings settings;
    private final double tolerated;
    private final Monitor monitor;
    private final PairedRuns pairs;
    private final StepVerdicts verdicts;
    private final long began = System.nanoTime();

    /** With a fixed number of replications, the half-width that each measure has reached. */
    private final double[] reached;

    private @Nullable Diagnostic failure;

    StepCheck(SystemStudy study, Settings settings, double tolerated, Monitor monitor) {
        this.study = study;
        this.tolerated = tolerated;
        this.settings = settings;
        this.monitor = monitor;
        NotApplicableException.throwIfAny(
                Restart.NAME, study.isSplit() ? SystemRestart.obstacles(study.measures()) : List.of());
        pairs = PairedRuns.of(study.measures(), study.decisive(), settings);
        verdicts = new StepVerdicts(study, settings.confidence());
        reached = new double[study.decisive()];
    }

    Result run() {
        attempt(() -> pairs.sample(this::firstLook, part(null, StepConstants.FIRST_LOOK_SHARE)));
        Result result = estimate();
        if (failure != null && failure.code() == Code.COMPONENT && pairs.pairs() == 0) {
            return verdicts.refused(result, failure);
        }
        List<Integer> plain = new ArrayList<>();
        List<Integer> split = new ArrayList<>();
        for (int measure = 0; measure < study.decisive(); measure++) {
            Estimate found = estimateOf(result, measure);
            reached[measure] = settings.replications() > 0 ? (found.high() - found.low()) / 2 : 0;
            (result.methodOf(study.name(measure)).equals(Restart.NAME) && !verdicts.isTooCoarse(measure)
                            ? split
                            : plain)
                    .add(measure);
        }
        checkPlain(result, plain);
        for (int measure : split) {
            if (estimateOf(result, measure).converged()) {
                attempt(() -> checkSplit(measure, estimateOf(result, measure)));
            }
        }
        Result judged = verdicts.applyTo(result, pairs.pairs(), suggestedStep(plain), whyUnchecked());
        return !judged.converged() && isCut() ? withStopWarning(judged) : judged;
    }

    private long firstLook() {
        if (pairs.pairs() == 0) {
            return doubled(pairs, settings);
        }
        if (settings.replications() > 0) {
            return 0;
        }
        IntStream.range(0, study.decisive())
                .forEach(measure -> judge(measure, pairs.bias(measure), StepBias::isBeyond, false));
        boolean over = verdicts.anyTooCoarse()
                || pairs.isExact()
                || pairs.pairs() >= StepConstants.FIRST_LOOK_PAIRS
                || pairs.spent() >= StepConstants.FIRST_LOOK_WORK;
        return over ? 0 : doubled(pairs, settings);
    }

    /** A step that is known to be too coarse is not worth the long wait for a rare event. */
    private Result estimate() {
        boolean brief = verdicts.anyTooCoarse() && !study.isSplit();
        double left =
                Math.max(settings.maxSeconds() - seconds(), settings.maxSeconds() * StepConstants.FIRST_LOOK_SHARE);
        Result result = study.estimate(settings.withMaxSeconds(left).withScreening(brief), monitor);
        result = result.withWarnings(result.warnings().stream()
                .map(each -> each.equals(StopWarning.atTimeLimit(left))
                        ? StopWarning.atTimeLimit(settings.maxSeconds())
                        : each)
                .toList());
        return brief && !result.converged()
                ? result.withLastNote("Rare events were not pursued, since the step has to be changed first.")
                : result;
    }

    private void checkPlain(Result result, List<Integer> plain) {
        long runs = result.replications();
        long most = settings.replications() > 0 ? runs : StepConstants.MOST_SHARE * runs;
        List<Integer> open = new ArrayList<>(plain);
        open.removeIf(measure ->
                verdicts.isTooCoarse(measure) || !estimateOf(result, measure).converged());
        attempt(() -> pairs.sample(
                () -> {
                    open.removeIf(measure -> pairs.pairs() > 0 && isSettled(measure, runs, most));
                    long usual = (long) Math.ceil(StepConstants.USUAL_SHARE * (double) runs);
                    return open.isEmpty()
                            ? 0
                            : Math.min(doubled(pairs, settings), pairs.pairs() < usual ? usual : most);
                },
                part("", 1)));
        for (int measure : pairs.pairs() == 0 ? List.<Integer>of() : plain) {
            // What a time limit has cut short stands if it is the least share, and gives no cause for doubt.
            StepBias bias = pairs.bias(measure);
            boolean enough = failure == null && (double) pairs.pairs() >= StepConstants.LEAST_SHARE * (double) runs;
            judge(measure, bias, StepBias::isBeyond, enough && !bias.isSuspect(tolerance(measure, bias)));
        }
    }

    private boolean isSettled(int measure, long runs, long most) {
        StepBias bias = pairs.bias(measure);
        double tolerance = tolerance(measure, bias);
        double share = (double) pairs.pairs() / (double) runs;
        if (pairs.isExact() || pairs.pairs() >= most) {
            return judge(measure, bias, StepBias::remainsBeyond, true);
        }
        return judge(
                measure,
                bias,
                StepBias::isBeyond,
                share >= StepConstants.USUAL_SHARE
                        ? !bias.isSuspect(tolerance)
                        : share >= StepConstants.LEAST_SHARE && bias.isWithin(tolerance));
    }

    private void checkSplit(int measure, Estimate whole) {
        Estimate half = repeat(Repeat.ROUGH_HALF, measure);
        StepBias bias = StepBias.between(whole, half, settings.confidence());
        if (settings.replications() > 0) {
            judge(measure, bias, StepBias::remainsBeyond, half.converged());
        } else if (!judge(
                        measure,
                        bias,
                        StepBias::isBeyond,
                        half.converged() && !bias.isSuspect(tolerance(measure, bias)))
                && half.converged()) {
            Estimate closeHalf = repeat(Repeat.CLOSE_HALF, measure);
            Estimate closeWhole = repeat(Repeat.CLOSE_WHOLE, measure);
            judge(
                    measure,
                    StepBias.between(closeWhole, closeHalf, settings.confidence()),
                    StepBias::remainsBeyond,
                    closeHalf.converged() && closeWhole.converged());
        }
    }

    private Estimate repeat(Repeat repeat, int measure) {
        Selection one = new Selection(List.of(measure), 1);
        Monitor part = new StepMonitor(monitor.narrowedTo(one), repeat.prefix(), settings.threads(), this::isCut);
        return isCut() ? Estimate.NOT_REACHED : estimateOf(repeat.run(study, one, settings, part), measure);
    }

    /** Notes what is known of a measure, and says whether it has a verdict. */
    private boolean judge(int measure, StepBias bias, BiPredicate<StepBias, Double> tooLarge, boolean mayPass) {
        return verdicts.note(measure, bias, tooLarge.test(bias, tolerance(measure, bias)), mayPass);
    }

    /** A fixed number of replications may not reach the error, and the step is not held to less than they do reach. */
    private double tolerance(int measure, StepBias bias) {
        return Math.max(tolerated * bias.scale(), Double.isFinite(reached[measure]) ? reached[measure] : 0);
    }

    private double suggestedStep(List<Integer> plain) {
        StepAdvice advice = new StepAdvice(study, settings, this::tolerance, part(null, 1));
        Map<Integer, StepBias> tooLarge = verdicts.tooCoarse();
        double divisor = tooLarge.entrySet().stream()
                .filter(each -> !plain.contains(each.getKey()))
                .mapToDouble(each -> advice.divisorForRare(each.getKey(), each.getValue()))
                .max()
                .orElse(0);
        tooLarge.keySet().retainAll(plain);
        divisor = Math.max(divisor, tooLarge.isEmpty() ? 0 : advice.divisorForPlain(tooLarge, plain));
        return verdicts.anyTooCoarse()
                ? study.measures().system().grid().step() / StepAdvice.rounded(divisor)
                : Double.NaN;
    }

    static long doubled(PairedRuns pairs, Settings settings) {
        long wanted =
                Math.max(pairs.isSeeded() || pairs.pairs() > 0 ? StepConstants.FIRST_PAIRS : 2, 2 * pairs.pairs());
        return settings.replications() > 0 ? Math.min(wanted, settings.replications()) : wanted;
    }

    private void attempt(Runnable work) {
        try {
            if (failure == null) {
                work.run();
            }
        } catch (BadInputException e) {
            failure = e.errors().get(0);
        }
    }

    private String whyUnchecked() {
        return failure != null
                ? "a run failed: " + failure
                : isCut() ? "the analysis was stopped first" : "the estimate at half the step did not converge";
    }

    private Result withStopWarning(Result result) {
        String warning =
                monitor.stopRequested() ? StopWarning.ON_REQUEST : StopWarning.atTimeLimit(settings.maxSeconds());
        return result.withWarnings(Stream.concat(Stream.of(warning), result.warnings().stream())
                .distinct()
                .toList());
    }

    private Estimate estimateOf(Result result, int measure) {
        return Objects.requireNonNull(result.measures().get(study.name(measure)));
    }

    private Monitor part(@Nullable String name, double shareOfLimit) {
        return new StepMonitor(
                monitor, name, settings.threads(), () -> seconds() >= shareOfLimit * settings.maxSeconds());
    }

    private boolean isCut() {
        return monitor.stopRequested() || seconds() >= settings.maxSeconds();
    }

    private double seconds() {
        return (double) (System.nanoTime() - began) / 1e9;
    }
}
