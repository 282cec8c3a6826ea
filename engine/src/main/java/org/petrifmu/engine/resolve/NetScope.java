package org.petrifmu.engine.resolve;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec;

/** The scope of the top net, or of one copy of a subnet. */
final class NetScope extends Scope {
    /** How a copy hangs in the enclosing net; {@code index} counts from 1. */
    record Attachment(NetScope parent, NetSpec.Subnet subnet, int index, Bindings bindings) {}

    /** What a subnet is given, by the name that it has there. */
    record Bindings(Map<String, Text> parameters, Map<String, Text> inputs, Map<String, Text> places) {}

    final NetSpec spec;
    final @Nullable Attachment attachment;

    /** Goes before every name in the flattened net, such as {@code wheel[2].} */
    final String prefix;

    NetScope(NetSpec spec, String prefix, @Nullable Attachment attachment) {
        this.spec = spec;
        this.prefix = prefix;
        this.attachment = attachment;
    }
}
