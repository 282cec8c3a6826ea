package org.petrifmu.reports.chart;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.reports.page.Html;

/**
 * Lines, points and shaded ranges over two axes, drawn in the order they are added. A value that an axis cannot show
 * leaves a gap. A series with an empty label stays out of the legend.
 */
public final class Chart {
    private final ChartFrame frame;
    private final Axis horizontal;
    private final Axis vertical;
    private final List<Html> shapes = new ArrayList<>();

    public Chart(String title, Axis horizontal, Axis vertical) {
        this.frame = new ChartFrame(title, horizontal);
        this.horizontal = horizontal;
        this.vertical = vertical;
    }

    public Chart line(String label, Colour colour, double[] x, double[] y) {
        return add("line", label, colour, path(x, y, false));
    }

    /** A line for a demand or a limit. */
    public Chart dashed(String label, Colour colour, double[] x, double[] y) {
        return add("dashed", label, colour, path(x, y, false));
    }

    public Chart points(String label, Colour colour, double[] x, double[] y) {
        return add("points", label, colour, path(x, y, true));
    }

    /** Shades a range such as a confidence band. A bound that is off the scale reaches the chart's edge. */
    public Chart range(String label, Colour colour, double[] x, double[] low, double[] high) {
        StringBuilder path = new StringBuilder();
        for (int k = 0; k < 2 * x.length; k++) {
            int i = k < x.length ? k : 2 * x.length - 1 - k;
            if (Double.isFinite(horizontal.fraction(x[i])) && !Double.isNaN(low[i]) && !Double.isNaN(high[i])) {
                double bound = Math.max(vertical.low(), Math.min(vertical.high(), k < x.length ? high[i] : low[i]));
                path.append(path.isEmpty() ? 'M' : 'L').append(point(x[i], bound));
            }
        }
        return add("range", label, colour, path.toString());
    }

    /** A vertical line, with a label unless that is empty. */
    public Chart marker(double x, String label) {
        frame.marker(x, label);
        return this;
    }

    private Chart add(String shape, String label, Colour colour, String path) {
        frame.legend(shape, colour, label);
        shapes.add(Html.of("<path class=\"{} {}\" d=\"{}\"/>\n", shape, colour.style(), path));
        return this;
    }

    private String path(double[] x, double[] y, boolean apart) {
        StringBuilder path = new StringBuilder();
        boolean joined = false;
        for (int i = 0; i < x.length; i++) {
            boolean shown = Double.isFinite(horizontal.fraction(x[i])) && Double.isFinite(vertical.fraction(y[i]));
            if (shown) {
                // The stroke of length zero shows a point that stands alone.
                path.append(joined ? 'L' : 'M').append(point(x[i], y[i])).append(joined ? "" : "h0");
            }
            joined = shown && !apart;
        }
        return path.toString();
    }

    private String point(double x, double y) {
        return frame.x(x) + " " + ChartFrame.coordinate(1 - vertical.fraction(y));
    }

    public Html render() {
        StringBuilder grid = new StringBuilder();
        List<Html> ticks = new ArrayList<>();
        for (Axis.Tick tick : vertical.ticks()) {
            double down = 1 - vertical.fraction(tick.value());
            grid.append("M0 ").append(ChartFrame.coordinate(down)).append('H').append(ChartFrame.SIZE);
            ticks.add(Html.of("<span class=\"y\" style=\"top:{}%\">{}</span>", ChartFrame.percent(down), tick.label()));
        }
        Html drawing = Html.of("<path class=\"grid\" d=\"{}\"/>\n{}", grid, Html.join(shapes));
        return frame.render("chart", vertical.label(), drawing, Html.join(ticks), true);
    }
}
