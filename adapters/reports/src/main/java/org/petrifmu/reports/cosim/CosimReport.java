package org.petrifmu.reports.cosim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.Observer;
import org.petrifmu.cosim.master.ScheduledEvent;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.reports.chart.Axis;
import org.petrifmu.reports.chart.BandChart;
import org.petrifmu.reports.chart.Chart;
import org.petrifmu.reports.chart.Colour;
import org.petrifmu.reports.drawing.NetFigure;
import org.petrifmu.reports.layout.ReportLayout;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.Page;

/** Watches one co-simulation, in memory that does not grow with its length, and then renders its report. */
public final class CosimReport implements Observer {
    /** More injections than this get no label on the chart, and ten times as many no line. */
    private static final int MAX_LABELLED = 3;

    private static final int MAX_WARNINGS = 50;

    private final CoupledSystem system;
    private final ReportLayout layout;
    private final Map<Integer, MinMaxDecimator> envelopes = new TreeMap<>();
    private final List<StateTrack> tracks;
    private final EventLog events;
    private final List<Observer> recorders = new ArrayList<>();
    private final List<Html> warningNotes = new ArrayList<>();
    private long warningCount;
    private double end;

    /** The warnings are those from loading the system. */
    public CosimReport(CoupledSystem system, ReportLayout layout, List<Diagnostic> warnings) {
        this.system = system;
        this.layout = layout;
        List<Signal> signals = system.signals();
        Stream.concat(
                        layout.figures().stream().map(ReportLayout.Figure::series),
                        layout.panels().stream().flatMap(panel -> panel.series().stream()))
                .forEach(series -> envelopes.computeIfAbsent(series.signal(), signal -> new MinMaxDecimator()));
        envelopes.forEach((signal, envelope) -> recorders.add((time, values) -> envelope.add(time, values[signal])));
        tracks = layout.bands().stream().map(StateTrack::new).toList();
        events = new EventLog(signals, layout);
        recorders.addAll(tracks);
        recorders.add(events);
        end = system.grid().start();
        warnings.forEach(this::warn);
    }

    public void warn(Diagnostic warning) {
        if (++warningCount <= MAX_WARNINGS) {
            warningNotes.add(Page.note(Scenarios.withNames(warning.toString())));
        }
    }

    @Override
    public void row(double time, double[] values) {
        end = time;
        for (Observer recorder : recorders) {
            recorder.row(time, values);
        }
    }

    private void addFigures(Page page) {
        for (ReportLayout.Figure figure : layout.figures()) {
            MinMaxDecimator envelope = envelope(figure.series());
            double value =
                    switch (figure.statistic()) {
                        case FINAL -> envelope.last();
                        case MIN -> envelope.min();
                        case MAX -> envelope.max();
                    };
            page.figure(
                    figure.series().label(), Numbers.format(figure.series().show(value), 4), unitSymbol(figure.unit()));
        }
    }

    public String render() {
        return render(system.nets());
    }

    /** Draws these nets, for a caller that knows what the system's FMUs were made from. */
    public String render(Map<String, LoadedNet> nets) {
        Page page = new Page("Co-simulation report", layout.title(), system.description());
        addFigures(page);
        List<Html> cautions = new ArrayList<>();
        if (end < system.grid().stop() - system.grid().rounding()) {
            cautions.add(Page.note("The run ended at " + Numbers.format(end) + " s, before its stop time."));
        }
        cautions.addAll(warningNotes);
        if (warningCount > MAX_WARNINGS) {
            cautions.add(Page.note((warningCount - MAX_WARNINGS) + " more warnings are not shown."));
        }
        if (!cautions.isEmpty()) {
            page.section("Warnings", cautions);
        }
        List<ScheduledEvent> injected =
                system.events().stream().filter(event -> event.time() <= end).toList();
        page.section("Signals and states", charts(injected)).section("Events", events.render(injected));
        NetFigure.addTo(page, nets);
        return page.section("Settings", SettingsTables.of(system)).render();
    }

    /** The first panel, then the bands, then the other panels: the states lie beside what matters most. */
    private List<Html> charts(List<ScheduledEvent> injected) {
        Axis time = Axis.linear("Time (s)", system.grid().start(), end);
        List<ScheduledEvent> marked = injected.size() <= 10 * MAX_LABELLED ? injected : List.of();
        List<Html> parts = new ArrayList<>();
        for (ReportLayout.Panel panel : layout.panels()) {
            Chart chart = chart(panel, time);
            boolean labelled = parts.isEmpty() && marked.size() <= MAX_LABELLED;
            marked.forEach(event -> chart.marker(event.time(), labelled ? label(event) : ""));
            parts.add(chart.render());
        }
        List<Html> bands = new ArrayList<>();
        for (StateTrack track : tracks) {
            BandChart chart = track.chart(time, end);
            marked.forEach(event -> chart.marker(event.time()));
            bands.add(chart.render(bands.size() == tracks.size() - 1));
        }
        parts.addAll(Math.min(1, parts.size()), bands);
        parts.add(Page.note((marked.isEmpty() ? "" : "Upright red lines mark injected events. ")
                + "Long signals are thinned for drawing, with every peak and every brief state kept."
                + (layout.omitted() == 0
                        ? ""
                        : " There was no room for " + layout.omitted()
                                + " more signals; the system file's report section can choose among them.")));
        return parts;
    }

    private static String label(ScheduledEvent event) {
        String text = event.description().isEmpty() ? event.target().port().name() : event.description();
        return "Injected: " + text;
    }

    private Chart chart(ReportLayout.Panel panel, Axis time) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (ReportLayout.Series series : panel.series()) {
            low = Math.min(low, series.show(envelope(series).min()));
            high = Math.max(high, series.show(envelope(series).max()));
        }
        low = Double.isNaN(panel.min()) ? low : panel.min();
        high = Double.isNaN(panel.max()) ? high : panel.max();
        boolean fixed = !Double.isNaN(panel.min()) && !Double.isNaN(panel.max());
        String unit = unitSymbol(panel.unit());
        Chart chart =
                new Chart(panel.title(), time, fixed ? Axis.linear(unit, low, high) : Axis.around(unit, low, high));
        int solid = 0;
        for (ReportLayout.Series series : panel.series()) {
            MinMaxDecimator.Samples curve = envelope(series).samples();
            double[] values = Arrays.stream(curve.values()).map(series::show).toArray();
            String label = panel.series().size() == 1 ? "" : series.label();
            if (series.dashed()) {
                boolean alone = panel.series().stream()
                                .filter(ReportLayout.Series::dashed)
                                .count()
                        == 1;
                chart.dashed(label, alone ? Colour.GREY : Colour.ofSeries(solid++), curve.times(), values);
            } else {
                chart.line(label, Colour.ofSeries(solid++), curve.times(), values);
            }
        }
        return chart;
    }

    private MinMaxDecimator envelope(ReportLayout.Series series) {
        return Objects.requireNonNull(envelopes.get(series.signal()));
    }

    private static String unitSymbol(String unit) {
        return unit.equals("1") ? "" : unit.equals("degC") ? "°C" : unit;
    }
}
