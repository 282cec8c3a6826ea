package org.petrifmu.application.view;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.InputTable;
import org.petrifmu.application.JobContext;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.Options;
import org.petrifmu.application.OutputFiles;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.Request;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.table.TraceSpec;
import org.petrifmu.formats.table.TraceTable;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.reports.drawing.Drawing;
import org.petrifmu.reports.view.NetRecorder;
import org.petrifmu.reports.view.Recording;
import org.petrifmu.reports.view.SystemRecorder;
import org.petrifmu.reports.view.ViewPage;
import org.petrifmu.reports.view.Window;

/** Draws a net, and records the token game of one run, in one HTML file. Times are the net's, or a system's seconds. */
public final class ViewRequest extends Request<ViewResult> {
    private static final int MOST_FIRINGS = 100_000;

    private final ModelSource model;
    private @Nullable Path output;
    private @Nullable String component;
    private @Nullable Integer seed;
    private @Nullable Double from;
    private @Nullable Double until;
    private int firings = 5000;
    private boolean relayout;
    private @Nullable InputTable inputs;

    public ViewRequest(ModelSource model) {
        this.model = model;
    }

    public void output(Path file) {
        if (!file.toString().matches("(?is).*\\.html?")) {
            throw RefusedException.option("-o", "'" + file + "' must end in .html, or browsers will not show it");
        }
        output = file;
    }

    /** The net to show, if a system has several. */
    public void component(String name) {
        component = name;
    }

    public void seed(int value) {
        seed = value;
    }

    public void from(double time) {
        from = Options.require("--from", time, Double.isFinite(time), "a finite time");
    }

    public void until(double time) {
        until = Options.require("--until", time, Double.isFinite(time), "a finite time");
    }

    /** With a unit, as in {@code 90 min}, or in the model's. */
    public void from(String time) {
        from(inModelUnit("--from", time));
    }

    public void until(String time) {
        until(inModelUnit("--until", time));
    }

    private double inModelUnit(String flag, String time) {
        return RefusedException.translating(() -> Options.time(flag, time).in(model::unitSeconds));
    }

    /** The most to record; 0 only draws. */
    public void firings(int count) {
        firings = (int)
                Options.require("--firings", count, count >= 0 && count <= MOST_FIRINGS, "from 0 to " + MOST_FIRINGS);
    }

    /** Whether to ignore the positions that the file gives. */
    public void relayout(boolean on) {
        relayout = on;
    }

    public void inputs(InputTable table) {
        inputs = table;
    }

    @Override
    protected boolean isSingleRun() {
        return true;
    }

    @Override
    protected boolean canMove() {
        return true;
    }

    @Override
    protected List<ModelSource> models() {
        return List.of(model);
    }

    @Override
    protected ViewResult execute(JobContext context) throws IOException {
        return model.isSystem() ? viewSystem(context) : viewNet(context);
    }

    private ViewResult viewNet(JobContext context) throws IOException {
        if (component != null) {
            throw new BadInputException(
                    Code.CONFLICT,
                    Location.of("--component"),
                    "",
                    "is for a system, but " + model.name() + " is a net");
        }
        Diagnostics diagnostics = context.diagnostics();
        LoadedNet loaded = model.loadNet(diagnostics);
        Net net = loaded.net();
        TraceSpec table = inputs == null ? null : inputs.spec();
        checkOutput(Stream.concat(
                NetFile.filesRead(net).stream(), Stream.ofNullable(table).map(TraceSpec::file)));
        TraceTable.Binding trace = null;
        double end = NetRecorder.horizon(net, table != null && table.repeat());
        if (table != null) {
            TraceTable rows = TraceTable.read(table, diagnostics);
            // Here the trace sets the length of the run, so the measures are no reason to warn of its end.
            trace = rows.bind(net.asking(List.of(), List.of()), model.values().keySet(), 0, diagnostics);
            end = table.repeat() || rows.last() == 0
                    ? end
                    : rows.last() / net.timeUnit().seconds();
        }
        Window window = window(0, until != null ? until : from != null && from >= end ? Double.POSITIVE_INFINITY : end);
        Drawing drawing = draw(loaded, model.file());
        return write(
                drawing,
                firings == 0 ? null : NetRecorder.record(net, trace, seed == null ? 1 : seed, window),
                context);
    }

    private ViewResult viewSystem(JobContext context) throws IOException {
        if (inputs != null) {
            throw new BadInputException(
                    Code.CONFLICT,
                    Location.of("--inputs"),
                    "",
                    "drives a net, but " + model.name() + " is a system; give one of its tables another file with"
                            + " --set COMPONENT.table=FILE");
        }
        try (CoupledSystem system =
                model.loadSystem(seed, null, until, context.diagnostics()).system()) {
            checkOutput(system.components().stream().flatMap(Component::files));
            Component net = choose(system);
            Window window = window(system.grid().start(), system.grid().stop());
            Drawing drawing = draw(net.model().loadedNet().orElseThrow(), net.file());
            return write(
                    drawing, firings == 0 ? null : SystemRecorder.record(system, net, window, context::warn), context);
        }
    }

    private Component choose(CoupledSystem system) {
        List<Component> nets = system.components().stream()
                .filter(each -> each.model() instanceof NetModel)
                .toList();
        List<String> names = nets.stream().map(Component::name).toList();
        if (component == null ? nets.size() == 1 : names.contains(component)) {
            return nets.get(component == null ? 0 : names.indexOf(component));
        }
        String remedy = "an FMU or an expectation has no token game to show; put the net in its place with --set "
                + (component == null ? "COMPONENT" : component) + ".net=FILE";
        if (component == null) {
            throw new BadInputException(
                    Code.CONFLICT,
                    Location.of(model.name().toString()),
                    "",
                    nets.isEmpty()
                            ? "has no net, and " + remedy
                            : "has several nets; choose with --component among " + String.join(", ", names));
        }
        throw new BadInputException(
                Code.CONFLICT,
                Location.of("--component"),
                "",
                system.components().stream().anyMatch(each -> each.name().equals(component))
                        ? "'" + component + "' is not a net, and " + remedy
                        : "the system has no net '" + component + "'" + Suggestion.hint(component, names));
    }

    private void checkOutput(Stream<Path> read) {
        OutputFiles.check(OutputFiles.of(null, output), Stream.concat(Stream.of(model.file()), read));
    }

    private Window window(double start, double end) {
        double first = from == null ? start : from;
        if (first < start || (first >= end && (from != null || until != null))) {
            throw new BadInputException(
                    Code.CONFLICT,
                    Location.of(from == null ? "--until" : "--from"),
                    "",
                    first < start
                            ? "is " + Numbers.format(first) + ", but the run starts at " + Numbers.format(start)
                            : "leaves nothing to record between " + Numbers.format(first) + " and "
                                    + Numbers.format(end));
        }
        return new Window(first, end, firings);
    }

    private Drawing draw(LoadedNet net, Path source) {
        try {
            return Drawing.of(net, Drawing.Limit.PAGE, !relayout);
        } catch (Drawing.TooLargeException e) {
            throw new BadInputException(
                    Code.LIMIT,
                    Location.of(source.toString()),
                    "",
                    "is too large to draw: " + e.getMessage()
                            + "; view one of its subnets, or fewer copies, or give its nodes positions with 'at'");
        }
    }

    /** A run that has failed is shown up to its failure, and then refused. */
    private ViewResult write(Drawing drawing, @Nullable Recording recording, JobContext context) throws IOException {
        Path file = Objects.requireNonNull(output, "output");
        AtomicFile.writeString(file, ViewPage.render(drawing, recording));
        ViewResult result = context.deliver(ViewResult.of(file, drawing.net(), recording));
        if (recording != null && recording.error() != null) {
            throw recording.error();
        }
        return result;
    }
}
