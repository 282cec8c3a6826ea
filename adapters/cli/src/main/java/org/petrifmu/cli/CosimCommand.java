package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.cosim.CosimRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code petrifmu cosim}: one coupled run. */
@Command(
        name = "cosim",
        description = "Run a system of FMUs, nets and tables once.",
        footer = {
            "",
            "--set takes COMPONENT.NAME=VALUE. The names table, fmu and net replace a file.",
            "",
            "Examples:",
            "  petrifmu cosim bench.yaml -o trace.csv --seed 7 --set vehicle.mass=1800",
            "  petrifmu cosim bench.yaml --set cycle.table=wltc.csv --stop 1800",
            "  petrifmu cosim plant.fmu --set mass=1800 --inputs demand.csv -o trace.csv"
        })
final class CosimCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "SYSTEM",
            completionCandidates = Choices.ScenarioNames.class,
            description = "The system: YAML, JSON, SSD or SSP, one FMU, or a scenario's name.")
    private Path file;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "TRACE.csv",
            description = "Write every signal at every step.")
    private @Nullable Path trace;

    @Option(names = "--report", paramLabel = "X.html", description = "Write a report with charts and events.")
    private @Nullable Path page;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every net and every FMU made from one.")
    private @Nullable Integer seed;

    @Option(
            names = "--step",
            paramLabel = "TIME",
            description = "Replace the file's communication step: seconds, or as in 10ms.")
    private @Nullable String step;

    @Option(
            names = "--stop",
            paramLabel = "TIME",
            description = "Replace the file's stop time: seconds, or as in 8000h.")
    private @Nullable String stop;

    @Option(
            names = "--step-timeout",
            paramLabel = "SECONDS",
            description = "End the run if an FMU's call takes longer. Default: 30 for a step.")
    private @Nullable String stepTimeout;

    @Option(
            names = "--inputs",
            paramLabel = "TABLE.csv",
            description = "Drive a lone FMU's inputs from the columns of their names.")
    private @Nullable Path inputs;

    @Option(names = "--realtime", description = "Keep to the wall clock, and report overruns and the worst step.")
    private boolean realtime;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    @Mixin
    private SetOption set;

    @Override
    public Integer call() {
        CosimRequest request = new CosimRequest(set.appliedTo(file));
        return new Invocation(spec, json)
                .option(trace, request::trace)
                .option(page, request::report)
                .option(seed, request::seed)
                .option(step, request::step)
                .option(stop, request::stop)
                .option(stepTimeout, request::stepTimeout)
                .option(inputs, request::inputs)
                .option(realtime, request::realTime)
                .run(request);
    }
}
