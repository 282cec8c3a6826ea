package org.petrifmu.cosim.system;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.petrifmu.cosim.fmu.DefaultExperiment;
import org.petrifmu.cosim.fmu.ExpectationModel;
import org.petrifmu.cosim.fmu.FmuModel;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.netfile.NetPath;
import org.petrifmu.formats.ssp.FmuLoader;
import org.petrifmu.formats.system.ComponentSpec;
import org.petrifmu.formats.system.FmiInterface;

/** Loads the models of a system's components, and owns them until it is closed. */
final class ModelLoader implements AutoCloseable {
    private final Diagnostics diagnostics;
    private final List<Model> loaded = new ArrayList<>();

    /** By component: the FMUs that were loaded before the system was read. */
    private final Map<String, FmuModel> preloaded = new HashMap<>();

    ModelLoader(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    FmuLoader.Variables loadForSsp(String component, Path file, Location source, String implementation) {
        FmuModel fmu = preload(component, file, source, implementation);
        DefaultExperiment own = fmu.defaultExperiment();
        return new FmuLoader.Variables(
                fmu.ports(),
                fmu::basePort,
                fmu.textVariables(),
                new FmuLoader.Proposal(own.start(), own.stop(), own.step()));
    }

    /** For a system that cannot be written down before its FMU is known. Another text than an interface's name leaves the choice. */
    FmuModel preload(String component, Path file, Location source, String fmiInterface) {
        FmuModel fmu = owned(
                FmuModel.load(file, source, FmiInterface.named(fmiInterface).orElse(null)));
        preloaded.put(component, fmu);
        return fmu;
    }

    /** Empty after an error. */
    Optional<Model> load(ComponentSpec declared, TableLoader tables) {
        if (!Files.exists(NetPath.of(declared.file()).file())) {
            String base = declared.swapped() ? "the working directory" : "the system file";
            diagnostics.error(
                    Code.FILE_ACCESS,
                    declared.source().location(),
                    declared.element(),
                    "there is no file " + declared.file() + " (paths are relative to " + base + ")");
            return Optional.empty();
        }
        try {
            return Optional.of(
                    switch (declared.kind()) {
                        case FMU -> fmu(declared);
                        case NET -> owned(net(declared.file(), declared.values()));
                        case EXPECTATION ->
                            owned(ExpectationModel.load(declared.file(), declared.values(), diagnostics));
                        case TABLE -> owned(tables.load(declared));
                    });
        } catch (BadInputException e) {
            diagnostics.errors(e.errors());
            return Optional.empty();
        }
    }

    private FmuModel fmu(ComponentSpec declared) {
        FmuModel fmu = declared.swapped() ? null : preloaded.get(declared.name().value());
        FmiInterface wanted = declared.options().fmiInterface();
        if (fmu == null || (wanted != null && wanted != fmu.fmiInterface())) {
            fmu = owned(
                    FmuModel.load(declared.file(), Location.of(declared.file().toString()), wanted));
        }
        fmu.executionTool()
                .ifPresent(tool -> diagnostics.warning(
                        Code.ASSUMPTION,
                        declared.name().location(),
                        declared.element(),
                        "the FMU declares needsExecutionTool: it runs only where " + tool
                                + " is installed, and may need a licence for each instance"));
        if (!fmu.leftOut().isEmpty()) {
            diagnostics.warning(
                    Code.IGNORED,
                    declared.name().location(),
                    declared.element(),
                    "strings, binaries, clocks and clocked variables are neither connected nor recorded: "
                            + String.join(", ", fmu.leftOut()));
        }
        return fmu;
    }

    /** Of the values that the system gives it, those which no instance could take are built into the net. */
    private NetModel net(Path file, Map<String, Text> values) {
        Map<String, Text> needed = NetFile.needed(file, values);
        LoadedNet net = NetFile.loadWithSpec(file, needed, diagnostics);
        Map<String, Text> builtIn = new LinkedHashMap<>(needed);
        for (Variable variable : net.net().variables()) {
            Text value = values.get(variable.name());
            if (value != null
                    && (variable.role() == Variable.Role.CONSTANT
                            || variable.role() == Variable.Role.CALCULATED_PARAMETER)) {
                builtIn.put(variable.name(), value);
            }
        }
        LoadedNet built = builtIn.equals(needed) ? net : NetFile.loadWithSpec(file, builtIn, diagnostics);
        return new NetModel(built, NetFile.filesRead(built.net()));
    }

    private <M extends Model> M owned(M model) {
        loaded.add(model);
        return model;
    }

    @Override
    public void close() {
        loaded.forEach(Model::close);
        loaded.clear();
    }
}
