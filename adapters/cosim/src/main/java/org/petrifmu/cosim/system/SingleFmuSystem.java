package org.petrifmu.cosim.system;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.petrifmu.cosim.fmu.DefaultExperiment;
import org.petrifmu.cosim.fmu.FmuModel;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.Overrides;
import org.petrifmu.formats.system.SystemReader;
import org.petrifmu.formats.system.SystemSpec;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.table.CsvFile;
import org.petrifmu.io.text.DecimalMark;

/**
 * The system that an FMU stands for when it is given alone: its default experiment, with its inputs at their start values or
 * driven by a table. The one component is called after the file.
 */
public final class SingleFmuSystem {
    /** The override that names the table of inputs. */
    public static final String TABLE = "inputs.table";

    private static final String TABLE_NAME = "inputs";

    /** Where the FMU proposes no step, the run has from this many to 2.5 times as many. */
    private static final int LEAST_STEPS = 500;

    private final Path file;
    private final Location location;
    private final String name;
    private final FmuModel fmu;
    private final Overrides given;
    private final Diagnostics diagnostics;

    SingleFmuSystem(Path file, Overrides given, ModelLoader models, Diagnostics diagnostics) {
        this.file = file;
        this.given = given;
        this.diagnostics = diagnostics;
        location = Location.of(file.toString());
        String stem = String.valueOf(file.toAbsolutePath().normalize().getFileName())
                .replaceFirst("(?i)\\.fmu$", "")
                .replaceAll("[^\\p{L}\\p{N}_]", "_");
        name = stem.matches("[\\p{L}_].*") && !stem.equals(TABLE_NAME) ? stem : "_" + stem;
        if (!Files.exists(file)) {
            throw new BadInputException(Code.FILE_ACCESS, location, "", "there is no such file");
        }
        Text chosen = given.values().getOrDefault("interface", given.values().get(name + ".interface"));
        fmu = models.preload(name, file, location, chosen == null ? "" : chosen.value());
    }

    /** The given ones, each with the component's name before it. */
    Overrides overrides() {
        Map<String, Text> values = new LinkedHashMap<>();
        given.values().forEach((key, value) -> {
            boolean isVariable = fmu.textVariables().contains(key)
                    || fmu.ports().stream().anyMatch(port -> port.name().equals(key));
            boolean complete = key.startsWith(name + ".")
                    || (key.startsWith(TABLE_NAME + ".") && given.values().containsKey(TABLE));
            values.put(complete && !isVariable ? key : name + "." + key, value);
        });
        values.remove(TABLE);
        return given.withValues(values);
    }

    SystemSpec spec() {
        DefaultExperiment experiment = fmu.defaultExperiment();
        double start = Double.isNaN(experiment.start()) ? 0 : experiment.start();
        double stop = Objects.requireNonNullElse(
                given.stop(),
                experiment.stop() > start && Double.isFinite(experiment.stop()) ? experiment.stop() : start + 1);
        List<Node.Entry> keys = new ArrayList<>(List.of(entry("fmu", file.toString()), entry("inputs", "start")));
        if (fmu.portsOf(Port.Kind.OUTPUT).length == 0
                && fmu.portsOf(Port.Kind.LOCAL).length > 0
                && !overrides().values().containsKey(name + ".record")) {
            keys.add(entry("record", "*"));
        }
        List<Node.Entry> components = new ArrayList<>(List.of(entry(name, keys)));
        Text table = given.values().get(TABLE);
        if (table != null) {
            components.add(entry(TABLE_NAME, List.of(entry("table", table.value()))));
        }
        List<Node.Entry> root = List.of(
                entry("name", name),
                entry("start", Double.toString(start)),
                entry(
                        "step",
                        Double.toString(Double.isNaN(experiment.step()) ? roundStep(stop - start) : experiment.step())),
                entry("stop", Double.toString(stop)),
                entry("components", components),
                new Node.Entry(
                        new Text("connections", location),
                        new Node.Sequence(table == null ? List.of() : connections(table), location)));
        return SystemReader.read(file, new Node.Mapping(root, location), overrides(), diagnostics);
    }

    /** 1, 2 or 5 times a power of ten. */
    private static double roundStep(double span) {
        if (!(span > 0 && Double.isFinite(span))) {
            // The reader of systems refuses such a stop.
            return 1;
        }
        BigDecimal most = BigDecimal.valueOf(span)
                .divide(BigDecimal.valueOf(LEAST_STEPS))
                .round(new MathContext(1, RoundingMode.DOWN));
        int digit = most.unscaledValue().intValue();
        return BigDecimal.valueOf(digit >= 5 ? 5 : Math.min(digit, 2), most.scale())
                .doubleValue();
    }

    /** From each column to the input or tunable parameter of its name. */
    private List<Node> connections(Text table) {
        Text mark = given.values().get(TABLE_NAME + ".decimal");
        DecimalMark decimal =
                mark == null ? null : mark.value().equalsIgnoreCase("comma") ? DecimalMark.COMMA : DecimalMark.POINT;
        // The warnings come when it is read as a component.
        CsvFile csv = CsvFile.read(Path.of(table.value()), decimal, new Diagnostics());
        List<String> targets = fmu.ports().stream()
                .filter(port -> port.settable() == Port.Settable.ALWAYS)
                .map(Port::name)
                .toList();
        List<String> fed = targets.stream()
                .filter(target -> !csv.columnsNamed(target).isEmpty())
                .toList();
        if (fed.isEmpty()) {
            throw new BadInputException(
                    Code.UNKNOWN_NAME,
                    csv.headerLocation(),
                    "",
                    targets.isEmpty()
                            ? "cannot drive " + file + ", which has no inputs"
                            : "no column is named as an input of " + file + ", such as '" + targets.get(0) + "'");
        }
        List<String> open = Arrays.stream(fmu.portsOf(Port.Kind.INPUT))
                .filter(input -> IntStream.range(0, fmu.ports().size())
                        .filter(port -> fmu.basePort(port) == input)
                        .mapToObj(port -> fmu.ports().get(port).name())
                        .noneMatch(each -> fed.contains(each)
                                || given.values().containsKey(each)
                                || given.values().containsKey(name + "." + each)))
                .mapToObj(input -> fmu.ports().get(input).name())
                .filter(input -> !input.startsWith("inject."))
                .toList();
        if (!open.isEmpty()) {
            diagnostics.warning(
                    Code.ASSUMPTION,
                    csv.headerLocation(),
                    "",
                    "has no column for these inputs, which keep their start values: " + String.join(", ", open));
        }
        return fed.stream()
                .<Node>map(target -> new Node.Mapping(
                        List.of(entry("from", TABLE_NAME + "." + target), entry("to", name + "." + target)), location))
                .toList();
    }

    private Node.Entry entry(String key, String value) {
        return new Node.Entry(new Text(key, location), new Node.Scalar(value, location, false, ""));
    }

    private Node.Entry entry(String key, List<Node.Entry> entries) {
        return new Node.Entry(new Text(key, location), new Node.Mapping(entries, location));
    }
}
