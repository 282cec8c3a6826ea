package org.petrifmu.engine.numerical;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.petrifmu.engine.markov.Rounding;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.regenerative.Question;
import org.petrifmu.engine.regenerative.RegenerativeProcess;
import org.petrifmu.engine.regenerative.TransientAnalysis;
import org.petrifmu.engine.statespace.ClockGraph;
import org.petrifmu.engine.statespace.RewardColumns;

/** Reads the queries of one {@link QueryGroup} off a {@link RegenerativeProcess}. */
final class RegenerativeSolver {
    /** The quadrature's panels are halved until the long-run values stay put, but into no more parts than this. */
    private static final int MOST_SPLITS = 16;

    private final QueryGroup group;
    private final ClockGraph graph;
    private final RegenerativeProcess process;
    private final SolverMonitor monitor;
    private final double accuracy;

    RegenerativeSolver(
            QueryGroup group, ClockGraph graph, RegenerativeProcess process, SolverMonitor monitor, double accuracy) {
        this.group = group;
        this.graph = graph;
        this.process = process;
        this.monitor = monitor;
        this.accuracy = accuracy;
    }

    void solveLongRun(SolutionResults results) {
        results.addAll(longRun());
    }

    /** The process must {@link TransientAnalysis#fits fit}. */
    void solveOverTime(SolutionResults results) {
        TransientAnalysis analysis = new TransientAnalysis(process, accuracy, monitor);
        solve(
                analysis,
                group.timed().stream().filter(item -> !item.key().complement()).toList(),
                results);
        List<QueryGroup.TimedItem> cancelling = new ArrayList<>();
        for (QueryGroup.TimedItem item : group.timed()) {
            BoundedValue plain = Objects.requireNonNull(
                    results.answer(new QueryKey(item.key().query(), false)));
            if (item.key().complement() && plain.value() > 0.5) {
                cancelling.add(item);
            } else if (item.key().complement()) {
                results.answer(
                        item.key(),
                        new BoundedValue(
                                1 - plain.value(),
                                plain.error() + Rounding.of(plain.value() > 0 ? 1 : 0),
                                plain.remark(),
                                plain.extrapolated()));
            }
        }
        solve(analysis, cancelling, results);
    }

    private void solve(TransientAnalysis analysis, List<QueryGroup.TimedItem> items, SolutionResults results) {
        Map<Question, Question.Answer> answers = analysis.solve(
                items.stream().flatMap(item -> questions(item).stream()).toList());
        items.forEach(item -> results.answer(item.key(), answer(item, answers)));
    }

    private SolutionResults longRun() {
        SolutionResults fine = longRun(1);
        boolean settled = process.isDiscrete();
        Map<QueryKey, BoundedValue> coarse = Map.copyOf(fine.answers());
        for (int splits = 2; !settled && splits <= MOST_SPLITS; splits *= 2) {
            fine = longRun(splits);
            Map<QueryKey, BoundedValue> plain = Map.copyOf(fine.answers());
            settled = true;
            for (Map.Entry<QueryKey, BoundedValue> entry : plain.entrySet()) {
                BoundedValue answer = entry.getValue();
                double before =
                        Objects.requireNonNull(coarse.get(entry.getKey())).value();
                double change = answer.value() == before ? 0 : 2 * Math.abs(answer.value() - before);
                settled &= change <= accuracy / 10 * Math.abs(answer.value());
                fine.answer(entry.getKey(), new BoundedValue(answer.value(), answer.error() + change, answer.remark()));
            }
            coarse = plain;
        }
        return fine;
    }

    private SolutionResults longRun(int splits) {
        SolutionResults results = new SolutionResults();
        new LongRunSolver(group, process.size(), process.target(), results, monitor)
                .ofEquivalent(process.longRun(splits), graph::largest);
        return results;
    }

    /** Those about the gains and the losses of an item's reward, in this order; none if the answer is plain. */
    private List<Question> questions(QueryGroup.TimedItem item) {
        boolean reached = item.reading() == Query.Reading.REACHED;
        if (item.time() == 0 || (reached && process.target() < 0)) {
            return List.of();
        }
        if (reached && !item.key().complement()) {
            return List.of(new Question(Question.Kind.REACHED, 0, item.time()));
        }
        Question.Kind kind = item.reading().accumulates() ? Question.Kind.EARNED : Question.Kind.RATE;
        Question gains = new Question(kind, RewardColumns.gains(item.reward()), item.time());
        return graph.hasLosses(item.reward())
                ? List.of(gains, new Question(kind, RewardColumns.losses(item.reward()), item.time()))
                : List.of(gains);
    }

    private BoundedValue answer(QueryGroup.TimedItem item, Map<Question, Question.Answer> answers) {
        if (item.reading() == Query.Reading.REACHED && process.target() < 0) {
            return new BoundedValue(item.key().complement() ? 1 : 0, 0, "the condition can never hold");
        }
        double value = item.time() == 0 ? atStart(item) : 0;
        double error = Rounding.of(64) * Math.abs(value)
                + RegenerativeProcess.TRUNCATION
                        * graph.largest(item.reward())
                        * (item.reading().accumulates() ? item.time() : 1);
        double sign = 1;
        for (Question question : questions(item)) {
            Question.Answer answer = Objects.requireNonNull(answers.get(question));
            value += sign * answer.value();
            error += answer.error();
            sign = -sign;
        }
        BoundedValue answer = new BoundedValue(value, error, "", true);
        return item.reading() == Query.Reading.TIME_AVERAGE ? answer.over(item.time()) : answer;
    }

    private double atStart(QueryGroup.TimedItem item) {
        ToDoubleFunction<ClockGraph.Moves> net = moves -> moves.earned()[RewardColumns.gains(item.reward())]
                - moves.earned()[RewardColumns.losses(item.reward())];
        if (item.reading().accumulates()) {
            return net.applyAsDouble(graph.start());
        }
        boolean reached = item.reading() == Query.Reading.REACHED && !item.key().complement();
        return graph.start().moves().stream()
                .mapToDouble(move -> move.weight()
                        * (reached
                                ? (move.target() == graph.target() ? 1 : 0)
                                : net.applyAsDouble(graph.exponential(move.target()))))
                .sum();
    }
}
