package org.petrifmu.formats.fielddata;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.lifetime.ChiSquare;
import org.petrifmu.engine.lifetime.Fit;
import org.petrifmu.engine.lifetime.Fitter;
import org.petrifmu.engine.lifetime.LifeFamily;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.io.text.Digits;

/** The fits with all of their figures worked out, the best first. */
public record FitResults(
        FitProblem job, double confidence, List<Double> ages, List<Entry> entries, Map<LifeFamily, String> refusals) {
    private static final double REJECTED = 0.01;

    /** One fit; {@code reliabilities} go with the ages. */
    public record Entry(
            Fit fit, List<Interval> parameters, Interval b10, List<Interval> reliabilities, Optional<ChiSquare> test) {
        public String name() {
            return fit.family().label();
        }

        public boolean isRejected() {
            return test.isPresent() && test.get().probability() < REJECTED;
        }

        public List<String> notes() {
            List<String> notes = new ArrayList<>(fit.notes());
            if (test.isEmpty()) {
                notes.add("There is no chi-square test: the failures do not fill enough separate classes of five.");
            } else if (isRejected()) {
                notes.add("The chi-square test rejects this distribution, so do not rely on its figures.");
            }
            return notes;
        }
    }

    public static FitResults of(FitProblem job, double confidence, List<Double> ages) {
        Fitter.Ranking ranking = job.rank(confidence);
        List<Entry> entries = ranking.fits().stream()
                .map(fit -> new Entry(
                        fit,
                        IntStream.range(0, fit.family().parameters().size())
                                .mapToObj(fit::parameter)
                                .toList(),
                        b10(fit),
                        ages.stream().map(fit::reliability).toList(),
                        fit.chiSquare()))
                .toList();
        return new FitResults(job, confidence, ages, entries, ranking.refusals());
    }

    /** The lives that a normal puts below 0 end at 0, as they do in its delay. */
    private static Interval b10(Fit fit) {
        Interval age = fit.quantile(0.1);
        double low = Double.isFinite(age.low()) ? Math.max(0, age.low()) : age.low();
        return new Interval(Math.max(0, age.value()), low, Math.max(0, age.high()));
    }

    public String summary() {
        return Digits.count(Math.round(job.data().failures())) + " failed and "
                + Digits.count(Math.round(job.data().suspensions())) + " suspended"
                + (job.unit().isEmpty() ? "" : ", in " + job.unit()) + "; fitted by "
                + (job.method() == Fitter.Method.MLE ? "maximum likelihood" : "median-rank regression");
    }

    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add(
                job.method() == Fitter.Method.MLE
                        ? "All intervals are likelihood-ratio intervals. An end that cannot be found from the data is open."
                        : "A regression has no intervals of its own. These are the likelihood-ratio intervals around the"
                                + " maximum-likelihood fit, so a regression's value may lie outside them.");
        if (job.estimated() > 0) {
            notes.add(Digits.count(Math.round(job.estimated()))
                    + " suspensions are estimated from the fleet. The intervals and the test take its ages and yearly mileage as"
                    + " certain.");
        }
        if (job.data().failures() < 10) {
            notes.add("With so few failures, intervals miss the true value more often than stated.");
        }
        return notes;
    }

    public static String bounds(Interval interval) {
        return end(interval.low(), 5) + " to " + end(interval.high(), 5);
    }

    /** One end of an interval, or a value. */
    public static String end(double value, int digits) {
        // Just below 1, as a reliability often is, it is the distance from 1 that counts.
        int nines = value > 0.99 && value < 1 ? (int) -Math.log10(1 - value) - 2 : 0;
        return Double.isFinite(value) ? Numbers.format(value, Math.min(15, digits + nines)) : "open";
    }

    public List<String> refusalsInWords() {
        return refusals.entrySet().stream()
                .map(refusal -> refusal.getKey().label() + " has no fit: " + refusal.getValue())
                .toList();
    }
}
