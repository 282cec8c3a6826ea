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

    /** Its symbol as a time, or for a negative power as a rate: {@code 1/h}. */
    public String symbol(double power) {
        return power < 0 ? "1/" + symbol : symbol;
    }

    public double seconds() {
        return seconds;
    }
}
