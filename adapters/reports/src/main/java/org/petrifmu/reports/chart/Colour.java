package org.petrifmu.reports.chart;

/** The colours of the style sheet. Series take those that colour-blind readers can tell apart. */
public enum Colour {
    BLUE,
    ORANGE,
    GREEN,
    PURPLE,
    SKY,
    YELLOW,
    RED,
    GREY,
    PALE;

    /** How many series can be told apart by colour. */
    public static final int DISTINCT = 8;

    public static Colour ofSeries(int index) {
        return values()[index % DISTINCT];
    }

    String style() {
        return "c" + ordinal();
    }
}
