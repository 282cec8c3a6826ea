package org.petrifmu.engine.numerical;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.net.Net;

/** Compiles the nets of one study's draws, which differ in the values of parameters and else only in what is observed. */
final class CompiledDraws {
    private final Map<List<Object>, CompiledNet> known = new HashMap<>();

    CompiledNet compile(Net net) {
        return known.computeIfAbsent(List.of(net.rewards(), net.outputs()), unused -> CompiledNet.of(net))
                .withParameterValues(net);
    }
}
