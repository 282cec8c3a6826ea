package org.petrifmu.engine.regenerative;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Some states of a graph, numbered in the order in which they are added. */
final class Numbering {
    private final List<Integer> states = new ArrayList<>();
    private final Map<Integer, Integer> numbers = new HashMap<>();

    /** The state's number, which is the former size if it is new. */
    int add(int state) {
        return numbers.computeIfAbsent(state, unused -> {
            states.add(state);
            return states.size() - 1;
        });
    }

    /** -1 for a state that is not among them. */
    int find(int state) {
        return numbers.getOrDefault(state, -1);
    }

    int get(int number) {
        return states.get(number);
    }

    int size() {
        return states.size();
    }
}
