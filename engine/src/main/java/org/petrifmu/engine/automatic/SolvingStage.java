package org.petrifmu.engine.automatic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.automatic.ConesOfInfluence.Cone;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.quadrature.Draws;

/**
 * Solves what can be solved. A small net is solved at once. If that is refused, each query is solved on the part of
 * the net that can act on it, and apart from the queries that need another chain.
 */
final class SolvingStage {
    /** A refusal can take as long as a large solution, so after this many only small problems are still tried. */
    private static final int MOST_DEAR_REFUSALS = 2;

    /** After this many the net's parts are unlikely to be solved, and the rest is left to sampling. */
    private static final int MOST_REFUSALS = 20;

    /** Of a time limit, so that sampling can still follow. */
    private static final double TIME_SHARE = 0.5;

    private static final String SOLVED =
            "Solved numerically, since the net's delays allow it and its state space is small enough.";

    private static final String SOLVED_IN_PARTS =
            "Solved numerically, from the independent parts of the net that can act on each query.";

    /** A run on the whole study has no terms. */
    private record Run(Method method, Cone cone, List<Integer> terms) {}

    private record Solved(Estimate estimate, Answers.Source source) {}

    private final Study study;
    private final Method quick;
    private final Method numerical;
    private final Attempts attempts;
    private final ConesOfInfluence cones;
    private final @Nullable ProductForm productForm;
    private final Decomposition plain;

    /** With the queries of product form taken apart, which is done only when it is needed. */
    private @Nullable Decomposition factored;

    SolvingStage(Study study, Method quick, Method numerical, Attempts attempts) {
        this.study = study;
        this.quick = quick;
        this.numerical = numerical;
        this.attempts = attempts;
        Net net = study.net();
        cones = new ConesOfInfluence(net);
        plain = new Decomposition(net, study.decisive(), cones, query -> Optional.empty());
        ProductForm form = new ProductForm(net, cones, attempts::mustStop);
        productForm = study.trace() == null
                        && !Draws.existIn(net)
                        && net.measureSet().used().stream()
                                .map(net.queries()::get)
                                .anyMatch(form::mayExpand)
                ? form
                : null;
    }

    private Decomposition finest() {
        if (factored == null) {
            factored = productForm == null
                    ? plain
                    : new Decomposition(study.net(), study.decisive(), cones, productForm::expand);
        }
        return factored;
    }

    /** Returns the measures that are left to sampling. */
    Map<Integer, Unsolved> run(Answers answers) {
        Set<Decomposition.Problem> problems = plain.problems().keySet();
        boolean divisible = productForm != null
                || problems.size() != 1
                || !problems.iterator().next().cone().isWhole();
        Method method = divisible ? quick : numerical;
        Attempts.Outcome whole = attempts.run(
                new Run(method, Cone.WHOLE, List.of()),
                turn(plain),
                TIME_SHARE,
                settings -> method.run(study.with(settings), attempts.monitor()));
        Result result = whole.result();
        List<Measure> measures = study.net().measures();
        if (result != null) {
            List<Answers.Source> sources = List.of(new Answers.Source(result, whole.allowed(), false));
            for (int i = 0; i < measures.size(); i++) {
                answers.offer(
                        i,
                        new Answers.Answer(
                                judged(Objects.requireNonNull(
                                        result.measures().get(measures.get(i).name()))),
                                NumericalMethod.NAME,
                                SOLVED,
                                sources));
            }
        }
        Unsolved ofWhole = result != null && !whole.cut() ? Unsolved.INACCURATE : Unsolved.after(whole);
        boolean inaccurate = result != null
                && !whole.cut()
                && IntStream.range(0, study.decisive())
                        .anyMatch(i -> !answers.of(i).estimate().converged());
        Parts parts = (divisible && (whole.isRefused() || whole.deferred())) || (inaccurate && productForm != null)
                ? new Parts(whole)
                : null;
        Map<Integer, Unsolved> open = new TreeMap<>();
        for (int i = 0; i < measures.size(); i++) {
            Unsolved unsolved = parts == null ? ofWhole : parts.answer(i, answers);
            if (whole.cut()) {
                answers.markUnfinished(i);
            }
            boolean ended = parts == null ? result != null && !whole.cut() : parts.hasSolved(i);
            if (ended && !answers.of(i).hasValue() && Draws.existIn(study.net())) {
                // The mean over the draws diverges. A sample would show a finite one all the same.
                continue;
            }
            if (i < study.decisive()
                    ? !answers.of(i).estimate().converged()
                    : !answers.of(i).hasValue()) {
                open.put(i, whole.deferred() ? ofWhole : unsolved);
            }
        }
        return open;
    }

    private static Attempts.Turn turn(Decomposition decomposition) {
        return decomposition.problems().size() > 1 ? Attempts.Turn.SHARED : Attempts.Turn.LAST;
    }

    /** The numerical method aims far below the error that was asked for; here that error is what counts. */
    private Estimate judged(Estimate found) {
        double error = Math.max(found.high() - found.value(), found.value() - found.low());
        boolean accurate = Double.isFinite(error) && error <= study.settings().error() * Math.abs(found.value());
        return new Estimate(found.value(), found.low(), found.high(), found.converged() || accurate, found.remark());
    }

    /** The solutions of the decomposition's problems. */
    private final class Parts {

        private final Decomposition decomposition = finest();
        private final Map<Integer, Solved> solved = new HashMap<>();
        private final Map<Integer, Unsolved> unsolved = new HashMap<>();
        private final BitSet cut = new BitSet();
        private final Unsolved ofWhole;
        private int refusals;

        Parts(Attempts.Outcome whole) {
            ofWhole = Unsolved.after(whole);

            List<Decomposition.Problem> left = new ArrayList<>();
            for (Map.Entry<Decomposition.Problem, List<Decomposition.Problem>> joined : decomposition.joined()) {
                if (!solve(joined.getKey().cone(), joined.getValue())
                        && joined.getValue().size() > 1) {
                    left.addAll(joined.getValue());
                }
            }
            left.sort(Comparator.comparingInt(problem -> problem.cone().size()));
            left.forEach(problem -> solve(problem.cone(), List.of(problem)));
        }

        /** Whether the run has come to its end. */
        private boolean solve(Cone cone, List<Decomposition.Problem> problems) {
            List<Integer> terms = problems.stream()
                    .flatMap(problem -> decomposition.problems().getOrDefault(problem, List.of()).stream())
                    .toList();
            if (refusals >= MOST_REFUSALS) {
                return false;
            }
            Method method = refusals < MOST_DEAR_REFUSALS ? numerical : quick;
            Attempts.Outcome outcome = attempts.run(
                    new Run(method, cone, terms),
                    turn(decomposition),
                    TIME_SHARE,
                    settings -> method.run(
                            new Study(decomposition.part(cone, terms), study.trace(), terms.size(), settings),
                            attempts.monitor()));
            refusals += outcome.isRefused() ? 1 : 0;
            Result result = outcome.result();
            if (result != null) {
                // A part without repair ends in a dead marking, which says nothing about the net.
                boolean quiet = terms.stream().allMatch(decomposition::isTimedMarginal);
                Answers.Source source = new Answers.Source(
                        quiet ? result.withWarnings(List.of()) : result, outcome.allowed(), !cone.isWhole());
                for (int term : terms) {
                    Estimate estimate = Objects.requireNonNull(result.measures().get(decomposition.name(term)));
                    if (!outcome.cut() || !Double.isNaN(estimate.value())) {
                        solved.put(term, new Solved(estimate, source));
                    }
                }
            }
            boolean ended = result != null && !outcome.cut();
            Unsolved reason = ended ? Unsolved.INACCURATE : Unsolved.after(outcome);
            for (int term : terms) {
                unsolved.merge(term, reason, (earlier, later) -> earlier.deferred() ? earlier : later);
                cut.set(term, cut.get(term) || outcome.cut());
            }
            return ended;
        }

        /** Offers the measure if all its terms are solved. Returns why it is left to sampling, should it be. */
        Unsolved answer(int measure, Answers answers) {
            int[] terms = decomposition.termsOf(measure);
            if (Arrays.stream(terms).anyMatch(cut::get)) {
                answers.markUnfinished(measure);
            }
            if (hasSolved(measure)) {
                List<Answers.Source> sources = Arrays.stream(terms)
                        .mapToObj(term -> solved(term).source())
                        .distinct()
                        .toList();
                Estimate estimate = judged(
                        decomposition.combine(measure, term -> solved(term).estimate()));
                answers.offer(
                        measure,
                        new Answers.Answer(
                                estimate,
                                NumericalMethod.NAME,
                                sources.stream().anyMatch(Answers.Source::ofPart) ? SOLVED_IN_PARTS : SOLVED,
                                sources));
            }
            return Arrays.stream(terms)
                    .mapToObj(term -> unsolved.getOrDefault(term, ofWhole))
                    .filter(reason -> !reason.equals(Unsolved.INACCURATE))
                    .max(Comparator.comparing(Unsolved::deferred))
                    .orElse(Unsolved.INACCURATE);
        }

        boolean hasSolved(int measure) {
            return Arrays.stream(decomposition.termsOf(measure)).allMatch(solved::containsKey);
        }

        private Solved solved(int term) {
            return Objects.requireNonNull(solved.get(term));
        }
    }
}
