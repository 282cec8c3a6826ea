package org.petrifmu.adapters.fielddata;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.petrifmu.adapters.sheet.Digits;
import org.petrifmu.adapters.sheet.Sheet;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.lifetime.ChiSquare;
import org.petrifmu.engine.lifetime.Fit;
import org.petrifmu.engine.lifetime.Fitter;
import org.petrifmu.engine.lifetime.LifeFamily;
import org.petrifmu.engine.statistics.Interval;

/** The fits with all of their figures worked out, the best first, and the tables and sentences that show them. */
public record FitResults(
        FitJob job, double confidence, List<Double> ages, List<Entry> entries, Map<LifeFamily, String> refusals) {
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

    public static FitResults of(FitJob job, double confidence, List<Double> ages) {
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

    public Sheet ranking() {
        Sheet sheet = new Sheet(
                "", List.of("distribution", "log-likelihood", "AIC", "R squared", "chi-square", "degrees", "p"));
        for (Entry entry : entries) {
            Fit fit = entry.fit();
            sheet.add(List.of(
                    entry.name(),
                    Numbers.format(Math.rint(fit.logLikelihood() * 1000) / 1000, 14),
                    Numbers.format(Math.rint(fit.aic() * 100) / 100, 14),
                    Double.isFinite(fit.determination()) ? Numbers.format(fit.determination(), 5) : "",
                    entry.test()
                            .map(test -> Numbers.format(test.statistic(), 4))
                            .orElse(""),
                    entry.test().map(test -> Integer.toString(test.freedom())).orElse(""),
                    entry.test()
                            .map(test -> test.probability() < 1e-6 ? "< 1e-6" : Numbers.format(test.probability(), 2))
                            .orElse("")));
        }
        return sheet;
    }

    public Sheet figures(Entry entry) {
        Sheet sheet = new Sheet(
                entry.name() + ": " + entry.fit().life().delay(),
                List.of("quantity", "value", Digits.percent(confidence) + " interval"));
        List<String> names = entry.fit().family().parameters();
        for (int i = 0; i < names.size(); i++) {
            sheet.add(row(names.get(i), entry.parameters().get(i), entry.fit().isFixed(i)));
        }
        sheet.add(row("B10 life", entry.b10(), false));
        for (int i = 0; i < ages.size(); i++) {
            sheet.add(row(
                    "reliability at " + Numbers.format(ages.get(i)),
                    entry.reliabilities().get(i),
                    false));
        }
        return sheet;
    }

    private static List<String> row(String name, Interval interval, boolean fixed) {
        return List.of(name, end(interval.value(), 6), fixed ? "fixed" : bounds(interval));
    }

    public static String bounds(Interval interval) {
        return end(interval.low(), 5) + " to " + end(interval.high(), 5);
    }

    private static String end(double value, int digits) {
        // Just below 1, as a reliability often is, it is the distance from 1 that counts.
        int nines = value > 0.99 && value < 1 ? (int) -Math.log10(1 - value) - 2 : 0;
        return Double.isFinite(value) ? Numbers.format(value, Math.min(15, digits + nines)) : "open";
    }

    public List<String> refusalsInWords() {
        return refusals.entrySet().stream()
                .map(refusal -> refusal.getKey().label() + " has no fit: " + refusal.getValue())
                .toList();
    }

    public List<String> lines(String title) {
        List<String> lines = new ArrayList<>(List.of(title + ": " + summary()));
        lines.addAll(ranking().lines());
        for (Entry entry : entries) {
            lines.addAll(figures(entry).lines());
            entry.notes().forEach(note -> lines.add("  " + note));
        }
        lines.add("");
        refusalsInWords().forEach(refusal -> lines.add(refusal + "."));
        lines.addAll(notes());
        return lines;
    }
}
