package org.petrifmu.reports.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.petrifmu.reports.page.Html;

/** A strip that shows by colour which state held when. However brief a state is, it stays visible. */
public final class BandChart {
    private record Band(double weight, Html shape) {}

    private final ChartFrame frame;
    private final List<Band> bands = new ArrayList<>();

    public BandChart(String title, Axis horizontal) {
        frame = new ChartFrame(title, horizontal);
    }

    /**
     * Adds a state.
     *
     * @param bounds the start and end of each interval in turn
     * @param weight where intervals overlap, the state of less weight lies on top
     */
    public BandChart state(String label, Colour colour, double[] bounds, double weight) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < bounds.length; i += 2) {
            int start = frame.x(bounds[i]);
            path.append('M').append(start).append(" 0H").append(frame.x(bounds[i + 1]));
            path.append('V').append(ChartFrame.SIZE).append('H').append(start).append('Z');
        }
        frame.legend("band", colour, label);
        bands.add(new Band(
                weight,
                Html.of("<path class=\"band {}\" d=\"{}\"><title>{}</title></path>\n", colour.style(), path, label)));
        return this;
    }

    public BandChart marker(double x) {
        frame.marker(x, "");
        return this;
    }

    /** Of stacked strips, only the lowest needs the axis's labels. */
    public Html render(boolean labelled) {
        List<Html> shapes = bands.stream()
                .sorted(Comparator.comparingDouble(Band::weight).reversed())
                .map(Band::shape)
                .toList();
        return frame.render("bands", "", Html.join(shapes), Html.EMPTY, labelled);
    }
}
