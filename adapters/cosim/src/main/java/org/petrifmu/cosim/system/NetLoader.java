package org.petrifmu.cosim.system;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.net.Variable.Role;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.formats.netfile.NetFile;

/** Reads the net of a system's component. */
final class NetLoader {
    private NetLoader() {}

    /** Of the values that the system gives it, those which no instance could take are built into the net. */
    static NetModel load(Path file, Map<String, Text> values, Diagnostics diagnostics) {
        Map<String, Text> needed = NetFile.needed(file, values);
        LoadedNet net = NetFile.loadWithSpec(file, needed, diagnostics);
        Map<String, Text> builtIn = new LinkedHashMap<>(needed);
        for (Variable variable : net.net().variables()) {
            Text value = values.get(variable.name());
            if (value != null && (variable.role() == Role.CONSTANT || variable.role() == Role.CALCULATED_PARAMETER)) {
                builtIn.put(variable.name(), value);
            }
        }
        LoadedNet built = builtIn.equals(needed) ? net : NetFile.loadWithSpec(file, builtIn, diagnostics);
        return new NetModel(built, NetFile.filesRead(built.net()));
    }
}
