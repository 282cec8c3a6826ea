package org.petrifmu.io.table;

import java.util.List;

/**
 * A line of a CSV file that is not empty. Its cells have no spaces around them, and the last is not empty.
 *
 * @param width the number of cells as written, with the empty ones at the end
 */
public record Row(int line, List<String> cells, int width) {
    public Row(int line, List<String> cells) {
        this(line, cells, cells.size());
    }

    /** Empty past the row's end. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
