package org.petrifmu.adapters.table;

import java.util.List;

/** A line of a CSV file that is not empty. Its cells have no spaces around them, and the last is not empty. */
public record Row(int line, List<String> cells) {
    /** Empty past the row's end. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
