package org.petrifmu.cosim.fmu;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.export.CModel;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.export.expectation.Expectation;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.port.Port;
import org.petrifmu.io.file.TemporaryFolder;
import org.petrifmu.io.log.Log;

/** A net that runs in the mode {@code expectation}, as an FMU that is compiled for the run. */
public final class ExpectationModel implements Model {
    private final LoadedNet loaded;
    private final CModel source;
    private final FmuModel fmu;

    private ExpectationModel(LoadedNet loaded) {
        this.loaded = loaded;
        Net net = loaded.net();
        source = Expectation.of(net).model();
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            Path file = folder.path().resolve("expectation.fmu");
            Log.info("compiling {}", net.name());
            FmuExporter.export(source, ExportOptions.host(), file);
            fmu = FmuModel.load(file);
        }
    }

    public static ExpectationModel load(Net net) {
        return new ExpectationModel(new LoadedNet(net, null));
    }

    /** Of the values that the system gives the net, those which no instance could take are built into it. */
    public static ExpectationModel load(Path file, Map<String, Text> values, Diagnostics diagnostics) {
        Map<String, Text> needed = NetFile.needed(file, values);
        LoadedNet net = NetFile.loadWithSpec(file, needed, diagnostics);
        Map<String, Text> builtIn = new LinkedHashMap<>(needed);
        for (Parameter parameter : Expectation.parameters(net.net())) {
            Text value = values.get(parameter.name());
            if (value != null && !parameter.isSettable()) {
                builtIn.put(parameter.name(), value);
            }
        }
        return new ExpectationModel(builtIn.equals(needed) ? net : NetFile.loadWithSpec(file, builtIn, diagnostics));
    }

    public CModel source() {
        return source;
    }

    @Override
    public Optional<LoadedNet> loadedNet() {
        return Optional.of(loaded);
    }

    @Override
    public List<Port> ports() {
        return fmu.ports();
    }

    @Override
    public ModelInstance instantiate(String name, Consumer<String> warnings) {
        return fmu.instantiate(name, warnings);
    }

    @Override
    public void close() {
        fmu.close();
    }
}
