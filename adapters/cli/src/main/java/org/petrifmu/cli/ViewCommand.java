package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.view.ViewRequest;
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
            "Times are in the net's unit, or seconds for a system, unless they have a unit, as in 90min.",
            "",
            "Examples:",
            "  petrifmu view robot_cab -o cab.html --set N=2",
            "  petrifmu view inverter.yaml -o inverter.html --inputs week.csv --repeat",
            "  petrifmu view bench.yaml -o health.html --component health"
        })
final class ViewCommand implements Callable<Integer> {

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
    private @Nullable String from;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "End the run here (at the end of the trace or system, or the measures' last time).")
    private @Nullable String until;

    @Option(names = "--firings", paramLabel = "N", description = "The most firings to record (5000). 0 only draws.")
    private @Nullable Integer firings;

    @Option(names = "--relayout", description = "Lay the net out anew, whatever positions its file gives.")
    private boolean relayout;

    @Option(names = "--json", description = "Print the result as one JSON document.")
    private boolean json;

    @Mixin
    private SetOption set;

    @Mixin
    private TraceOptions traceOptions;

    @Override
    public Integer call() {
        ViewRequest request = new ViewRequest(set.appliedTo(file));
        return new Invocation(spec, json)
                .option(output, request::output)
                .option(component, request::component)
                .option(seed, request::seed)
                .option(firings, request::firings)
                .option(from, request::from)
                .option(until, request::until)
                .option(relayout, request::relayout)
                .option(traceOptions.table(), request::inputs)
                .run(request);
    }
}
