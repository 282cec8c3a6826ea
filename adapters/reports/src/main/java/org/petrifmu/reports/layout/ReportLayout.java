package org.petrifmu.reports.layout;

import java.util.List;
import java.util.Map;
import org.petrifmu.reports.chart.Colour;

/**
 * What the report of a co-simulation shows. A signal is named by its position in a row of the run.
 *
 * @param events the signals whose changes the table of events lists
 * @param omitted how many signals were left out for want of room
 */
public record ReportLayout(
        String title, List<Figure> figures, List<Panel> panels, List<Band> bands, List<Integer> events, int omitted) {

    /** A signal shown as {@code gain * value + offset}, which converts its unit. */
    public record Series(String label, int signal, double gain, double offset, boolean dashed) {
        public double show(double value) {
            return gain * value + offset;
        }
    }

    /** Which of a signal's values makes a headline figure. */
    public enum Statistic {
        FINAL,
        MIN,
        MAX
    }

    /** A headline figure. */
    public record Figure(Series series, Statistic statistic, String unit) {}

    /** A chart over time. A bound that is NaN follows the data. */
    public record Panel(String title, String unit, List<Series> series, double min, double max) {}

    /** A strip of states. A value without a colour gets one by its rank. */
    public record Band(String title, int signal, Map<Integer, String> labels, Map<Integer, Colour> colours) {}
}
