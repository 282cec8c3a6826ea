package org.petrifmu.engine.automatic;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.splitting.Restart;

/**
 * Samples the measures that were not solved. Plain simulation comes first: it answers the common ones together, and
 * shows which are rare. Each of those then gets the rare-event method to itself, so that its pilot runs hold up no other.
 * A first passage without a time limit goes there at once, since a single plain replication of it may never end.
 */
final class SamplingStage {
    /** After an interruption, a measure without any value is simulated for this long. */
    private static final double LAST_SECONDS = 0.25;

    /**
     * The methods to choose from.
     *
     * @param rareEvent null if there is none for this model
     *
     */
    record Samplers(SamplingMethod plain, @Nullable SamplingMethod rareEvent, List<SamplingMethod> reserves) {}

    private record Run(SamplingMethod sampler, Selection selection) {}

    private final MeasureSet measures;
    private final Samplers samplers;
    private final Attempts attempts;
    private final MeasureGroups groups;
    private final int decisive;

    SamplingStage(MeasureSet measures, int decisive, Samplers samplers, Attempts attempts) {
        this.measures = measures;
        this.decisive = decisive;
        this.samplers = samplers;
        this.attempts = attempts;
        groups = new MeasureGroups(measures, decisive);
    }

    void run(Answers answers, Map<Integer, Unsolved> open) {
        boolean preview = open.values().stream().anyMatch(Unsolved::deferred);
        SamplingMethod rareEvent = samplers.rareEvent();
        List<Selection> rare = new ArrayList<>();
        List<Selection> screened = new ArrayList<>();
        for (Selection group : groups.byLength(open.keySet())) {
            (groups.waitsWithoutLimit(group) && !preview ? rare : screened).add(group);
        }
        for (int i = 0; i < screened.size(); i++) {
            Selection group = screened.get(i);
            Attempts.Turn turn = preview ? Attempts.Turn.PREVIEW : turn(i == screened.size() - 1 && rare.isEmpty());
            Attempts.Outcome outcome = attempt(samplers.plain(), group, turn, rareEvent != null);
            take(answers, group, outcome, open, false);
            Result result = outcome.result();
            if (outcome.isRefused() && rareEvent == null) {
                requireValues(answers, group, outcome, open);
            } else if (outcome.isRefused()) {
                rare.add(group);
            } else if (result != null && !outcome.cut()) {
                rare.addAll(groups.byEvent(
                        group, measure -> !estimate(result, measure).converged()));
            }
        }
        for (int i = 0; i < rare.size() && rareEvent != null && !preview; i++) {
            sampleRare(rareEvent, rare.get(i), turn(i == rare.size() - 1), answers, open);
        }
    }

    private void sampleRare(
            SamplingMethod rareEvent,
            Selection group,
            Attempts.Turn turn,
            Answers answers,
            Map<Integer, Unsolved> open) {
        Attempts.Outcome outcome = attempt(rareEvent, group, turn, false);
        take(answers, group, outcome, open, !outcome.cut());
        Result split = outcome.result();
        if (outcome.isRefused()) {
            requireValues(answers, group, outcome, open);
        }
        if (split == null
                || outcome.cut()
                || split.converged()
                || split.levels().isEmpty()) {
            return;
        }
        for (SamplingMethod reserve : samplers.reserves()) {
            Attempts.Outcome rescue = attempt(reserve, group, turn, false);
            Result rescued = rescue.result();
            if (rescued != null && rescued.converged()) {
                take(answers, group, rescue, open, true);
                return;
            }
            if (rescue.cut()) {
                group.measures().forEach(answers::markUnfinished);
            }
        }
    }

    /** A long numerical solution or pilot run that is interrupted leaves nothing, where a moment of simulation may leave much. */
    void afterInterruption(Answers answers) {
        if (!attempts.isInterrupted() || attempts.seconds() < Attempts.SLICE_SECONDS) {
            return;
        }
        Unsolved unsolved = new Unsolved("the analysis was interrupted", List.of(), false);
        Map<Integer, Unsolved> open = new TreeMap<>();
        IntStream.range(0, measures.all().size())
                .filter(measure -> !answers.of(measure).hasValue())
                .forEach(measure -> open.put(measure, unsolved));
        Selection group = Selection.of(open.keySet(), decisive);
        if (group.decisive() > 0) {
            try {
                Result result = samplers.plain()
                        .run(
                                group,
                                attempts.settings().withMaxSeconds(LAST_SECONDS).withScreening(true),
                                Monitor.NONE);
                take(answers, group, new Attempts.Outcome(result, List.of(), LAST_SECONDS, true, false), open, false);
            } catch (NotApplicableException refusal) {
                // The measures stay without a value, and the result says that it was stopped.
            }
        }
    }

    private static Attempts.Turn turn(boolean last) {
        return last ? Attempts.Turn.LAST : Attempts.Turn.SHARED;
    }

    private Attempts.Outcome attempt(SamplingMethod sampler, Selection group, Attempts.Turn turn, boolean screening) {
        return attempts.run(
                new Run(sampler, group),
                turn,
                1,
                settings -> Attribution.of(
                        sampler.run(
                                group,
                                settings.withScreening(screening),
                                attempts.monitor().narrowedTo(group)),
                        group.from(measures)));
    }

    /** With {@code supersedes}, the estimates stand in place of earlier sampled ones, which may have missed the event. */
    private void take(
            Answers answers,
            Selection group,
            Attempts.Outcome outcome,
            Map<Integer, Unsolved> open,
            boolean supersedes) {
        if (outcome.cut()) {
            group.measures().forEach(answers::markUnfinished);
        }
        Result result = outcome.result();
        if (result == null) {
            return;
        }
        List<Answers.Source> sources = List.of(new Answers.Source(result, outcome.allowed(), false));
        for (int measure : group.measures()) {
            String method = result.methodOf(measures.all().get(measure).name());
            String why = how(method) + Objects.requireNonNull(open.get(measure)).reason() + ".";
            Answers.Answer answer = new Answers.Answer(estimate(result, measure), method, why, sources);
            if (supersedes && answer.hasValue() && !answers.of(measure).method().equals(NumericalMethod.NAME)) {
                answers.replace(measure, answer);
            } else {
                answers.offer(measure, answer);
            }
        }
    }

    private static String how(String method) {
        return switch (method) {
            case SimulationMethod.NAME -> "Simulated, since ";
            case Restart.NAME -> "Estimated by RESTART, since a pilot run saw too few events and ";
            default -> "Estimated by " + method + " simulation, since RESTART did not converge and ";
        };
    }

    private Estimate estimate(Result result, int measure) {
        return Objects.requireNonNull(
                result.measures().get(measures.all().get(measure).name()));
    }

    /** Refuses the study if no method has answered a measure. */
    private static void requireValues(
            Answers answers, Selection group, Attempts.Outcome refused, Map<Integer, Unsolved> open) {
        for (int measure : group.measures()) {
            if (answers.of(measure).sources().isEmpty()) {
                throw new NotApplicableException(
                        AutomaticMethod.NAME,
                        Stream.concat(
                                        Objects.requireNonNull(open.get(measure)).refusals().stream()
                                                .map(reason -> NumericalMethod.NAME + ": " + reason),
                                        refused.refusals().stream().map(reason -> "sampling: " + reason))
                                .toList());
            }
        }
    }
}
