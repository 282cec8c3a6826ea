package org.petrifmu.export.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A constant C array, filled row by row. It ends in a spare entry, since C has no empty arrays. */
public final class CTable {
    private static final int LINE_LENGTH = 116;

    private final String type;
    private final String name;
    private final String spare;
    private final List<String> rows = new ArrayList<>();

    public CTable(String type, String name, String spare) {
        this.type = type;
        this.name = name;
        this.spare = spare;
    }

    public static CTable of(String type, String name, int[] values) {
        CTable table = new CTable(type, name, "0");
        Arrays.stream(values).forEach(table::add);
        return table;
    }

    public static CTable of(String name, double[] values) {
        CTable table = new CTable("double", name, "0");
        Arrays.stream(values).forEach(value -> table.add(CText.number(value)));
        return table;
    }

    public static String struct(Object... fields) {
        return Arrays.stream(fields).map(String::valueOf).collect(Collectors.joining(", ", "{", "}"));
    }

    public int size() {
        return rows.size();
    }

    public void add(Object row) {
        rows.add(String.valueOf(row));
    }

    /** The span from {@code first} to the present end. */
    public String since(int first) {
        return struct(first, rows.size());
    }

    @Override
    public String toString() {
        StringBuilder code = new StringBuilder("static const " + type + " " + name + "[] = {");
        int lineStart = -LINE_LENGTH;
        for (int i = 0; i <= rows.size(); i++) {
            String row = i < rows.size() ? rows.get(i) + "," : spare;
            if (code.length() - lineStart + row.length() > LINE_LENGTH || row.length() > LINE_LENGTH / 3) {
                lineStart = code.length();
                code.append("\n   ");
            }
            code.append(' ').append(row);
        }
        return code.append("\n};\n").toString();
    }
}
