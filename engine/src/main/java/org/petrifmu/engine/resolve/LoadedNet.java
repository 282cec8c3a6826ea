package org.petrifmu.engine.resolve;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetSpec;

/**
 * A net with what it was resolved from, which still knows its subnets, its positions and how its expressions read.
 *
 * @param spec null for a net that no file declares
 * @param overrides the values that were given in place of the spec's
 */
public record LoadedNet(Net net, @Nullable NetSpec spec, Map<String, Text> overrides) {
    /** As it is declared. */
    public LoadedNet(Net net, @Nullable NetSpec spec) {
        this(net, spec, Map.of());
    }
}
