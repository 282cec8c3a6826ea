package org.petrifmu.reports.cosim;

import java.util.Map;
import java.util.TreeMap;
import org.petrifmu.cosim.master.Observer;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.reports.chart.Axis;
import org.petrifmu.reports.chart.BandChart;
import org.petrifmu.reports.chart.Colour;
import org.petrifmu.reports.layout.ReportLayout;

/** Records which state a signal was in when, for one band. A value holds from its row to the next. */
final class StateTrack implements Observer {
    private static final int MAX_STATES = 32;
    /** The state that stands for all values beyond the first few. */
    private static final double OTHER = Double.NaN;

    private final ReportLayout.Band band;
    private final Map<Double, SojournIntervals> states = new TreeMap<>();
    private boolean started;
    private double value;
    private double since;

    StateTrack(ReportLayout.Band band) {
        this.band = band;
    }

    static String label(ReportLayout.Band band, double value) {
        String name = value == (int) value ? band.labels().get((int) value) : null;
        return name != null ? name : Double.isNaN(value) ? "other" : Numbers.format(value, 6);
    }

    @Override
    public void row(double time, double[] values) {
        double next = values[band.signal()] + 0.0; // makes -0 into 0
        if (!started || Double.compare(next, value) != 0) {
            endSojourn(time);
            value = next;
            since = time;
            started = true;
        }
    }

    private void endSojourn(double time) {
        if (started) {
            double state = states.size() < MAX_STATES || states.containsKey(value) ? value : OTHER;
            states.computeIfAbsent(state, key -> new SojournIntervals()).add(since, time);
            since = time;
        }
    }

    BandChart chart(Axis axis, double end) {
        endSojourn(end);
        double span =
                states.values().stream().mapToDouble(SojournIntervals::total).sum();
        BandChart chart = new BandChart(band.title(), axis);
        int rank = 0;
        for (Map.Entry<Double, SojournIntervals> entry : states.entrySet()) {
            double state = entry.getKey();
            SojournIntervals stays = entry.getValue();
            Colour byRank = Colour.ofSeries(rank++);
            Colour colour = state == (int) state ? band.colours().getOrDefault((int) state, byRank) : byRank;
            String share = span > 0 ? " " + percent(stays.total() / span) : "";
            chart.state(label(band, state) + share, colour, stays.bounds(), stays.total());
        }
        return chart;
    }

    /** Never rounds up to 100 % a state that did not hold throughout. */
    private static String percent(double share) {
        return (share < 1 && share > 0.9995 ? "over 99.9" : Numbers.format(100 * share, 3)) + " %";
    }
}
