package org.petrifmu.engine.resolve;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetSpec;

/**
 * A net with what it was resolved from, which still knows its subnets, its positions and how its expressions read.
 *
 * @param spec null for a net that no file declares
 */
public record LoadedNet(Net net, @Nullable NetSpec spec) {}
