package org.petrifmu.formats.system;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.ssp.FmuLoader;
import org.petrifmu.formats.ssp.SspFile;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.text.InputFiles;

/**
 * Reads a system file into a {@link SystemSpec}. It throws only if the file cannot be read as a system at all. Other
 * errors are left in the diagnostics, to be thrown together with those found in loading the components.
 */
public final class SystemReader {
    static final List<String> KEYS = List.of(
            "$schema",
            "format",
            "name",
            "description",
            "start",
            "step",
            "stop",
            "period",
            "seed",
            "stop_when",
            "parameters",
            "components",
            "connections",
            "events",
            "measures",
            "report");

    static final List<String> MEASURE_KEYS = List.of("value", "as", "unit", "description");

    private final Path file;
    private final Document document;
    private final Overrides overrides;
    private final Diagnostics diagnostics;
    private final Fields root;

    private SystemReader(Path file, Document document, Overrides overrides, Diagnostics diagnostics) {
        this.file = file;
        this.document = document;
        this.overrides = overrides;
        this.diagnostics = diagnostics;
        if (document.entries(document.root(), "").stream()
                .anyMatch(entry -> entry.key().value().equals("places"))) {
            throw new BadInputException(
                    Code.CONFLICT,
                    Location.of(file.toString()),
                    "",
                    "this is a net, not a system; name it in a system file, as in 'components: {health: {net: "
                            + file.getFileName() + "}}'");
        }
        root = document.fields(document.root(), "", KEYS);
    }

    /** Reads YAML or JSON. */
    public static SystemSpec read(Path file, Overrides overrides, Diagnostics diagnostics) {
        return new SystemReader(file, Document.read(file, diagnostics), overrides, diagnostics)
                .read((component, source) -> InputFiles.beside(file, source));
    }

    /** Reads SSP. The files of an archive's components exist until it is closed. */
    public static SystemSpec read(SspFile ssp, FmuLoader fmus, Overrides overrides, Diagnostics diagnostics) {
        Node tree = ssp.translate(fmus, overrides.step() == null, overrides.stop() == null);
        return new SystemReader(ssp.file(), Document.of(tree, diagnostics), overrides, diagnostics)
                .read((component, source) -> ssp.fileOf(component));
    }

    /** Reads a system that was put together for this file. Its paths are relative to the working directory. */
    public static SystemSpec read(Path file, Node tree, Overrides overrides, Diagnostics diagnostics) {
        return new SystemReader(file, Document.of(tree, diagnostics), overrides, diagnostics)
                .read((component, source) -> Path.of(source));
    }

    private SystemSpec read(ComponentReader.Locator locator) {
        root.checkFormat();
        SystemSpec.Times times = times();
        int seed = seed();
        SystemParameters parameters = new SystemParameters(
                NetFile.parameters(document, root.entries("parameters"), diagnostics),
                overrides,
                seed,
                Location.of(file.toString()),
                diagnostics);
        List<Node.Entry> entries =
                componentEntries().stream().map(parameters::bind).toList();
        Node stopWhen = root.node("stop_when");
        ComponentReader components = new ComponentReader(document, locator, parameters.bind(overrides), diagnostics);
        String name = root.string("name");
        SystemSpec spec = new SystemSpec(
                name.isEmpty() ? String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") : name,
                root.string("description"),
                times,
                period(),
                seed,
                entries.stream().map(entry -> entry.key().value()).toList(),
                entries.stream().map(components::read).filter(Objects::nonNull).toList(),
                ConnectionSpec.readAll(document, root.items("connections"), parameters, diagnostics),
                root.items("events").stream()
                        .map(item -> EventSpec.read(document, item, diagnostics))
                        .toList(),
                measures(),
                parameters,
                stopWhen == null ? null : document.expression(stopWhen, "stop_when"),
                new SystemSpec.Report(document, root.node("report")));
        parameters.warnOfUnused();
        return spec;
    }

    private SystemSpec.@Nullable Times times() {
        double start = new Scalars(diagnostics).seconds(root.text("start"), "start", 0);
        double step = seconds("step", overrides.step(), 0, "positive");
        double stop = seconds("stop", overrides.stop(), start, "after the start, " + Numbers.format(start) + " s");
        return Double.isFinite(stop - start + step)
                ? new SystemSpec.Times(start, step, stop, where("step", overrides.step()))
                : null;
    }

    private OptionalDouble period() {
        return root.node("period") == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(seconds("period", null, 0, "positive"));
    }

    private double seconds(String key, @Nullable Double override, double above, String rule) {
        double value =
                override != null ? override : new Scalars(diagnostics).seconds(root.required(key), key, Double.NaN);
        if (value <= above || (override != null && !Double.isFinite(value))) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    where(key, override),
                    key,
                    "must be finite and " + rule + ", but is " + Numbers.format(value));
            return Double.NaN;
        }
        return value;
    }

    private Location where(String key, @Nullable Double override) {
        Node node = root.node(key);
        return override != null || node == null ? Location.of("--" + key) : node.location();
    }

    private int seed() {
        Text text = root.text("seed");
        Port whole = Port.output("seed", ValueType.INTEGER, "", "", Map.of());
        int written = text == null ? 1 : (int) new Scalars(diagnostics).value(whole, text, "seed");
        return overrides.seed() != null ? overrides.seed() : written;
    }

    private List<Node.Entry> componentEntries() {
        List<Node.Entry> entries = root.entries("components");
        if (root.require("components") && entries.isEmpty() && !diagnostics.hasErrors()) {
            diagnostics.error(
                    Code.MISSING,
                    where("components", null),
                    "components",
                    "is empty; add one, as in 'a: {fmu: a.fmu}'");
        }
        return entries;
    }

    private List<NetSpec.Definition> measures() {
        return root.entries("measures").stream()
                .map(this::measure)
                .filter(Objects::nonNull)
                .toList();
    }

    private NetSpec.@Nullable Definition measure(Node.Entry entry) {
        String element = "measure '" + entry.key().value() + "'";
        if (!(entry.value() instanceof Node.Mapping)) {
            Text text = document.expression(entry.value(), element);
            return text == null ? null : new NetSpec.Definition(entry.key(), text, "", "");
        }
        Fields fields = document.fields(entry.value(), element, MEASURE_KEYS);
        Node value = fields.require("value") ? fields.node("value") : null;
        Text text = value == null ? null : document.expression(value, element);
        return text == null
                ? null
                : new NetSpec.Definition(
                        entry.key(), text, fields.string("unit"), fields.string("description"), fields.text("as"));
    }
}
