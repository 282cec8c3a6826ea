package org.petrifmu.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.analyze.Analysis;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.formats.system.Overrides;
import org.petrifmu.formats.table.TraceSpec;
import org.petrifmu.formats.table.TraceTable;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.io.text.JsonOutput;
import org.petrifmu.reports.drawing.Drawing;
import org.petrifmu.reports.layout.ReportedSystem;
import org.petrifmu.reports.view.NetRecorder;
import org.petrifmu.reports.view.Recording;
import org.petrifmu.reports.view.SystemRecorder;
import org.petrifmu.reports.view.ViewPage;
import org.petrifmu.reports.view.Window;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code petrifmu view}. */
@Command(
        name = "view",
        description = "Draw a net, and play the token game of one run, in one HTML file.",
        footer = {
            "",
            "Times are in the net's unit, or seconds for a system.",
            "",
            "Examples:",
            "  petrifmu view robot_cab -o cab.html --set N=2",
            "  petrifmu view inverter.yaml -o inverter.html --inputs week.csv --repeat",
            "  petrifmu view bench.yaml -o health.html --component health"
        })
final class ViewCommand implements Callable<Integer> {
    private static final int MOST_FIRINGS = 100_000;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "NET|SYSTEM",
            completionCandidates = Choices.ScenarioNames.class,
            description = "A net, a system that holds one, or a scenario's name.")
    private Path file;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "X.html",
            description = "The page to write.")
    private Path output;

    @Option(names = "--component", paramLabel = "NAME", description = "The net to show, if a system has several.")
    private @Nullable String component;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the run (1, or the system's).")
    private @Nullable Integer seed;

    @Option(names = "--from", paramLabel = "TIME", description = "Record from this time on.")
    private @Nullable Double from;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "End the run here (at the end of the trace or system, or the measures' last time).")
    private @Nullable Double until;

    @Option(names = "--firings", paramLabel = "N", description = "The most firings to record (5000). 0 only draws.")
    private int firings = 5000;

    @Option(names = "--relayout", description = "Lay the net out anew, whatever positions its file gives.")
    private boolean relayout;

    @Option(names = "--json", description = "Print the result as one JSON document.")
    private boolean json;

    @Mixin
    private SetOption set;

    @Mixin
    private TraceOptions traceOptions;

    @Override
    public Integer call() throws IOException {
        checkOptions();
        Path model = Scenarios.netOrSystem(file);
        Diagnostics diagnostics = new Diagnostics();
        try {
            if (Analysis.isSystem(model)) {
                viewSystem(model, diagnostics);
            } else {
                viewNet(model, diagnostics);
            }
        } finally {
            Messages.warnings(spec.commandLine().getErr(), diagnostics);
        }
        return ExitCode.DONE;
    }

    private void checkOptions() {
        Diagnostics diagnostics = new Diagnostics();
        if (!output.toString().matches("(?is).*\\.html?")) {
            diagnostics.error(
                    Code.INVALID_OPTION,
                    Location.of("-o"),
                    "",
                    "'" + output + "' must end in .html, or browsers will not show it");
        }
        if (firings < 0 || firings > MOST_FIRINGS) {
            diagnostics.error(
                    Code.INVALID_OPTION,
                    Location.of("--firings"),
                    "",
                    "is " + firings + ", but must be from 0 to " + MOST_FIRINGS);
        }
        if (from != null && !Double.isFinite(from)) {
            diagnostics.error(
                    Code.INVALID_OPTION, Location.of("--from"), "", "is " + from + ", but must be a finite time");
        }
        if (until != null && !Double.isFinite(until)) {
            diagnostics.error(
                    Code.INVALID_OPTION, Location.of("--until"), "", "is " + until + ", but must be a finite time");
        }
        diagnostics.throwIfErrors();
    }

    private void viewNet(Path model, Diagnostics diagnostics) throws IOException {
        if (component != null) {
            throw new BadInputException(
                    Code.INVALID_OPTION, Location.of("--component"), "", "is for a system, but " + file + " is a net");
        }
        Map<String, Text> values = set.overrides();
        LoadedNet loaded = NetFile.loadWithSpec(model, values, diagnostics);
        Net net = loaded.net();
        TraceSpec table = traceOptions.spec();
        List<Path> read = new ArrayList<>(NetFile.filesRead(net));
        read.add(table == null ? model : table.file());
        checkOutput(model, read.stream());
        TraceTable.Binding trace = null;
        double end = NetRecorder.horizon(net, table != null && table.repeat());
        if (table != null) {
            TraceTable rows = TraceTable.read(table, diagnostics);
            // Here the trace sets the length of the run, so the measures are no reason to warn of its end.
            trace = rows.bind(net.asking(List.of(), List.of()), values.keySet(), 0, diagnostics);
            end = table.repeat() || rows.last() == 0
                    ? end
                    : rows.last() / net.timeUnit().seconds();
        }
        Window window = window(0, until != null ? until : from != null && from >= end ? Double.POSITIVE_INFINITY : end);
        Drawing drawing = draw(loaded, model);
        write(drawing, firings == 0 ? null : NetRecorder.record(net, trace, seed == null ? 1 : seed, window));
    }

    private void viewSystem(Path model, Diagnostics diagnostics) throws IOException {
        if (traceOptions.spec() != null) {
            throw new BadInputException(
                    Code.INVALID_OPTION,
                    Location.of("--inputs"),
                    "",
                    "drives a net, but " + file + " is a system; give one of its tables another file with"
                            + " --set COMPONENT.table=FILE");
        }
        try (CoupledSystem system = ReportedSystem.read(
                        model, new Overrides(set.overrides(), seed, null, until), diagnostics)
                .system()) {
            checkOutput(model, system.components().stream().flatMap(Component::files));
            Component member = choose(system);
            Window window = window(system.grid().start(), system.grid().stop());
            Drawing drawing = draw(member.model().loadedNet().orElseThrow(), member.file());
            PrintWriter err = spec.commandLine().getErr();
            write(
                    drawing,
                    firings == 0
                            ? null
                            : SystemRecorder.record(system, member, window, warning -> Messages.warning(err, warning)));
        }
    }

    private Component choose(CoupledSystem system) {
        List<Component> nets = system.components().stream()
                .filter(member -> member.netModel().isPresent())
                .toList();
        List<String> names = nets.stream().map(Component::name).toList();
        if (component == null ? nets.size() == 1 : names.contains(component)) {
            return nets.get(component == null ? 0 : names.indexOf(component));
        }
        String remedy = "an FMU or an expectation has no token game to show; put the net in its place with --set "
                + (component == null ? "COMPONENT" : component) + ".net=FILE";
        if (component == null) {
            throw new BadInputException(
                    Code.INVALID_OPTION,
                    Location.of(file.toString()),
                    "",
                    nets.isEmpty()
                            ? "has no net, and " + remedy
                            : "has several nets; choose with --component among " + String.join(", ", names));
        }
        throw new BadInputException(
                Code.INVALID_OPTION,
                Location.of("--component"),
                "",
                system.components().stream().anyMatch(member -> member.name().equals(component))
                        ? "'" + component + "' is not a net, and " + remedy
                        : "the system has no net '" + component + "'" + Suggestion.hint(component, names));
    }

    private void checkOutput(Path model, Stream<Path> read) {
        Outputs.check(List.of(output), Stream.concat(Stream.of(model), read).toList());
    }

    private Window window(double start, double end) {
        double first = from == null ? start : from;
        if (first < start || (first >= end && (from != null || until != null))) {
            throw new BadInputException(
                    Code.INVALID_OPTION,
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
                    Code.INVALID_OPTION,
                    Location.of(source.toString()),
                    "",
                    "is too large to draw: " + e.getMessage()
                            + "; view one of its subnets, or fewer copies, or give its nodes positions with 'at'");
        }
    }

    private void write(Drawing drawing, @Nullable Recording recording) throws IOException {
        AtomicFile.writeString(output, ViewPage.render(drawing, recording));
        Net net = drawing.net();
        PrintWriter out = spec.commandLine().getOut();
        BadInputException fault = recording == null ? null : recording.error();
        if (json) {
            ObjectNode document = JsonNodeFactory.instance
                    .objectNode()
                    .put("file", output.toString())
                    .put("places", net.places().size())
                    .put("transitions", net.transitions().size());
            document.set("run", recording == null ? null : run(recording));
            out.println(JsonOutput.of(document));
        } else {
            out.println(Messages.printable("Wrote " + output + ": " + net.name()
                    + (recording == null
                            ? "."
                            : ", with " + Numbers.count(recording.firings(), "firing")
                                    + " from " + Numbers.format(recording.start(), 7) + " to "
                                    + Numbers.format(recording.end(), 7) + " " + recording.unit() + ".")));
            if (recording != null) {
                recording.notes().forEach(note -> out.println(Messages.printable(Scenarios.withNames(note))));
            }
        }
        if (fault != null) {
            throw fault;
        }
    }

    private static ObjectNode run(Recording recording) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("firings", recording.firings())
                .put("from", recording.start())
                .put("until", recording.end())
                .put("time_unit", recording.unit())
                .put("complete", !recording.isCut() && recording.error() == null);
    }
}
