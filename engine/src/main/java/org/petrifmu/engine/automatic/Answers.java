package org.petrifmu.engine.automatic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Levels;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.StopWarning;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.splitting.Restart;

/** The best estimate of each measure so far, and the result that they make together. */
final class Answers {
    /** From the most exact. A result as a whole is named for the last of its measures' methods; any other comes later. */
    private static final List<String> METHODS = List.of(NumericalMethod.NAME, SimulationMethod.NAME, Restart.NAME);

    /** Measures are named in a note, and parts of a net described, up to this number. */
    private static final int MOST_NAMED = 3;

    /**
     * A run that has contributed to an estimate. Two are the same only if they are one object.
     */
    static final class Source {
        private final Result result;
        private final List<String> warnings;
        private final boolean ofPart;

        /** Leaves out the run's word on a stop, since it has known only its own share of the time. */
        Source(Result result, double allowed, boolean ofPart) {
            this.result = result;
            this.ofPart = ofPart;
            warnings = new ArrayList<>(result.warnings());
            warnings.removeAll(List.of(StopWarning.ON_REQUEST, StopWarning.atTimeLimit(allowed)));
        }

        boolean ofPart() {
            return ofPart;
        }
    }

    /** {@code why} is the note that tells which method gave the estimate, and why that one. */
    record Answer(Estimate estimate, String method, String why, List<Source> sources) {
        boolean hasValue() {
            return !Double.isNaN(estimate.value());
        }

        private boolean isBetterThan(Answer other) {
            if (hasValue() != other.hasValue()) {
                return hasValue();
            }
            if (method.equals(NumericalMethod.NAME) != other.method.equals(NumericalMethod.NAME)
                    && contradicts(other)) {
                return method.equals(NumericalMethod.NAME);
            }
            return estimate.converged() != other.estimate.converged()
                    ? estimate.converged()
                    : !(width() > other.width());
        }

        /** Error bounds hold always, a confidence interval only mostly. */
        private boolean contradicts(Answer other) {
            return estimate.low() > other.estimate.high() || estimate.high() < other.estimate.low();
        }

        private double width() {
            return estimate.high() - estimate.low();
        }
    }

    private static final Answer NONE = new Answer(Estimate.NOT_REACHED, SimulationMethod.NAME, "", List.of());

    private final MeasureSet measures;
    private final int decisive;
    private final List<Answer> answers;

    /** The measures for which a run was cut, or not begun. */
    private final BitSet unfinished = new BitSet();

    Answers(MeasureSet measures, int decisive) {
        this.measures = measures;
        this.decisive = decisive;
        answers = new ArrayList<>(Collections.nCopies(measures.all().size(), NONE));
    }

    Answer of(int measure) {
        return answers.get(measure);
    }

    /** The better of this answer and the one so far stands. */
    void offer(int measure, Answer answer) {
        if (answer.isBetterThan(of(measure))) {
            answers.set(measure, answer);
        }
    }

    void replace(int measure, Answer answer) {
        answers.set(measure, answer);
    }

    void markUnfinished(int measure) {
        unfinished.set(measure);
    }

    /** A run that has started anew may have been stopped sooner than the first time. */
    Answers completedFrom(Answers earlier) {
        unfinished.stream()
                .filter(measure -> earlier.of(measure).hasValue())
                .forEach(measure -> offer(measure, earlier.of(measure)));
        return this;
    }

    Result result(String stopWarning) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        Map<String, String> methods = new HashMap<>();
        Map<String, List<String>> reasons = new LinkedHashMap<>();
        Map<Source, List<String>> sources = new LinkedHashMap<>();
        for (int i = 0; i < answers.size(); i++) {
            String name = measures.all().get(i).name();
            estimates.put(name, of(i).estimate());
            methods.put(name, of(i).method());
            reasons.computeIfAbsent(of(i).why(), absent -> new ArrayList<>()).add(name);
            of(i).sources()
                    .forEach(source -> sources.computeIfAbsent(source, absent -> new ArrayList<>())
                            .add(name));
        }
        Set<String> warnings = new LinkedHashSet<>();
        if (unfinished.stream().anyMatch(measure -> !of(measure).estimate().converged())) {
            warnings.add(stopWarning);
        }
        warnings.addAll(warnings(sources));
        List<Result> results =
                sources.keySet().stream().map(source -> source.result).toList();
        List<Levels> levels = new ArrayList<>();
        sources.forEach((source, names) -> source.result.levels().stream()
                .filter(each -> names.contains(each.measure()))
                .forEach(levels::add));
        return new Result(
                answers.stream()
                        .map(Answer::method)
                        .max(Comparator.comparingInt(Answers::rank))
                        .orElseThrow(),
                Collections.unmodifiableMap(estimates),
                estimates.values().stream().limit(decisive).allMatch(Estimate::converged),
                results.stream().mapToLong(Result::firings).sum(),
                results.stream().mapToLong(Result::replications).max().orElse(0),
                results.stream()
                        .flatMapToLong(result -> result.states().stream())
                        .max(),
                notes(reasons, sources),
                List.copyOf(warnings),
                List.copyOf(levels),
                methods);
    }

    private static int rank(String method) {
        return METHODS.contains(method) ? METHODS.indexOf(method) : METHODS.size();
    }

    private static List<String> notes(Map<String, List<String>> reasons, Map<Source, List<String>> sources) {
        Set<String> notes = new LinkedHashSet<>();
        reasons.forEach((why, names) -> {
            if (!why.isEmpty()) {
                notes.add(reasons.size() == 1 ? why : "For " + named(names) + ": " + why);
            }
        });
        List<Source> parts = sources.keySet().stream().filter(Source::ofPart).toList();
        sources.forEach((source, names) -> {
            if (!source.ofPart || parts.size() <= MOST_NAMED) {
                source.result
                        .notes()
                        .forEach(note -> notes.add(sources.size() == 1 ? note : "For " + named(names) + ": " + note));
            }
        });
        if (parts.size() > MOST_NAMED) {
            notes.add(parts.size() + " parts of the net were solved; the largest has "
                    + parts.stream()
                            .flatMapToLong(part -> part.result.states().stream())
                            .max()
                            .orElse(0) + " tangible states.");
        }
        return List.copyOf(notes);
    }

    /** What holds for a part, such as a dead marking, need not hold for the net. */
    private static List<String> warnings(Map<Source, List<String>> sources) {
        List<String> warnings = new ArrayList<>();
        List<String> ofParts = new ArrayList<>();
        sources.forEach((source, names) -> source.warnings.forEach(warning -> {
            if (source.ofPart) {
                ofParts.add("In a part of the net that acts on " + named(names) + ": " + warning);
            } else {
                warnings.add(warning);
            }
        }));
        warnings.addAll(ofParts.subList(0, Math.min(MOST_NAMED, ofParts.size())));
        if (ofParts.size() > MOST_NAMED) {
            warnings.add("There are " + ofParts.size() + " warnings about parts of the net in all.");
        }
        return warnings;
    }

    private static String named(List<String> names) {
        return names.stream().limit(MOST_NAMED).map(name -> "'" + name + "'").collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
