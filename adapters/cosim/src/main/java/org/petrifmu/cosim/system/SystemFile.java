package org.petrifmu.cosim.system;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.fmu.FmuModel;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.EarlyReturn;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ParameterValues;
import org.petrifmu.cosim.master.ScheduledEvent;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.ssp.SspFile;
import org.petrifmu.formats.system.ComponentSpec;
import org.petrifmu.formats.system.Overrides;
import org.petrifmu.formats.system.SystemFiles;
import org.petrifmu.formats.system.SystemReader;
import org.petrifmu.formats.system.SystemSpec;

/**
 * Makes a {@link CoupledSystem} of a system file, an SSP archive, an SSD file or an FMU: it loads the components that the {@link
 * SystemSpec} declares, and checks the rest against their ports.
 */
public final class SystemFile {
    /** The section {@code report}, with what its reader has to know of the system. */
    public record ReportSection(
            SystemSpec.Report report, String system, List<Signal> signals, List<Connection> connections) {}

    private final SystemSpec spec;
    private final ModelLoader models;
    private final Diagnostics diagnostics;
    private final SymbolTable symbols;

    private SystemFile(SystemSpec spec, ModelLoader models, Diagnostics diagnostics) {
        this.spec = spec;
        this.models = models;
        this.diagnostics = diagnostics;
        symbols = new SymbolTable(spec.componentNames(), diagnostics);
    }

    /** Throws all errors at once, as a {@link BadInputException}. Warnings are left in the diagnostics. */
    public static CoupledSystem load(Path file, Overrides overrides, Diagnostics diagnostics) {
        return load(file, overrides, diagnostics, section -> {});
    }

    /** The same with a reader of the section {@code report}, whose errors come together with all others. */
    public static CoupledSystem load(
            Path file, Overrides overrides, Diagnostics diagnostics, Consumer<ReportSection> reportReader) {
        SspFile ssp = SspFile.isOne(file) ? SspFile.open(file, diagnostics) : null;
        ModelLoader models = new ModelLoader(diagnostics);
        Runnable release = () -> {
            models.close();
            if (ssp != null) {
                ssp.close();
            }
        };
        try {
            if (SystemFiles.isFmu(file)) {
                SingleFmuSystem single = new SingleFmuSystem(file, overrides, models, diagnostics);
                return new SystemFile(single.spec(), models, diagnostics)
                        .resolve(single.overrides(), reportReader, release);
            }
            SystemSpec spec = ssp == null
                    ? SystemReader.read(file, overrides, diagnostics)
                    : SystemReader.read(ssp, models::loadForSsp, overrides, diagnostics);
            return new SystemFile(spec, models, diagnostics).resolve(overrides, reportReader, release);
        } catch (RuntimeException | Error e) {
            release.run();
            throw e;
        }
    }

    private CoupledSystem resolve(Overrides overrides, Consumer<ReportSection> reportReader, Runnable release) {
        TimeGrid grid = grid();
        overrides.values().forEach((name, value) -> checkOverride(new Text(name, value.location())));
        TableLoader tables = new TableLoader(symbols, spec.connections(), grid, diagnostics);
        // Tables come last, since their columns take the types of the inputs that they feed.
        Map<String, ComponentSpec> loaded = new HashMap<>();
        SignalSelection selection = new SignalSelection(spec.connections(), expressions(overrides), diagnostics);
        spec.components().stream()
                .sorted(Comparator.comparing(declared -> declared.table() != null))
                .forEach(declared -> models.load(declared, tables)
                        .ifPresent(model -> loaded.put(declared.name().value(), declare(declared, model, selection))));
        List<Component> components = new StartValues(symbols, spec.seed(), overrides.seed() != null, diagnostics)
                .components(
                        spec.componentNames().stream()
                                .filter(loaded::containsKey)
                                .map(loaded::get)
                                .toList(),
                        spec.connections());
        ConnectionResolver resolver = new ConnectionResolver(components, spec.connections(), symbols, diagnostics);
        List<Connection> connections = resolver.connections();
        // Without a grid, one on which no time is out of place still lets the events' names be checked.
        TimeGrid times = grid != null ? grid : new TimeGrid(-0x1p32, 0x1p-20, 0x1p32);
        List<ScheduledEvent> events =
                new EventResolver(symbols, components, resolver, times, diagnostics).resolve(spec.events());
        components.forEach(component -> checkLastStep(component, times));
        EarlyReturn.leaders(components, diagnostics::warning);
        ParameterValues parameters = new ParameterResolver(spec, symbols, components, diagnostics).resolve();
        Text written = components.size() == spec.componentNames().size() ? spec.stopWhen() : null;
        Output stopWhen = written == null
                ? null
                : SystemMeasures.stopCondition(CoupledSystem.signalsOf(components), written, diagnostics);
        // The signals of a component that did not load would all seem misspelt.
        SystemSpec.Report report = components.size() == spec.componentNames().size()
                ? spec.report()
                : new SystemSpec.Report(spec.report().document(), null);
        reportReader.accept(new ReportSection(report, spec.name(), CoupledSystem.signalsOf(components), connections));
        diagnostics.throwIfErrors();
        return new CoupledSystem(
                spec.name(),
                spec.description(),
                times,
                spec.period(),
                spec.seed(),
                components,
                connections,
                events,
                spec.measures(),
                parameters,
                stopWhen,
                release);
    }

    private void checkOverride(Text name) {
        List<String> parameters = spec.parameters().names();
        if (parameters.isEmpty() || name.value().contains(".")) {
            symbols.checkComponent(name, "");
        } else if (!parameters.contains(name.value())) {
            diagnostics.error(
                    Code.UNKNOWN_NAME,
                    name.location(),
                    "",
                    "the system has no parameter '" + name.value() + "'" + Suggestion.hint(name.value(), parameters));
        }
    }

    /** Those that may read local variables. */
    private List<Text> expressions(Overrides overrides) {
        return Stream.of(
                        spec.measures().stream().map(NetSpec.Definition::value),
                        Stream.ofNullable(spec.stopWhen()),
                        overrides.expressions().stream())
                .flatMap(texts -> texts)
                .toList();
    }

    /** Enters a model's variables into the symbol table, and returns its declaration with the overrides sorted out. */
    private ComponentSpec declare(ComponentSpec written, Model model, SignalSelection selection) {
        ComponentSpec declared = written.withOverriddenOptions(
                name -> model.textVariables().contains(name)
                        || model.ports().stream().anyMatch(port -> port.name().equals(name)),
                diagnostics);
        Model running = model instanceof FmuModel fmu ? fmu.with(selection.settings(declared, fmu)) : model;
        symbols.add(declared.name().value(), running);
        if (running instanceof FmuModel fmu) {
            try {
                fmu.loadBinary(declared.name().value());
            } catch (BadInputException e) {
                diagnostics.errors(e.errors());
            }
        }
        return declared;
    }

    private @Nullable TimeGrid grid() {
        SystemSpec.Times times = spec.times();
        if (times == null) {
            return null;
        }
        TimeGrid grid = new TimeGrid(times.start(), times.step(), times.stop());
        if (grid.step() < 16 * grid.rounding()) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    times.stepLocation(),
                    "step",
                    "is lost in the rounding of times as large as "
                            + Numbers.format(Math.max(-grid.start(), grid.stop())) + " s");
            return null;
        }
        return grid;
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
}
