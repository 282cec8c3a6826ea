package org.petrifmu.adapters.analysis.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A table of results, for the terminal or for a page. A column that is empty throughout is left out. */
public final class Sheet {
    private final String title;
    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    Sheet(String title, List<String> headings) {
        this.title = title;
        this.headings = headings;
    }

    void add(List<String> row) {
        rows.add(row);
    }

    public String title() {
        return title;
    }

    public List<String> headings() {
        return pick(headings, filled());
    }

    public List<List<String>> rows() {
        int[] columns = filled();
        return rows.stream().map(row -> pick(row, columns)).toList();
    }

    private int[] filled() {
        return IntStream.range(0, headings.size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
    }

    private static List<String> pick(List<String> row, int[] columns) {
        return Arrays.stream(columns).mapToObj(row::get).toList();
    }
}
