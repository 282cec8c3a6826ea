package org.petrifmu.engine.numerical;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the chains of a study have given so far. */
final class Findings {
    private final Map<Question, Answer> answers = new HashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private long states;

    void answer(Question question, Answer answer) {
        answers.put(question, answer);
    }

    @Nullable
    Answer answer(Question question) {
        return answers.get(question);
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
