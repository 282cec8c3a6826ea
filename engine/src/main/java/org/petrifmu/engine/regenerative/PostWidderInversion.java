package org.petrifmu.engine.regenerative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.petrifmu.engine.markov.GaussLegendre;
import org.petrifmu.engine.markov.RichardsonExtrapolation;
import org.petrifmu.engine.markov.Rounding;
import org.petrifmu.engine.markov.SolverMonitor;

/**
 * Post and Widder's inversion of the Laplace transform, also called Erlangization: the time t is replaced by an Erlang
 * time of k stages with the mean t. The steps of a {@link RenewalEquation} are then the events of a Poisson process of
 * rate k / t, so the cost does not depend on how short the delays are beside t. Where a value is smooth in time around
 * t, the error is a series in 1 / k, which is extrapolated. What is finer than t / sqrt(k) is blurred: a kink shows as
 * slow convergence, and {@link Oscillations} bounds what does not show.
 */
final class PostWidderInversion {
    private static final int FIRST_STAGES = 8;
    private static final int MOST_STAGES = 512;

    /** Panels up to t, of equal width in sqrt(time): two standard deviations of the narrowest Poisson weight. */
    private static final int PANELS = 24;

    /** In units of t. The first Erlang time lasts longer with a probability of 1e-44. */
    private static final double LIMIT = 16;

    /** For a slow convergence, like that of 1 / sqrt(k) at a kink, the error is 2.4 times the last change. */
    private static final double SAFETY = 4;

    /** A jump at t is averaged, and shows only through the Erlang time's skew: by this factor times sqrt(k) less. */
    private static final double SAFETY_AT_JUMP = 50;

    private final RegenerativeProcess process;
    private final double time;
    private final SolverMonitor monitor;

    PostWidderInversion(RegenerativeProcess process, double time, SolverMonitor monitor) {
        this.process = process;
        this.time = time;
        this.monitor = monitor;
    }

    /** All questions are about this one time. {@code mayJump} says that a value may jump near it. */
    Map<Question, Question.Answer> solve(List<Question> questions, boolean mayJump, double goal) {
        List<List<SubordinatedChain.Sample>> fine = samples(2);
        List<List<SubordinatedChain.Sample>> coarse = samples(1);
        Oscillations oscillations = new Oscillations(process, coarse, time, monitor);
        Map<Question, RichardsonExtrapolation> limits = new LinkedHashMap<>();
        questions.forEach(question -> limits.put(question, new RichardsonExtrapolation()));
        Map<Question, Question.Answer> answers = new HashMap<>();
        for (int stages = FIRST_STAGES; !limits.isEmpty(); stages *= 2) {
            RenewalEquation equation = equation(fine, stages);
            RenewalEquation check = null;
            for (Question question : List.copyOf(limits.keySet())) {
                double[] series = equation.solve(question);
                double last = series[stages - 1];
                RichardsonExtrapolation limit = Objects.requireNonNull(limits.get(question));
                limit.add(last, last * Rounding.of(4096 + 16.0 * stages));
                double error = limit.error(mayJump ? SAFETY_AT_JUMP * Math.sqrt(stages) : SAFETY);
                double unseen =
                        oscillations.error(question, last, Math.abs(last - series[stages - 2]) * stages / time, 0);
                if (stages == MOST_STAGES
                        || error < unseen
                        || new Question.Answer(limit.value(), error).isWithin(goal)) {
                    check = check == null ? equation(coarse, stages) : check;
                    error += SAFETY * Math.abs(check.solve(question)[stages - 1] - last) + unseen;
                    answers.put(question, new Question.Answer(limit.value(), error));
                    limits.remove(question);
                }
            }
        }
        return answers;
    }

    Oscillations oscillations() {
        return new Oscillations(process, samples(1), time, monitor);
    }

    private List<List<SubordinatedChain.Sample>> samples(int splits) {
        double[] cuts = IntStream.rangeClosed(1, PANELS * 3 / 2)
                .mapToDouble(j -> time * j * j / (PANELS * PANELS))
                .toArray();
        Race.Mesh mesh = new Race.Mesh(cuts, GaussLegendre.EIGHT, splits, 0, LIMIT * time);
        List<List<SubordinatedChain.Sample>> rows = new ArrayList<>();
        IntStream.range(0, process.size()).forEach(state -> rows.add(new ArrayList<>()));
        process.sample(race -> mesh, state -> rows.get(state)::add);
        return rows;
    }

    private RenewalEquation equation(List<List<SubordinatedChain.Sample>> rows, int stages) {
        RenewalEquation equation = new RenewalEquation(process, stages, state -> stages, monitor);
        double rate = stages / time;
        double[] logFactorials = new double[stages];
        Arrays.setAll(logFactorials, lag -> Gamma.logGamma(lag + 1.0));
        for (int state = 0; state < rows.size(); state++) {
            List<SubordinatedChain.Sample> row = rows.get(state);
            for (SubordinatedChain.Sample sample : row) {
                double mean = rate * sample.time();
                int first = (int) Math.min(stages, Math.max(0, mean - 16 * Math.sqrt(mean)));
                double[] shares = poisson(mean, first, logFactorials);
                equation.add(state, sample, first, shares, -Math.expm1(-mean));
                Arrays.setAll(shares, lag -> shares[lag] * rate);
                equation.addRates(state, sample, first, shares);
            }
            equation.addRest(state, row.get(row.size() - 1).beyond(), false);
        }
        return equation;
    }

    /** The Poisson probabilities from {@code first} on, until the lags end or the rest is below 1e-50. */
    private static double[] poisson(double mean, int first, double[] logFactorials) {
        double terms = mean < 1 ? 3 + 130 / (2.5 - Math.log(mean)) : mean + 16 * Math.sqrt(mean) + 40;
        double[] shares = new double[Math.max(0, (int) Math.min(logFactorials.length, terms) - first)];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = i > 0
                    ? shares[i - 1] * mean / (first + i)
                    : Math.exp((first == 0 ? 0 : first * Math.log(mean)) - mean - logFactorials[first]);
        }
        return shares;
    }
}
