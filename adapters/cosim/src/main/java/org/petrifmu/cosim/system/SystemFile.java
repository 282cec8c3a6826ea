package org.petrifmu.cosim.system;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.fmu.ExpectationModel;
import org.petrifmu.cosim.fmu.FmuModel;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.EarlyReturn;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ScheduledEvent;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.cosim.ssp.SspFile;
import org.petrifmu.cosim.table.TableLoader;
import org.petrifmu.cosim.table.TableModel;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.netfile.NetPath;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.table.TableSpec;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;

/** Loads a system file, or an SSP archive or SSD file, with all its components, and checks it. */
public final class SystemFile {
    static final List<String> KEYS = List.of(
            "$schema",
            "format",
            "name",
            "description",
            "start",
            "step",
            "stop",
            "seed",
            "components",
            "connections",
            "events",
            "measures",
            "report");

    /** The section {@code report}, null if there is none, with what its reader has to know of the system. */
    public record ReportSection(
            Document document,
            @Nullable Node node,
            String system,
            List<Signal> signals,
            List<Connection> connections) {}

    private final Path file;
    private final Overrides overrides;
    private final Diagnostics diagnostics;
    private final Document document;
    private final Fields root;
    private final Directory directory;
    private final @Nullable SspFile ssp;

    private SystemFile(Path file, @Nullable SspFile ssp, Overrides overrides, Diagnostics diagnostics) {
        this.ssp = ssp;
        this.file = file;
        this.overrides = overrides;
        this.diagnostics = diagnostics;
        document = ssp == null
                ? Document.read(file, diagnostics)
                : Document.of(ssp.translate(overrides.step() == null, overrides.stop() == null), diagnostics);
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
        directory = new Directory(diagnostics);
    }

    /** Throws all errors at once, as a {@link BadInputException}. Warnings are left in the diagnostics. */
    public static CoupledSystem load(Path file, Overrides overrides, Diagnostics diagnostics) {
        return load(file, overrides, diagnostics, section -> {});
    }

    /** The same with a reader of the section {@code report}, whose errors come together with all others. */
    public static CoupledSystem load(
            Path file, Overrides overrides, Diagnostics diagnostics, Consumer<ReportSection> reportReader) {
        try (SspFile ssp = SspFile.isOne(file) ? SspFile.open(file, diagnostics) : null) {
            SystemFile reader = new SystemFile(file, ssp, overrides, diagnostics);
            try {
                return reader.read(reportReader);
            } catch (RuntimeException | Error e) {
                reader.directory.closeModels();
                throw e;
            }
        }
    }

    private CoupledSystem read(Consumer<ReportSection> reportReader) {
        root.checkFormat();
        TimeGrid grid = grid();
        int seed = seed();
        List<Declaration> declarations = declarations();
        List<Link> links = Link.readAll(document, root.items("connections"), diagnostics);
        // Tables come last, since their columns take the types of the inputs that they feed.
        declarations.stream().filter(one -> !one.isTable()).forEach(one -> load(one, () -> model(one)));
        declarations.stream().filter(Declaration::isTable).forEach(one -> load(one, () -> table(one, links, grid)));
        List<Component> components =
                new StartValues(directory, seed, overrides.seed() != null, diagnostics).components(declarations);
        Wiring wiring = new Wiring(components, links, directory, diagnostics);
        // Without a grid, one on which no time is out of place still lets the events' names be checked.
        TimeGrid times = grid != null ? grid : new TimeGrid(-0x1p32, 0x1p-20, 0x1p32);
        List<ScheduledEvent> events =
                new EventReader(document, directory, components, wiring, times, diagnostics).read(root.items("events"));
        components.forEach(component -> checkLastStep(component, times));
        EarlyReturn.leaders(components, diagnostics::warning);
        Map<String, Text> measures = measures();
        String written = root.string("name");
        String name = written.isEmpty() ? String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") : written;
        String description = root.string("description");
        // The signals of a component that did not load would all seem misspelt.
        Node report = components.size() == root.entries("components").size() ? root.node("report") : null;
        reportReader.accept(
                new ReportSection(document, report, name, CoupledSystem.signalsOf(components), wiring.connections()));
        diagnostics.throwIfErrors();
        return new CoupledSystem(name, description, times, seed, components, wiring.connections(), events, measures);
    }

    private @Nullable TimeGrid grid() {
        double start = new Scalars(diagnostics).number(root.text("start"), "start", 0);
        double step = seconds("step", overrides.step(), 0, "positive");
        double stop = seconds("stop", overrides.stop(), start, "after the start, " + Numbers.format(start) + " s");
        if (!Double.isFinite(stop - start + step)) {
            return null;
        }
        TimeGrid grid = new TimeGrid(start, step, stop);
        if (step < 16 * grid.rounding()) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    where("step", overrides.step()),
                    "step",
                    "is lost in the rounding of times as large as " + Numbers.format(Math.max(-start, stop)) + " s");
            return null;
        }
        return grid;
    }

    private double seconds(String key, @Nullable Double override, double above, String rule) {
        double value =
                override != null ? override : new Scalars(diagnostics).number(root.required(key), key, Double.NaN);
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

    private List<Declaration> declarations() {
        List<Node.Entry> entries = root.entries("components");
        if (root.require("components") && entries.isEmpty() && !diagnostics.hasErrors()) {
            diagnostics.error(
                    Code.MISSING,
                    where("components", null),
                    "components",
                    "is empty; add one, as in 'a: {fmu: a.fmu}'");
        }
        List<Declaration> declarations = new ArrayList<>();
        for (Node.Entry entry : entries) {
            directory.declare(entry.key().value());
            Declaration declaration = Declaration.read(document, entry, file, overrides.values(), diagnostics);
            if (declaration != null) {
                declarations.add(declaration);
            }
        }
        overrides.values().forEach((name, value) -> directory.checkComponent(new Text(name, value.location()), ""));
        return declarations;
    }

    private void load(Declaration declared, Supplier<Model> loader) {
        if ((ssp == null || declared.swapped())
                && !Files.exists(NetPath.of(declared.file()).file())) {
            String base = declared.swapped() ? "the working directory" : "the system file";
            diagnostics.error(
                    Code.FILE_ACCESS,
                    declared.source().location(),
                    declared.element(),
                    "there is no file " + declared.file() + " (paths are relative to " + base + ")");
            return;
        }
        try {
            directory.add(declared.name().value(), loader.get());
        } catch (BadInputException e) {
            diagnostics.errors(e.errors());
        }
    }

    private Model model(Declaration declared) {
        if (declared.expectation()) {
            return ExpectationModel.load(declared.file(), StartValues.given(declared), diagnostics);
        }
        if (!declared.kind().equals("fmu")) {
            return NetLoader.load(declared.file(), StartValues.given(declared), diagnostics);
        }
        FmuModel fmu = ssp == null || declared.swapped()
                ? FmuModel.load(declared.file())
                : ssp.model(declared.name().value());
        if (!fmu.leftOut().isEmpty()) {
            diagnostics.warning(
                    Code.IGNORED,
                    declared.name().location(),
                    declared.element(),
                    "strings, binaries, clocks and clocked variables are neither connected nor recorded: "
                            + String.join(", ", fmu.leftOut()));
        }
        return declared.earlyReturn() ? fmu : fmu.withoutEarlyReturn();
    }

    private TableModel table(Declaration declared, List<Link> links, @Nullable TimeGrid grid) {
        String prefix = declared.name().value() + ".";
        Map<String, @Nullable Port> fed = new LinkedHashMap<>();
        for (Link link : links) {
            if (link.from().value().startsWith(prefix)) {
                String column = link.from().value().substring(prefix.length());
                Directory.Address input = directory.peek(link.to().value());
                Port known = fed.get(column);
                if (known == null || known.type() == ValueType.REAL) {
                    fed.put(column, input == null ? known : typeFor(input.port(), link));
                }
            }
        }
        TableSpec spec = TableSettings.read(document, declared, diagnostics);
        TableModel table = TableLoader.load(spec, fed, diagnostics);
        if (grid != null) {
            TableSettings.checkSpan(declared, spec, table, grid, diagnostics);
        }
        return table;
    }

    /** Scaled on its way, a column's numbers are not those of the input's named values. */
    private static Port typeFor(Port input, Link link) {
        return link.gain() == 1 && link.offset() == 0 ? input : Port.output("", input.type(), "", "", Map.of());
    }

    private void checkLastStep(Component component, TimeGrid grid) {
        if (!component.model().canVaryStep() && !grid.isRegular(grid.stop())) {
            diagnostics.error(
                    Code.CONFLICT,
                    component.location(),
                    "component '" + component.name() + "'",
                    "cannot take the shorter step that would end the run; let it stop at a multiple of the step");
        }
    }

    private Map<String, Text> measures() {
        Map<String, Text> measures = new LinkedHashMap<>();
        for (Node.Entry entry : root.entries("measures")) {
            Text text =
                    document.expression(entry.value(), "measure '" + entry.key().value() + "'");
            if (text != null) {
                measures.put(entry.key().value(), text);
            }
        }
        return Collections.unmodifiableMap(measures);
    }
}
