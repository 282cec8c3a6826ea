package org.petrifmu.reports.chart;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.reports.page.Html;

/** Estimates of one quantity with their intervals, one above the other on a common axis. */
public final class IntervalChart {
    private record Entry(Colour colour, double value, double low, double high) {}

    /** The chart's width in characters of a label, where two charts just fit side by side. */
    private static final int NARROWEST = 48;

    private final ChartFrame frame;
    private final Axis axis;
    private final List<Entry> entries = new ArrayList<>();

    public IntervalChart(String title, Axis axis) {
        frame = new ChartFrame(title, axis.thinned(NARROWEST));
        this.axis = axis;
    }

    /** A bound that is off the scale reaches the chart's edge. An empty label stays out of the legend. */
    public IntervalChart estimate(String label, Colour colour, double value, double low, double high) {
        frame.legend("points", colour, label);
        entries.add(new Entry(colour, value, Math.max(axis.low(), low), Math.min(axis.high(), high)));
        return this;
    }

    public Html render(String unit) {
        List<Html> shapes = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            int y = ChartFrame.coordinate((i + 0.5) / entries.size());
            if (Double.isFinite(axis.fraction(entry.value()))) {
                shapes.add(Html.of(
                        "<path class=\"span {}\" d=\"M{} {}H{}\"/><path class=\"points {}\" d=\"M{} {}h0\"/>\n",
                        entry.colour().style(),
                        frame.x(entry.low()),
                        y,
                        frame.x(entry.high()),
                        entry.colour().style(),
                        frame.x(entry.value()),
                        y));
            }
        }
        return frame.render("intervals", unit, Html.join(shapes), Html.EMPTY, true);
    }
}
