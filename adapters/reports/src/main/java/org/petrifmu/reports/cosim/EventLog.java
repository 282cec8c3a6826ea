package org.petrifmu.reports.cosim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.petrifmu.cosim.master.Observer;
import org.petrifmu.cosim.master.ScheduledEvent;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.Variable.Role;
import org.petrifmu.formats.port.Port;
import org.petrifmu.reports.layout.ReportLayout;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.HtmlTable;
import org.petrifmu.reports.page.Page;

/**
 * The table of events: what was injected, and the changes of the watched signals. A signal that changes often is only
 * counted, so that it neither fills the memory nor hides a rare failure.
 */
final class EventLog implements Observer {
    static final int MAX_PER_SIGNAL = 20;
    private static final int MAX_ROWS = 500;

    private enum Origin {
        SIMULATED,
        /** In the step that an injection began. */
        AFTER_INJECTION,
        INJECTED
    }

    private record Entry(double time, Origin origin, String component, String text) {}

    private static final class WatchedSignal {
        final Signal signal;
        final int index;
        final DoubleFunction<String> wording;
        final List<Entry> entries = new ArrayList<>();
        long changes;
        double previous;

        WatchedSignal(Signal signal, int index, DoubleFunction<String> wording) {
            this.signal = signal;
            this.index = index;
            this.wording = wording;
        }
    }

    private final List<Signal> signals;
    private final List<WatchedSignal> watches = new ArrayList<>();
    private final int[] injectors;
    private final boolean[] raised;
    /** The components whose {@code inject} input rose in the last row, and so acts in the step that ends now. */
    private final List<String> justInjected = new ArrayList<>();

    private boolean started;

    EventLog(List<Signal> signals, ReportLayout layout) {
        this.signals = signals;
        Map<Integer, ReportLayout.Band> bands = layout.bands().stream()
                .collect(Collectors.toMap(ReportLayout.Band::signal, band -> band, (first, second) -> first));
        for (int index : layout.events()) {
            Signal signal = signals.get(index);
            Port port = signal.port();
            ReportLayout.Band band = bands.get(index);
            DoubleFunction<String> wording;
            if (port.countsFirings()) {
                wording = count -> port.name().substring("fired.".length()) + " fires";
            } else if (band != null) {
                wording = value -> band.title() + ": " + StateTrack.label(band, value);
            } else {
                wording = value -> port.name() + ": " + (port.format(value) + " " + port.unit()).strip();
            }
            watches.add(new WatchedSignal(signal, index, wording));
        }
        injectors = IntStream.range(0, signals.size())
                .filter(index -> signals.get(index).port().role() == Role.INJECT)
                .toArray();
        raised = new boolean[injectors.length];
    }

    @Override
    public void row(double time, double[] values) {
        for (WatchedSignal watch : watches) {
            double value = values[watch.index];
            boolean changed = started && value != watch.previous && Double.compare(value, watch.previous) != 0;
            if (changed && ++watch.changes <= MAX_PER_SIGNAL) {
                String component = watch.signal.component();
                Origin origin = justInjected.contains(component) ? Origin.AFTER_INJECTION : Origin.SIMULATED;
                boolean several = watch.signal.port().countsFirings() && value - watch.previous > 1;
                String times = several ? " " + Numbers.format(value - watch.previous) + " times" : "";
                watch.entries.add(new Entry(time, origin, component, watch.wording.apply(value) + times));
            }
            watch.previous = value;
        }
        started = true;
        justInjected.clear();
        for (int i = 0; i < injectors.length; i++) {
            boolean high = values[injectors[i]] != 0;
            if (high && !raised[i]) {
                justInjected.add(signals.get(injectors[i]).component());
            }
            raised[i] = high;
        }
    }

    List<Html> render(List<ScheduledEvent> injected) {
        List<Entry> entries = new ArrayList<>();
        List<String> frequent = new ArrayList<>();
        for (WatchedSignal watch : watches) {
            if (watch.changes <= MAX_PER_SIGNAL) {
                entries.addAll(watch.entries);
            } else {
                frequent.add(watch.signal.name() + " (in " + watch.changes + " steps, first at "
                        + Numbers.format(watch.entries.get(0).time()) + " s)");
            }
        }
        for (ScheduledEvent event : injected) {
            Port port = event.target().port();
            String setting = port.name() + " = " + port.format(event.value());
            String text = event.description().isEmpty() ? setting : event.description() + " (" + setting + ")";
            entries.add(new Entry(event.time(), Origin.INJECTED, event.target().component(), text));
        }
        List<Entry> rows = merged(entries);
        List<Html> parts = new ArrayList<>();
        parts.add(rows.isEmpty() ? Page.note("Nothing was injected, and no rare change was seen.") : table(rows));
        if (rows.size() > MAX_ROWS) {
            parts.add(Page.note("The table ends after " + MAX_ROWS + " of " + rows.size() + " rows."));
        }
        if (!frequent.isEmpty()) {
            parts.add(Page.note("Changed too often to list: " + String.join("; ", frequent) + "."));
        }
        parts.add(Page.note("An injected event was ordered by the system file, and says nothing of how likely it is."
                + " A component's reaction shows at the end of the step in which it happened."));
        return parts;
    }

    /** What one component did in one step makes one row. */
    private static List<Entry> merged(List<Entry> entries) {
        entries.sort(Comparator.comparingDouble(Entry::time)
                .thenComparing(Entry::origin)
                .thenComparing(Entry::component));
        List<Entry> rows = new ArrayList<>();
        for (Entry entry : entries) {
            Entry last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
            if (last != null
                    && last.time() == entry.time()
                    && last.origin() == entry.origin()
                    && last.component().equals(entry.component())) {
                String text = last.text() + " · " + entry.text();
                rows.set(rows.size() - 1, new Entry(last.time(), last.origin(), last.component(), text));
            } else {
                rows.add(entry);
            }
        }
        return rows;
    }

    private static Html table(List<Entry> rows) {
        HtmlTable table = new HtmlTable()
                .number("Time (s)")
                .text("Origin")
                .text("Component")
                .text("Event");
        for (Entry row : rows.subList(0, Math.min(MAX_ROWS, rows.size()))) {
            Object origin =
                    switch (row.origin()) {
                        case SIMULATED -> "simulated";
                        case AFTER_INJECTION -> "after injection";
                        case INJECTED -> Page.badge("injected");
                    };
            table.row(Numbers.format(row.time()), origin, row.component(), row.text());
        }
        return table.render();
    }
}
