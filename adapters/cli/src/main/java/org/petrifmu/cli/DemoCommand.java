package org.petrifmu.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.petrifmu.application.demo.Demo;
import org.petrifmu.application.demo.Drive;
import org.petrifmu.cosim.master.ScheduledEvent;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.io.text.JsonOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code petrifmu demo}: the main job, on the bundled hybrid vehicle. */
@Command(
        name = "demo",
        description = "Export a hybrid car's health net as an FMU and drive it in closed loop.",
        footer = {"", "Example:", "  petrifmu demo -o hybrid"})
final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for inputs and results (default: ${DEFAULT-VALUE}).")
    private Path folder = Path.of("petrifmu-demo");

    @Option(names = "--seed", paramLabel = "N", description = "The net's seed (default: ${DEFAULT-VALUE}).")
    private int seed = 1;

    @Option(names = "--force", description = "Overwrite files that were edited since the last demo.")
    private boolean force;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Drive drive = Demo.run(folder, seed, force, warning -> Messages.warning(err, warning));
        if (json) {
            printJson(spec.commandLine().getOut(), drive);
        } else {
            printSummary(spec.commandLine().getOut(), drive);
        }
        return ExitCode.DONE;
    }

    private void printSummary(PrintWriter out, Drive drive) {
        out.println("Coupled the health net's FMU to the vehicle's FMU and drove the NEDC ("
                + Numbers.format(drive.duration()) + " s, seed " + seed + ").");
        out.println();
        for (ScheduledEvent event : drive.injected()) {
            line(out, "Injected at " + Numbers.format(event.time()) + " s", event.description());
        }
        line(out, "Drive unit at the end", drive.driveUnit());
        drive.results().forEach(one -> line(out, one.label(), Numbers.format(one.value(), 4) + " " + one.unit()));
        out.println();
        out.println("Report: " + file(Demo.REPORT));
        out.println("Trace:  " + file(Demo.TRACE));
        out.println("FMUs:   " + file(Demo.HEALTH_FMU) + ", " + file(Demo.VEHICLE_FMU));
        out.println();
        out.println("Edit health.yaml, demo.yaml or the vehicle's sources there, and run your version with");
        out.println("  petrifmu cosim " + quoted(file(Demo.SYSTEM)) + (seed == 1 ? "" : " --seed " + seed)
                + " --report " + quoted(file("edited.html")));
    }

    private static void line(PrintWriter out, String label, String value) {
        out.println(String.format(Locale.ROOT, "  %-29s%s", label, value));
    }

    private String file(String name) {
        return Messages.printable(folder.resolve(name).toString());
    }

    /** So that the suggested command can be pasted into the platform's shell. */
    private String quoted(String path) {
        boolean windows = folder.getFileSystem().getSeparator().equals("\\");
        if (path.matches(windows ? "[\\w.:\\\\-]+" : "[\\w./-]+")) {
            return path;
        }
        return windows ? '"' + path + '"' : "'" + path.replace("'", "'\\''") + "'";
    }

    private void printJson(PrintWriter out, Drive drive) throws IOException {
        try (JsonGenerator document = JsonOutput.to(out)) {
            document.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
            document.writeStartObject();
            document.writeNumberField("seed", seed);
            document.writeNumberField("stop", drive.duration());
            document.writeArrayFieldStart("injected");
            for (ScheduledEvent event : drive.injected()) {
                document.writeStartObject();
                document.writeNumberField("time", event.time());
                document.writeStringField("signal", event.target().name());
                document.writeStringField("description", event.description());
                document.writeEndObject();
            }
            document.writeEndArray();
            document.writeObjectFieldStart("results");
            document.writeStringField("drive", drive.driveUnit());
            for (Drive.Result result : drive.results()) {
                document.writeNumberField(result.key(), result.value());
            }
            document.writeEndObject();
            document.writeObjectFieldStart("files");
            document.writeStringField("system", folder.resolve(Demo.SYSTEM).toString());
            document.writeStringField(
                    "health_fmu", folder.resolve(Demo.HEALTH_FMU).toString());
            document.writeStringField(
                    "vehicle_fmu", folder.resolve(Demo.VEHICLE_FMU).toString());
            document.writeStringField("trace", folder.resolve(Demo.TRACE).toString());
            document.writeStringField("report", folder.resolve(Demo.REPORT).toString());
            document.writeEndObject();
            document.writeEndObject();
        }
        out.println();
    }
}
