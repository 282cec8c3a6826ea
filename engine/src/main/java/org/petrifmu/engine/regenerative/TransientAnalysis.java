package org.petrifmu.engine.regenerative;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.markov.SolverMonitor;

/**
 * The values of a {@link RegenerativeProcess} at given times. A {@link GalerkinGrid} is tried first where a fixed delay is
 * long beside the time, so that its kinks matter, and {@link PostWidderInversion} elsewhere. What the first leaves too
 * inaccurate is given to the other.
 */
public final class TransientAnalysis {
    /** The kernel is kept at about a thousand times, and dense matrices are eliminated at each frequency and step. */
    private static final int MOST_STATES = 500;

    private static final int MOST_ENTRIES = 50_000;
    private static final int BYTES_PER_ENTRY = 20_000;

    /** After so many fixed delays, kinks are of too high an order to matter, unless {@link Oscillations} are left. */
    private static final double SMOOTH_AFTER = 64;

    /** The solvers aim at this share of the accuracy that is needed. */
    private static final double MARGIN = 0.1;

    /** Of one grid: a few seconds. */
    private static final double MOST_GRID_WORK = 2e9;

    /** One grid serves all points of a curve, so it is tried first if it costs less than inverting at each. */
    private static final int MANY_TIMES = 8;

    private static final double WORK_PER_TIME = 4e6;

    private final RegenerativeProcess process;
    private final SolverMonitor monitor;
    private final double accuracy;
    private final Map<Question, Question.Answer> answers = new HashMap<>();

    /** For a process that {@link #fits}. */
    public TransientAnalysis(RegenerativeProcess process, double accuracy, SolverMonitor monitor) {
        this.process = process;
        this.accuracy = accuracy;
        this.monitor = monitor;
    }

    /** Whether the process is small enough. */
    public static boolean fits(RegenerativeProcess process, SolverMonitor monitor) {
        return process.size() <= MOST_STATES
                && process.entries() <= Math.min(MOST_ENTRIES, monitor.memory() / BYTES_PER_ENTRY);
    }

    /** Answers each question. The times must be positive, and a target that is asked about must be reachable. */
    public Map<Question, Question.Answer> solve(Collection<Question> questions) {
        monitor.begin("solving the Markov renewal equation");
        double[] times = questions.stream()
                .mapToDouble(Question::time)
                .distinct()
                .sorted()
                .toArray();
        if (times.length >= MANY_TIMES) {
            new GalerkinGrid(
                            process,
                            times[times.length - 1],
                            Math.min(WORK_PER_TIME * times.length, MOST_GRID_WORK),
                            monitor)
                    .solve(List.copyOf(questions), 0, MARGIN * accuracy)
                    .forEach(this::keep);
        }
        onGrids(open(questions).stream()
                .filter(question -> hasKinks(question.time()))
                .toList());
        open(questions).stream()
                .collect(Collectors.groupingBy(Question::time, TreeMap::new, Collectors.toList()))
                .forEach((time, own) -> new PostWidderInversion(process, time, monitor)
                        .solve(own, hasKinks(time), MARGIN * accuracy)
                        .forEach((question, answer) -> keep(
                                question,
                                mayPulse(question)
                                        ? new Question.Answer(answer.value(), Double.POSITIVE_INFINITY)
                                        : answer)));
        onGrids(open(questions).stream()
                .filter(question -> !hasKinks(question.time()))
                .toList());
        return answers;
    }

    private boolean hasKinks(double time) {
        return IntStream.range(0, process.size())
                .mapToObj(process::race)
                .distinct()
                .flatMap(race -> race.delays().stream())
                .flatMapToDouble(DelayDistribution::peaks)
                .anyMatch(peak -> peak >= time / SMOOTH_AFTER && peak <= 2 * time);
    }

    /** After fixed delays from time 0 on, a rate may be far off its mean for a moment, of which the inversion sees nothing. */
    private boolean mayPulse(Question question) {
        return question.kind() == Question.Kind.RATE
                && hasKinks(question.time())
                && process.startsWith(DelayDistribution.Part::isSharp);
    }

    private List<Question> open(Collection<Question> questions) {
        return questions.stream()
                .filter(question ->
                        !answers.containsKey(question) || !answers.get(question).isWithin(accuracy))
                .distinct()
                .toList();
    }

    /** One grid serves the times down to half of its horizon, and earlier ones if it happens to be fine enough. */
    private void onGrids(List<Question> questions) {
        for (List<Question> left = questions; !left.isEmpty(); ) {
            double horizon = left.stream().mapToDouble(Question::time).max().orElseThrow();
            new GalerkinGrid(process, horizon, MOST_GRID_WORK, monitor)
                    .solve(left, horizon / 2, MARGIN * accuracy)
                    .forEach(this::keep);
            left = open(left).stream()
                    .filter(question -> question.time() < horizon / 2)
                    .toList();
        }
    }

    /** Keeps the more accurate answer. If the two disagree, the error is widened to cover both. */
    private void keep(Question question, Question.Answer answer) {
        answers.merge(question, answer, (one, other) -> {
            Question.Answer better = other.error() <= one.error() ? other : one;
            double gap = Math.abs(one.value() - other.value());
            return gap > one.error() + other.error()
                    ? new Question.Answer(better.value(), gap + better.error())
                    : better;
        });
    }
}
