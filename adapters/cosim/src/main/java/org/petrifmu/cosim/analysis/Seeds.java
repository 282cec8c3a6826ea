package org.petrifmu.cosim.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.Member;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;

/**
 * Gives each run of a system its own seeds. All of a run's seeds move by the same amount and the streams stay, so
 * components that the system makes independent, or alike, remain so, and a run can be repeated alone by its seed.
 */
final class Seeds {
    /** Odd, so that 2^31 runs all differ; large, so that neighbouring seeds do not meet in neighbouring runs. */
    private static final long STRIDE = 0x9E3779B9L;

    private final CoupledSystem system;
    private final long offset;

    /** For each member the port of its seed, or -1. */
    private final int[] ports;

    Seeds(CoupledSystem system, long seed) {
        this.system = system;
        offset = new RandomStream(seed, 0).nextLong();
        ports = system.members().stream()
                .mapToInt(member -> port(member, "seed", false))
                .toArray();
    }

    /** The port of each member whose {@code stream} can be changed in mid-run, by the member's position. */
    static Map<Integer, Integer> streamPorts(CoupledSystem system) {
        Map<Integer, Integer> found = new TreeMap<>();
        for (int member = 0; member < system.members().size(); member++) {
            found.put(member, port(system.members().get(member), "stream", true));
        }
        found.values().removeIf(port -> port < 0);
        return found;
    }

    private static int port(Member member, String name, boolean tunable) {
        List<Port> ports = member.model().ports();
        return IntStream.range(0, ports.size())
                .filter(index -> {
                    Port port = ports.get(index);
                    return port.name().equals(name)
                            && port.kind() == Port.Kind.PARAMETER
                            && port.type() == ValueType.INTEGER
                            && (tunable
                                    ? port.settable() == Port.Settable.ALWAYS
                                    : port.settable() != Port.Settable.NEVER);
                })
                .findFirst()
                .orElse(-1);
    }

    /** The names of the components that have a seed. */
    List<String> owners() {
        return IntStream.range(0, ports.length)
                .filter(i -> ports[i] >= 0)
                .mapToObj(i -> system.members().get(i).name())
                .toList();
    }

    /** What the system's own seed becomes in a run. */
    int ofRun(long run) {
        return moved(system.seed(), run);
    }

    List<Member> members(long run) {
        return IntStream.range(0, ports.length)
                .mapToObj(i -> reseeded(system.members().get(i), ports[i], run))
                .toList();
    }

    private Member reseeded(Member member, int port, long run) {
        if (port < 0) {
            return member;
        }
        Map<Integer, Double> values = new HashMap<>(member.values());
        values.put(port, (double)
                moved(values.getOrDefault(port, (double) system.seed()).longValue(), run));
        return new Member(
                member.name(),
                member.kind(),
                member.source(),
                member.file(),
                member.location(),
                member.model(),
                values,
                member.texts());
    }

    private int moved(long seed, long run) {
        return (int) (seed + offset + run * STRIDE) & Integer.MAX_VALUE;
    }
}
