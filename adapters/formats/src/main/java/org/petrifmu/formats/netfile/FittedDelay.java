package org.petrifmu.formats.netfile;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.lifetime.LifeDistribution;
import org.petrifmu.engine.lifetime.LifeFamily;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.formats.fielddata.AgeUnits;
import org.petrifmu.formats.fielddata.FitProblem;
import org.petrifmu.formats.fielddata.FitResults;
import org.petrifmu.formats.fielddata.FitSpec;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.text.InputFiles;

/** Fits one net's delays that name a data file, and turns each into an ordinary delay with named parameters. */
final class FittedDelay {
    private final Path netFile;
    private final Document document;
    private final String timeUnit;
    private final Set<String> taken;
    private final Diagnostics diagnostics;
    private final List<NetSpec.Parameter> parameters = new ArrayList<>();
    private boolean whole = true;

    FittedDelay(Path netFile, Document document, String timeUnit, Set<String> taken, Diagnostics diagnostics) {
        this.netFile = netFile;
        this.document = document;
        this.timeUnit = timeUnit;
        this.taken = taken;
        this.diagnostics = diagnostics;
    }

    List<NetSpec.Parameter> parameters() {
        return parameters;
    }

    /** False once a fit has failed, whose parameters other parts of the net may use. */
    boolean isWhole() {
        return whole;
    }

    Text read(String transition, Fields declaration, Node.Mapping delay) {
        String element = declaration.element("delay");
        Fields fields = document.fields(delay, element, Keys.FITTED_DELAY);
        try {
            Optional<FitSpec> spec = spec(fields);
            if (spec.isPresent()) {
                return new Text(fit(transition, spec.get(), declaration.has("speed"), fields), fields.location());
            }
        } catch (BadInputException e) {
            for (Diagnostic error : e.errors()) {
                // An error in the data keeps its own row, behind the line that uses them.
                boolean own = error.location().source().equals(fields.location().source());
                diagnostics.error(
                        own
                                ? error.at(error.location(), element)
                                : new Diagnostic(error.code(), fields.location(), element, error.toString()));
            }
        }
        whole = false;
        return Declarations.UNREAD;
    }

    private Optional<FitSpec> spec(Fields fields) {
        Text data = fields.required("data");
        boolean sound = fields.require("distribution") && fields.isUnderstood();
        Map<String, Text> settings = new HashMap<>();
        for (String key : FitSpec.SETTINGS.stream().filter(fields::has).toList()) {
            Text text = fields.node(key) instanceof Node.Sequence list
                    ? new Text(
                            fields.texts(key).stream().map(Text::value).collect(Collectors.joining(",")),
                            list.location())
                    : fields.text(key);
            sound &= text != null;
            settings.put(key, text == null ? Declarations.UNREAD : text);
        }
        Map<String, Text> columns = texts(fields, "columns");
        Map<String, Text> fixed = texts(fields, "fix");
        if (data == null
                || !sound
                || columns.containsValue(Declarations.UNREAD)
                || fixed.containsValue(Declarations.UNREAD)) {
            return Optional.empty();
        }
        try {
            Path file = InputFiles.beside(netFile, data.value());
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(Code.FILE_ACCESS, data.location(), "", "there is no data file " + file);
            }
            return Optional.of(new FitSpec(file, settings, columns, fixed, true));
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    Code.INVALID_VALUE,
                    data.location(),
                    "",
                    "'" + data.value() + "' is not a file name: " + e.getReason());
        }
    }

    private Map<String, Text> texts(Fields fields, String key) {
        Map<String, Text> texts = new LinkedHashMap<>();
        for (Node.Entry entry : fields.entries(key)) {
            Text text = document.text(entry.value(), fields.element(key));
            texts.put(entry.key().value(), text == null ? Declarations.UNREAD : text);
        }
        return texts;
    }

    private String fit(String transition, FitSpec spec, boolean hasSpeed, Fields fields) {
        Location where = fields.location();
        FitProblem job = FitProblem.read(spec, diagnostics);
        double factor = factor(job.unit(), hasSpeed, where, transition);
        FitResults results = FitResults.of(job, 0.95, List.of());
        if (results.entries().isEmpty()) {
            throw new BadInputException(
                    Code.FIT,
                    Location.of(job.source()),
                    "",
                    results.refusalsInWords().get(0));
        }
        FitResults.Entry entry = results.entries().get(0);
        if (entry.isRejected()) {
            warn(
                    where,
                    transition,
                    "the chi-square test rejects " + entry.name() + " for " + job.source()
                            + "; 'petrifmu fit' compares the distributions");
        }
        LifeDistribution life = entry.fit().life();
        LifeFamily family = life.family();
        String unit = AgeUnits.seconds(job.unit()).isPresent() ? timeUnit : job.unit();
        List<String> arguments = new ArrayList<>();
        for (int i = 0; i < entry.parameters().size(); i++) {
            LifeFamily.Role role = family.role(i);
            Interval raw = entry.parameters().get(i);
            Interval fitted = new Interval(
                    role.rescale(raw.value(), factor),
                    role.rescale(raw.low(), factor),
                    role.rescale(raw.high(), factor));
            String name = transition + "_" + family.parameters().get(i);
            if (!fitted.isBounded()) {
                warn(
                        where,
                        transition,
                        "the data do not bound '" + name + "': its 95 % interval is " + FitResults.bounds(fitted));
            }
            String remark = entry.fit().isFixed(i) ? "fixed" : "95 % interval " + FitResults.bounds(fitted);
            arguments.add(declare(name, fitted.value(), role, role.isTime() ? unit : "", remark, spec, where));
        }
        if (family.support() != LifeFamily.Support.REAL) {
            return life.call(arguments);
        }
        String share = declare(
                transition + "_at_zero",
                life.shareAtZero(),
                LifeFamily.Role.SHARE,
                "",
                "the normal's share below 0",
                spec,
                where);
        return LifeDistribution.failingAtOnce(share, "1 - " + share, life.call(arguments));
    }

    /** What turns the data's times into the delay's. */
    private double factor(String unit, boolean hasSpeed, Location where, String transition) {
        OptionalDouble seconds = AgeUnits.seconds(unit);
        if (seconds.isPresent()) {
            // An unknown unit of the net is the resolver's to report.
            return seconds.getAsDouble() / AgeUnits.seconds(timeUnit).orElse(1);
        }
        if (unit.isEmpty()) {
            warn(
                    where,
                    transition,
                    "the data have no unit, so they are taken to be in "
                            + (hasSpeed ? "what the speed works off" : "the net's, " + timeUnit)
                            + "; state it with 'unit'");
        } else if (!hasSpeed) {
            throw new BadInputException(
                    Code.UNIT,
                    where,
                    "",
                    "the data are in " + unit + ", which is no unit of time; give the transition a 'speed' in " + unit
                            + " per " + timeUnit);
        }
        return 1;
    }

    /** Returns the name as an expression. */
    private String declare(
            String name, double value, LifeFamily.Role role, String unit, String remark, FitSpec spec, Location where) {
        if (taken.contains(name)) {
            throw new BadInputException(
                    Code.DUPLICATE,
                    where,
                    "",
                    "the fit needs the name '" + name + "' for a parameter; rename what has it now, or the transition");
        }
        Location data = Location.of(spec.file().toString());
        boolean signed = role == LifeFamily.Role.MEAN || role == LifeFamily.Role.LOG_MEAN;
        parameters.add(new NetSpec.Parameter(
                new Text(name, data),
                new Text(Numbers.format(value, 9), data),
                null,
                bound(!signed, "0", data),
                bound(role == LifeFamily.Role.SHARE, "1", data),
                unit,
                "Fitted to " + spec.file().getFileName() + " as " + Numbers.format(value, 6) + " (" + remark + ").",
                true));
        return name.matches("[A-Za-z_]\\w*") ? name : "`" + name + "`";
    }

    private static @Nullable Text bound(boolean present, String value, Location location) {
        return present ? new Text(value, location) : null;
    }

    private void warn(Location where, String transition, String message) {
        diagnostics.warning(Code.FIT, where, "transition '" + transition + "', delay", message);
    }

    /** The names that a net declares itself. */
    static Set<String> namesIn(Fields net) {
        return Stream.of("parameters", "inputs", "tables", "definitions", "places", "subnets", "outputs")
                .map(net::node)
                .flatMap(section -> section instanceof Node.Mapping map ? map.entries().stream() : Stream.empty())
                .map(entry -> entry.key().value())
                .collect(Collectors.toSet());
    }
}
