package org.petrifmu.engine.regenerative;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.markov.Fractions;
import org.petrifmu.engine.markov.GaussLegendre;
import org.petrifmu.engine.markov.RichardsonExtrapolation;
import org.petrifmu.engine.markov.Rounding;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.Vectors;

/**
 * Solves the Markov renewal equation on a grid of equal steps h, by Galerkin's method with a constant in each step: the
 * time to the next regeneration is shared between the two nearest whole numbers of steps, so that its mean is kept.
 * The step divides the fixed delays, which are then exact, and a value's kinks and jumps lie between two steps. The
 * error is a series in h, which is extrapolated. It suits a horizon of up to some hundreds of delays.
 */
final class GalerkinGrid {
    /** The first grid has at least so many steps, and at most so many if that leaves a corner off the grid. */
    private static final int FEWEST_STEPS = 32;

    private static final int MOST_FIRST_STEPS = 1 << 15;
    private static final int MOST_STEPS = 1 << 21;

    /** The values of all states and steps are kept. */
    private static final int MOST_VALUES = 1 << 23;

    /** With more steps in a delay, four points in each integrate well enough. */
    private static final int FINE = 256;

    /** A value is read off a polynomial through so many steps between the same two corners. */
    private static final int STENCIL = 6;

    /** Fewer do where the grid would be too fine otherwise, with an erratic error. */
    private static final int FEWEST_POINTS = 2;

    /** As in {@link PostWidderInversion}; a fixed delay that lies off the grid makes the error erratic. */
    private static final double SAFETY = 4;

    private static final double SAFETY_OFF_GRID = 100;

    /** In steps: what lies this near to the grid is on it. */
    private static final double ON_GRID = 1e-9;

    /** In steps: what is shorter changes the mean of a step too little to show in the error. */
    private static final double UNSEEN = 1e-3;

    /** The grid leaves short delays to the quadrature, whose error its extrapolation does not see. It is kept below this. */
    private static final double QUADRATURE_ERROR = 1e-9;

    private static final int MOST_SPLITS = 16;

    private final RegenerativeProcess process;
    private final double horizon;
    private final double mostWork;
    private final SolverMonitor monitor;

    /** Divides the corners of the delays, so every kink and jump lies at a multiple of it; infinite without corners. */
    private double unit = Double.POSITIVE_INFINITY;

    /** Whether a fixed or nearly fixed delay is not a whole number of steps, so that the grid blurs it. */
    private boolean blurs;

    private boolean anyOnGrid;

    /** A value can jump only at the end of fixed delays that follow each other from time 0 on. */
    private final boolean mayJump;

    private final Map<Double, Oscillations> oscillations = new HashMap<>();

    /** The sums of the kernel with the coarsest quadrature, and for each state how many of them lead on. */
    private final double[][] coarseSums;

    private final int[] followed;

    /** No grid is tried that takes more than {@code mostWork}. */
    GalerkinGrid(RegenerativeProcess process, double horizon, double mostWork, SolverMonitor monitor) {
        this.mostWork = mostWork;
        this.process = process;
        this.horizon = horizon;
        this.monitor = monitor;
        List<DelayDistribution.Part> parts = IntStream.range(0, process.size())
                .mapToObj(process::race)
                .flatMap(Race::parts)
                .distinct()
                .sorted(Comparator.comparing((DelayDistribution.Part part) -> !part.isPoint())
                        .thenComparing(part -> -part.origin()))
                .toList();
        mayJump = process.startsWith(DelayDistribution.Part::isPoint);
        coarseSums = sums(1);
        followed = IntStream.range(0, process.size())
                .map(state -> (int) IntStream.range(0, process.targets(state).length)
                        .filter(i -> coarseSums[state][i] > 0 && process.targets(state)[i] != process.target())
                        .count())
                .toArray();
        BigFraction divisor = BigFraction.ZERO;
        for (DelayDistribution.Part part : parts) {
            blurs |= !part.isPoint() && part.isSharp();
            for (double corner : part.corners()
                    .filter(each -> each > 0 && each <= 2 * horizon)
                    .toArray()) {
                BigFraction finer = Fractions.commonDivisor(divisor, Fractions.simplest(corner));
                if (horizon / finer.doubleValue() * FEWEST_POINTS <= MOST_FIRST_STEPS) {
                    divisor = finer;
                    unit = divisor.doubleValue();
                    anyOnGrid |= part.isPoint();
                } else {
                    blurs |= part.isPoint();
                }
            }
        }
    }

    /** Refines the grid until the questions from the time {@code earliest} on are answered; the others come along. */
    Map<Question, Question.Answer> solve(List<Question> questions, double earliest, double goal) {
        Map<Question, RichardsonExtrapolation> limits = new LinkedHashMap<>();
        questions.forEach(question -> limits.put(question, new RichardsonExtrapolation()));
        Map<Question, Question.Answer> answers = new HashMap<>();
        int points = STENCIL;
        while (!isAffordable(Math.scalb(firstStep(points), 1 - RichardsonExtrapolation.FEWEST_VALUES))) {
            if (--points < FEWEST_POINTS) {
                return answers;
            }
        }
        double safety = blurs || points < STENCIL ? SAFETY_OFF_GRID : SAFETY;
        double step = firstStep(points);
        double finest = step;
        while (isAffordable(finest / 2)) {
            finest /= 2;
        }
        int splits = splits();
        for (boolean done = splits == 0; !done && isAffordable(step); step /= 2) {
            RenewalEquation equation = equation(step, splits);
            Map<Question, double[]> series = new HashMap<>();
            done = true;
            for (Map.Entry<Question, RichardsonExtrapolation> entry : limits.entrySet()) {
                Question question = entry.getKey();
                double[] means =
                        series.computeIfAbsent(new Question(question.kind(), question.column(), 0), equation::solve);
                RichardsonExtrapolation limit = entry.getValue();
                interpolate(means, question.time() / step, unit / step, points, limit);
                Question.Answer answer = new Question.Answer(
                        limit.value(),
                        isHidden(question.time(), step)
                                ? Double.POSITIVE_INFINITY
                                : limit.error(safety) + SAFETY * QUADRATURE_ERROR * Math.abs(limit.value()));
                if (Double.isFinite(answer.error()) && (blurs || !anyOnGrid)) {
                    answer = new Question.Answer(answer.value(), answer.error() + unseen(question, means, step));
                }
                answers.put(question, answer);
                done &= question.time() < earliest || answer.isWithin(goal) || isHidden(question.time(), finest);
            }
        }
        return answers;
    }

    /** Whether a time lies just after the start or a jump, while something happens there far too quickly for the grid. */
    private boolean isHidden(double time, double step) {
        double since =
                mayJump && unit < Double.POSITIVE_INFINITY ? time - unit * Math.floor(time * (1 + 1e-14) / unit) : time;
        return since < step && process.shortestTime() < UNSEEN * step;
    }

    private double firstStep(int points) {
        double step = unit < Double.POSITIVE_INFINITY ? unit / points : horizon;
        while (horizon / step < FEWEST_STEPS) {
            step /= 2;
        }
        return step;
    }

    /**
     * The error from cycles that the grid blurs away. Each adds a variance of about h^2 / 6 to the time, so of a swing of
     * frequency w the share exp(-w^3 h^2 t / 75) is left at t. Swings only shrink, so those of the last
     * power of two before t stand for all times up to the next.
     */
    private double unseen(Question question, double[] means, double step) {
        double time = question.time();
        int last = Math.max(1, (int) (time / step));
        double slope = Math.abs(means[last] - means[last / 2]) / ((last - last / 2) * step);
        return oscillations
                .computeIfAbsent(
                        Math.scalb(1.0, Math.getExponent(time)),
                        earlier -> new PostWidderInversion(process, earlier, monitor).oscillations())
                .error(question, means[last], slope, Math.cbrt(10 / (step * step * time)));
    }

    private int steps(double step) {
        return (int) Math.min(Integer.MAX_VALUE, horizon / step + STENCIL + 2);
    }

    /** A state without clocks starts anew after one step. */
    private int lags(Race race, double step) {
        return race.delays().isEmpty() ? 2 : (int) Math.min(steps(step), race.end() / step + 3);
    }

    private boolean isAffordable(double step) {
        double work = steps(step) * (30.0 + process.size()) * process.size();
        for (int state = 0; state < process.size(); state++) {
            int targets = process.targets(state).length;
            int lags = lags(process.race(state), step);
            double convolved = Math.max(0, lags - process.earliestEnd(state) / step);
            work += (double) followed[state] * steps(step) * (10 + convolved / 2) + lags * (250.0 * targets + 4000);
        }
        return steps(step) <= MOST_STEPS && (double) steps(step) * process.size() <= MOST_VALUES && work <= mostWork;
    }

    /** Into how many parts the quadrature's panels have to be cut, so that all sums of the kernel stay put; 0 if too many. */
    private int splits() {
        double[][] coarse = coarseSums;
        for (int splits = 1; splits <= MOST_SPLITS; splits *= 2) {
            double[][] fine = sums(2 * splits);
            boolean settled = true;
            for (int state = 0; state < fine.length; state++) {
                for (int i = 0; i < fine[state].length; i++) {
                    settled &= Math.abs(fine[state][i] - coarse[state][i])
                            <= QUADRATURE_ERROR * fine[state][i] + Race.TAIL;
                }
            }
            if (settled) {
                return splits;
            }
            coarse = fine;
        }
        return 0;
    }

    /** For each state, its flows and then its rewards, up to the horizon. */
    private double[][] sums(int splits) {
        double[][] sums = new double[process.size()][];
        Race.Mesh mesh = new Race.Mesh(new double[0], GaussLegendre.EIGHT, splits, 0, horizon);
        process.sample(race -> mesh, state -> sample -> {
            double[] terms = DoubleStream.concat(DoubleStream.of(sample.flows()), DoubleStream.of(sample.earned()))
                    .toArray();
            sums[state] = sums[state] == null ? new double[terms.length] : sums[state];
            Vectors.addScaled(sums[state], 1, terms, terms.length);
        });
        return sums;
    }

    private RenewalEquation equation(double step, int splits) {
        RenewalEquation equation =
                new RenewalEquation(process, steps(step), state -> lags(process.race(state), step), monitor);
        double[] beyond = new double[process.size()];
        process.sample(
                race -> {
                    int cells = race.delays().isEmpty() ? 1 : lags(race, step);
                    double[] cuts = IntStream.rangeClosed(1, cells)
                            .mapToDouble(cell -> cell * step)
                            .toArray();
                    return new Race.Mesh(
                            cuts,
                            cells > FINE && race.isDiscrete() ? GaussLegendre.FOUR : GaussLegendre.EIGHT,
                            splits,
                            cells > FINE ? 0.5 / splits : 0,
                            cells * step);
                },
                state -> sample -> {
                    double position = sample.time() / step;
                    if (sample.width() == 0 && position > 0.5 && Math.abs(position - Math.rint(position)) < ON_GRID) {
                        position = Math.rint(position);
                    }
                    int lag = (int) position;
                    double share = position - lag;
                    equation.add(state, sample, lag, new double[] {1 - share, share}, lag == 0 ? share : 1);
                    equation.addRates(state, sample, lag, new double[] {1 / step});
                    beyond[state] = sample.beyond();
                });
        for (int state = 0; state < beyond.length; state++) {
            equation.addRest(state, beyond[state], process.race(state).delays().isEmpty());
        }
        return equation;
    }

    /**
     * Adds the value at a position, in steps. If it may jump at a corner, it is the one just after, since a firing at t
     * counts. Otherwise it is the one just before, where it is smoother.
     */
    private void interpolate(
            double[] means, double position, double stepsPerUnit, int points, RichardsonExtrapolation limit) {
        double first = Math.max(0, Math.rint(position - points / 2.0));
        if (stepsPerUnit < Double.POSITIVE_INFINITY) {
            double length = Math.rint(stepsPerUnit);
            double corner = length * Math.floor(position * (mayJump ? 1 + 1e-14 : 1 - 1e-14) / length);
            first = Math.max(corner, Math.min(first, corner + length - points));
        }
        double value = 0;
        double magnitude = 0;
        for (int i = 0; i < points; i++) {
            double term = means[(int) first + i];
            for (int j = 0; j < points; j++) {
                term *= j == i ? 1 : (position - first - j - 0.5) / (i - j);
            }
            value += term;
            magnitude += Math.abs(term);
        }
        limit.add(value, magnitude * Rounding.of(4096 + 4.0 * means.length));
    }
}
