package org.petrifmu.engine.numerical;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values, notes and warnings that a study's chains have given so far. */
final class SolutionResults {
    private final Map<QueryKey, BoundedValue> answers = new HashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private long states;
    private Absorption absorption = new Absorption(0, 0);

    void answer(QueryKey key, BoundedValue answer) {
        answers.put(key, answer);
    }

    @Nullable
    BoundedValue answer(QueryKey key) {
        return answers.get(key);
    }

    /** Takes over all that another attempt has found. */
    void addAll(SolutionResults other) {
        answers.putAll(other.answers);
        notes.addAll(other.notes);
        warnings.addAll(other.warnings);
    }

    Map<QueryKey, BoundedValue> answers() {
        return answers;
    }

    /** How a chain comes to its long run: the mean time in transient states, and the probability of missing its target. */
    record Absorption(double time, double escape) {}

    void absorption(Absorption found) {
        absorption = found;
    }

    Absorption absorption() {
        return absorption;
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    /** The first chain's size is the one reported. */
    void count(long chainStates) {
        states = states == 0 ? chainStates : states;
    }

    long states() {
        return states;
    }

    Set<String> notes() {
        return notes;
    }

    Set<String> warnings() {
        return warnings;
    }
}
