package org.petrifmu.application.demo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.petrifmu.application.JobResult;
import org.petrifmu.cosim.master.ScheduledEvent;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.io.text.JsonOutput;

/** What the demo has found, and where its files are. */
public record DemoResult(Path folder, int seed, DemoSummary drive) implements JobResult {
    @Override
    public List<String> lines() {
        List<String> out = new ArrayList<>();
        out.add("Coupled the health net's FMU to the vehicle's FMU and drove the NEDC ("
                + Numbers.format(drive.duration()) + " s, seed " + seed + ").");
        out.add("");
        for (ScheduledEvent event : drive.injected()) {
            line(out, "Injected at " + Numbers.format(event.time()) + " s", event.description());
        }
        line(out, "Drive unit at the end", drive.driveUnit());
        drive.results().forEach(one -> line(out, one.label(), Numbers.format(one.value(), 4) + " " + one.unit()));
        out.add("");
        out.add("Report: " + file(Demo.REPORT));
        out.add("Trace:  " + file(Demo.TRACE));
        out.add("FMUs:   " + file(Demo.HEALTH_FMU) + ", " + file(Demo.VEHICLE_FMU));
        out.add("");
        out.add("Edit health.yaml, demo.yaml or the vehicle's sources there, and run your version with");
        out.add("  petrifmu cosim " + quoted(file(Demo.SYSTEM)) + (seed == 1 ? "" : " --seed " + seed) + " --report "
                + quoted(file("edited.html")));
        return out;
    }

    private static void line(List<String> out, String label, String value) {
        out.add(String.format(Locale.ROOT, "  %-29s%s", label, value));
    }

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    /** So that the suggested command can be pasted into the platform's shell. */
    private String quoted(String path) {
        boolean windows = folder.getFileSystem().getSeparator().equals("\\");
        if (path.matches(windows ? "[\\w.:\\\\-]+" : "[\\w./-]+")) {
            return path;
        }
        return windows ? '"' + path + '"' : "'" + path.replace("'", "'\\''") + "'";
    }

    @Override
    public String json() {
        return JsonOutput.written(document -> {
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
            for (DemoSummary.Result result : drive.results()) {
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
        });
    }
}
