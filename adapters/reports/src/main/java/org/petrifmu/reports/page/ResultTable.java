package org.petrifmu.reports.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A table of results, for the terminal or for a page. A column that is empty throughout is left out. */
public final class ResultTable {
    private final String title;
    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    public ResultTable(String title, List<String> headings) {
        this.title = title;
        this.headings = headings;
    }

    public void add(List<String> row) {
        rows.add(row);
    }

    public String title() {
        return title;
    }

    public List<String> headings() {
        return pick(headings, nonEmptyColumns());
    }

    public List<List<String>> rows() {
        int[] columns = nonEmptyColumns();
        return rows.stream().map(row -> pick(row, columns)).toList();
    }

    /** For the terminal: a blank line, the title and aligned rows. */
    public List<String> lines() {
        List<List<String>> all = new ArrayList<>(rows());
        if (all.isEmpty()) {
            return List.of();
        }
        all.add(0, headings());
        List<String> lines = new ArrayList<>(title.isEmpty() ? List.of("") : List.of("", title));
        lines.addAll(aligned(all));
        return lines;
    }

    /** Indented rows whose columns line up. */
    public static List<String> aligned(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        rows.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append("  ")
                        .append(row.get(i))
                        .append(" ".repeat(widths[i] - row.get(i).length()));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    private int[] nonEmptyColumns() {
        return IntStream.range(0, headings.size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
    }

    private static List<String> pick(List<String> row, int[] columns) {
        return Arrays.stream(columns).mapToObj(row::get).toList();
    }
}
