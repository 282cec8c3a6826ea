package org.petrifmu.application.validate;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.study.Methods;
import org.petrifmu.engine.automatic.AutomaticMethod;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.netfile.NetPath;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.formats.system.SystemFiles;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;

/** Reads a file of validation cases. */
public final class CasesFile {
    /** What the file is called in a scenario's folder. */
    public static final String NAME = "cases.yaml";

    private static final List<String> OWN_KEYS = List.of("measure", "expected", "states");
    private static final List<String> INHERITED_KEYS = List.of(
            "model",
            "set",
            "source",
            "tolerance",
            "absolute_tolerance",
            "standard_error",
            "not_reproduced",
            "methods",
            "quick",
            "out_of_reach",
            "error",
            "max_time",
            "seed",
            "warm_up",
            "step",
            "too_coarse");
    static final List<String> KEYS = join(join(OWN_KEYS, INHERITED_KEYS), List.of("description", "cases"));
    static final List<String> TOP_KEYS = join(INHERITED_KEYS, List.of("$schema", "format", "description", "cases"));

    private static final double TOLERANCE = 1e-6;
    private static final double ERROR = 0.02;
    private static final double LARGEST_ERROR = 0.25;
    private static final double MAX_SECONDS = 600;

    private final Path file;
    private final Diagnostics diagnostics;
    private final Document document;
    private final List<Case> cases = new ArrayList<>();
    private final Map<Path, NetSpec> specs = new HashMap<>();

    private final Map<Path, Boolean> systems = new HashMap<>();

    private CasesFile(Path file, Diagnostics diagnostics) {
        this.file = file;
        this.diagnostics = diagnostics;
        document = Document.read(file, diagnostics);
    }

    /** Throws a {@link BadInputException} with all errors of the file's form; warnings go to the diagnostics. */
    public static List<Case> read(Path file, Diagnostics diagnostics) {
        CasesFile reader = new CasesFile(file, diagnostics);
        Fields top = reader.document.fields(reader.document.root(), "", TOP_KEYS);
        top.checkFormat();
        if (top.require("cases")) {
            reader.group(new Entry(reader.document, top, null, diagnostics));
        }
        diagnostics.throwIfErrors();
        return List.copyOf(reader.cases);
    }

    /** The cases of every scenario, as they ship. */
    public static List<Case> bundled(Diagnostics diagnostics) {
        return Scenarios.all().stream()
                .map(scenario -> Scenarios.unpacked(scenario).resolve(NAME))
                .filter(Files::isRegularFile)
                .flatMap(file -> read(file, diagnostics).stream())
                .toList();
    }

    private void group(Entry group) {
        Fields own = group.own();
        for (String key : OWN_KEYS) {
            if (own.has(key)) {
                diagnostics.error(
                        Code.SYNTAX, own.location(), "", "'" + key + "' belongs to a single case, not beside 'cases'");
            }
        }
        Node members = own.node("cases");
        if (members != null
                && (members.isBlank()
                        || (members instanceof Node.Sequence list
                                && list.items().isEmpty()))) {
            diagnostics.error(Code.MISSING, members.location(), "cases", "is empty; list at least one case");
        }
        for (Node item : own.items("cases")) {
            Entry entry = new Entry(document, document.fields(item, "", KEYS), group, diagnostics);
            if (entry.own().has("cases")) {
                group(entry);
            } else {
                single(entry);
            }
        }
    }

    private void single(Entry entry) {
        Fields own = entry.own();
        boolean counts = own.has("states");
        if (counts && (own.has("measure") || own.has("expected"))) {
            diagnostics.error(Code.CONFLICT, own.location(), "", "give either 'states', or 'measure' and 'expected'");
        }
        Node formula = counts || !own.require("measure") ? null : own.node("measure");
        Text measure = formula == null ? null : document.expression(formula, "measure");
        Case.Model model = model(entry);
        Case.Reference reference = reference(entry, counts, given -> unitOf(model, measure, given.power()));

        Map<String, Text> outOfReach = entry.merged("out_of_reach");
        outOfReach.forEach((method, reason) -> checkMethod(new Text(method, reason.location()), "out_of_reach"));
        Set<String> methods = methods(entry, "methods", Set.of(AutomaticMethod.NAME));
        if (methods.isEmpty() && outOfReach.isEmpty()) {
            diagnostics.error(
                    Code.MISSING, own.location(), "methods", "is empty, so the case would never run; name a method");
        }
        methods.addAll(outOfReach.keySet());
        Set<String> quick = methods(entry, "quick", methods);
        for (String method : counts ? Set.of(Methods.NUMERICAL) : methods) {
            Case.WorkCounter effort = effort(entry, model, method);
            Text reason = outOfReach.get(method);
            if (model != null) {
                cases.add(new Case(
                        model,
                        measure,
                        reference,
                        method,
                        effort,
                        !entry.has("quick") || quick.contains(method),
                        reason == null ? "" : reason.value(),
                        own.location()));
            }
        }
    }

    private Case.Reference reference(Entry entry, boolean counts, Function<QuantityUnit, Optional<QuantityUnit>> unit) {
        Fields own = entry.own();
        String source = entry.string("source");
        String notReproduced = entry.string("not_reproduced");
        if (entry.has("not_reproduced") && notReproduced.matches("(?i)|true|false|yes|no")) {
            diagnostics.error(
                    Code.SYNTAX,
                    entry.holder("not_reproduced").location(),
                    "not_reproduced",
                    "expected the reason, as text");
        }
        if (counts) {
            double states = entry.number("states", 0, x -> x >= 1 && x == Math.rint(x), "a whole number from 1");
            return new Case.Reference(states, 0, 0, source, notReproduced, false);
        }
        double value = own.require("expected") ? entry.quantity("expected", 0, unit, x -> true, "a finite number") : 0;
        double relative = entry.number(
                "tolerance",
                TOLERANCE,
                x -> x >= 0 && x < 1,
                "a share of the expected value, from 0 to below 1 (else use absolute_tolerance)");
        double absolute = entry.quantity("absolute_tolerance", 0, unit, x -> x >= 0, "a number from 0");
        double standardError = entry.quantity("standard_error", 0, unit, x -> x >= 0, "a number from 0");
        return new Case.Reference(
                value,
                Math.max(absolute, relative * Math.abs(value)),
                standardError,
                source,
                notReproduced,
                entry.has("too_coarse") && entry.holder("too_coarse").flag("too_coarse"));
    }

    private Case.@Nullable Model model(Entry entry) {
        Map<String, Text> set = entry.merged("set");
        if (!entry.has("model") && !entry.isUnderstood()) {
            return null;
        }
        Text name = entry.holder("model").required("model");
        if (name == null) {
            return null;
        }
        try {
            Path given = Path.of(name.value().replace('\\', '/'));
            Path net = Scenarios.net(file.resolveSibling(""), given);
            if (NetPath.of(net).isFile()) {
                return new Case.Model(name.value().replaceFirst("\\.(yaml|yml|json)$", ""), net, set, step(entry, net));
            }
            diagnostics.error(Code.FILE_ACCESS, name.location(), "model", "there is no file '" + net + "'");
        } catch (InvalidPathException e) {
            diagnostics.error(Code.INVALID_VALUE, name.location(), "model", "'" + name.value() + "' is not a path");
        } catch (BadInputException e) {
            for (Diagnostic error : e.errors()) {
                diagnostics.error(error.at(name.location(), "model '" + name.value() + "'"));
            }
        }
        return null;
    }

    /** Null for a system's own step, and for a net. */
    private @Nullable Double step(Entry entry, Path model) {
        for (String key : isSystem(model) ? List.of("states") : List.of("step", "too_coarse")) {
            if (entry.has(key)) {
                diagnostics.error(
                        Code.CONFLICT,
                        entry.holder(key).location(),
                        key,
                        isSystem(model)
                                ? "is for a net, and the model is a system"
                                : "is for a system, and the model is a net");
            }
        }
        return entry.has("step")
                ? entry.quantity("step", 0, given -> QuantityUnit.named("s"), x -> x > 0, "a time above 0")
                : null;
    }

    private boolean isSystem(Path model) {
        return systems.computeIfAbsent(model, SystemFiles::isSystem);
    }

    private Case.WorkCounter effort(Entry entry, Case.@Nullable Model model, String method) {
        Fields holder = entry.holder("error");
        Text error = null;
        if (holder.node("error") instanceof Node.Mapping byMethod) {
            for (Node.Entry each : byMethod.entries()) {
                checkMethod(each.key(), "error");
                if (each.key().value().equals(method)) {
                    error = document.text(each.value(), "error");
                }
            }
        } else {
            error = holder.text("error");
        }
        double warmUp = entry.quantity("warm_up", 0, given -> unitOf(model, null, 1), x -> x > 0, "a time above 0");
        return new Case.WorkCounter(
                entry.number(error, "error", ERROR, x -> x > 0 && x <= LARGEST_ERROR, "a share above 0, up to 0.25"),
                entry.quantity(
                        "max_time", MAX_SECONDS, given -> QuantityUnit.named("s"), x -> x > 0, "seconds above 0"),
                (long) entry.number("seed", 1, x -> x == (int) x, "a whole number of 32 bits"),
                method.equals(FmuMethod.NAME) ? warmUp : 0);
    }

    /** That of a measure's result if it states one, else the model's own time or rate. Empty if there is no model. */
    private Optional<QuantityUnit> unitOf(Case.@Nullable Model model, @Nullable Text measure, int power) {
        if (model == null) {
            return Optional.empty();
        }
        NetSpec spec = isSystem(model.file())
                ? null
                : specs.computeIfAbsent(model.file(), net -> NetFile.read(net, new Diagnostics()));
        return (spec == null ? SystemCaseRun.ownMeasures(model) : spec.measures())
                .stream()
                        .filter(own -> measure != null && own.name().value().equals(measure.value()))
                        .findFirst()
                        .flatMap(own -> QuantityUnit.named(own.shownUnit()))
                        .or(() -> QuantityUnit.named(
                                (spec == null ? TimeUnit.SECOND : NetResolver.timeUnit(spec, model.set()))
                                        .symbol(power)));
    }

    private Set<String> methods(Entry entry, String key, Set<String> absent) {
        Set<String> names = new LinkedHashSet<>(entry.has(key) ? Set.of() : absent);
        for (Text name : entry.list(key)) {
            checkMethod(name, key);
            names.add(name.value());
        }
        return names;
    }

    private void checkMethod(Text name, String key) {
        if (!CaseMethods.NAMES.contains(name.value())) {
            diagnostics.error(
                    Code.UNKNOWN_NAME,
                    name.location(),
                    key,
                    "unknown method '" + name.value() + "'" + Suggestion.hint(name.value(), CaseMethods.NAMES));
        }
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
