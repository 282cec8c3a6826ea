package org.petrifmu.engine.simulation;

/** A set of small integers with constant-time changes, kept as a dense list. */
final class IndexSet {
    private final int[] members;

    /** One more than each member's position; 0 for the others. */
    private final int[] positions;

    private int size;

    IndexSet(int capacity) {
        members = new int[capacity];
        positions = new int[capacity];
    }

    int size() {
        return size;
    }

    int get(int position) {
        return members[position];
    }

    void add(int index) {
        if (positions[index] == 0) {
            members[size++] = index;
            positions[index] = size;
        }
    }

    void remove(int index) {
        int position = positions[index];
        if (position != 0) {
            int last = members[--size];
            members[position - 1] = last;
            positions[last] = position;
            positions[index] = 0;
        }
    }

    /** Removes the last member and returns it. */
    int pop() {
        positions[members[--size]] = 0;
        return members[size];
    }

    void clear() {
        while (size > 0) {
            pop();
        }
    }

    void copyFrom(IndexSet other) {
        clear();
        for (int i = 0; i < other.size; i++) {
            add(other.members[i]);
        }
    }
}
