package org.petrifmu.engine.net;

/** The unit of a net's delays, rates, rewards and measures. */
public enum TimeUnit {
    SECOND("s", 1),
    MINUTE("min", 60),
    HOUR("h", 3600),
    DAY("d", 86400);

    private final String symbol;
    private final double seconds;

    TimeUnit(String symbol, double seconds) {
        this.symbol = symbol;
        this.seconds = seconds;
    }

    public String symbol() {
        return symbol;
    }

    public double seconds() {
        return seconds;
    }
}
