package org.petrifmu.cosim.fmu;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.ComponentKind;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.log.Log;

/** The net that an FMU of ours carries. In the engine it has the FMU's variables and results, and its firings can be forced. */
public final class CarriedNet {
    private CarriedNet() {}

    /** The component with that net in place of its FMU. Empty if it carries none, or one that does not have its variables. */
    public static Optional<Component> inPlaceOf(Component component) {
        if (!(component.model() instanceof FmuModel fmu) || !component.texts().isEmpty()) {
            return Optional.empty();
        }
        return read(fmu.resources().resolveSibling(FmuExporter.NET_FILE))
                .filter(net -> hasSameVariables(net, fmu)
                        && component.values().keySet().stream()
                                .allMatch(port -> port < net.ports().size()))
                .map(net -> new Component(
                        component.name(),
                        ComponentKind.NET,
                        component.source(),
                        component.file(),
                        component.location(),
                        net,
                        startValues(component, net),
                        Map.of()));
    }

    private static Optional<NetModel> read(Path file) {
        try {
            if (!Files.isRegularFile(file)) {
                return Optional.empty();
            }
            String text = Files.readString(file);
            LoadedNet net = NetFile.loadUnsaved(
                    FmuExporter.NET_FILE,
                    found -> Document.parse(FmuExporter.NET_FILE, text, found),
                    new Diagnostics());
            return Optional.of(new NetModel(net, List.of()));
        } catch (IOException | BadInputException e) {
            Log.info("the net in an FMU cannot be read: {}", e.toString());
            return Optional.empty();
        }
    }

    /** FMI 3 adds the time as a last variable. A parameter's start is the FMU's to say. */
    private static boolean hasSameVariables(NetModel net, FmuModel fmu) {
        return net.ports().size() <= fmu.ports().size()
                && Stream.of(Port.Kind.INPUT, Port.Kind.OUTPUT)
                        .allMatch(kind -> Arrays.equals(net.portsOf(kind), fmu.portsOf(kind)))
                && IntStream.range(0, net.ports().size()).allMatch(index -> {
                    Port own = net.ports().get(index);
                    Port theirs = fmu.ports().get(index);
                    boolean stated = own.kind() == Port.Kind.INPUT || own.role() == Variable.Role.CONSTANT;
                    return own.name().equals(theirs.name())
                            && own.type() == theirs.type()
                            && (own.kind() != Port.Kind.PARAMETER || own.settable() == theirs.settable())
                            && (!stated || own.start() == theirs.start());
                });
    }

    private static Map<Integer, Double> startValues(Component component, NetModel net) {
        Map<Integer, Double> values = new TreeMap<>(component.values());
        for (int port : net.portsOf(Port.Kind.PARAMETER)) {
            if (net.ports().get(port).role() == Variable.Role.PARAMETER) {
                values.putIfAbsent(port, component.model().ports().get(port).start());
            }
        }
        return values;
    }
}
