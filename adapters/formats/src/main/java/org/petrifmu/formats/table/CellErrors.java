package org.petrifmu.formats.table;

/** What the readers of tables share in their errors about single cells. */
public final class CellErrors {
    /** A column of words would otherwise give an error for each of its rows. */
    public static final int MOST_PER_COLUMN = 5;

    private CellErrors() {}

    public static String found(String cell) {
        return cell.isEmpty() ? "is empty" : "holds '" + cell + "'";
    }
}
