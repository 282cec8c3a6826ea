package org.petrifmu.reports.drawing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetSpec;

/** Finds for the nodes of a flat net what flattening has dropped: their subnets, and how they were written. */
final class NetHierarchy {
    /** The top net, which is scope 0 and its own parent, or one copy of a subnet. */
    record Scope(int parent, String name, String fullName, String description) {}

    /** A node's scope, its name there, and its declaration if that is known. */
    record Origin<T>(int scope, String name, @Nullable T spec) {}

    final List<Scope> scopes = new ArrayList<>(List.of(new Scope(0, "", "", "")));
    final List<Origin<NetSpec.Place>> places;
    final List<Origin<NetSpec.Transition>> transitions;

    private final Map<String, Integer> scopeByName = new HashMap<>();
    private final IdentityHashMap<NetSpec, Map<String, Object>> declared = new IdentityHashMap<>();

    /** Without a declaration, the net is taken as flat. */
    NetHierarchy(Net net, @Nullable NetSpec spec) {
        places = net.places().stream()
                .map(each -> find(each.name(), NetSpec.Place.class, spec, 0))
                .toList();
        transitions = net.transitions().stream()
                .map(each -> find(each.name(), NetSpec.Transition.class, spec, 0))
                .toList();
    }

    private <T> Origin<T> find(String name, Class<T> kind, @Nullable NetSpec spec, int scope) {
        if (spec == null) {
            return new Origin<>(scope, name, null);
        }
        T own = lookUp(spec, kind, name);
        int dot = name.indexOf('.');
        String copy = name.substring(0, Math.max(0, dot));
        NetSpec.Subnet subnet = lookUp(spec, NetSpec.Subnet.class, copy.replaceFirst("\\[\\d+]$", ""));
        if (own != null || subnet == null) {
            return new Origin<>(scope, name, own);
        }
        String fullName = scope == 0 ? copy : scopes.get(scope).fullName() + "." + copy;
        int inner = scopeByName.computeIfAbsent(fullName, key -> {
            String about = subnet.description().isEmpty() ? subnet.net().description() : subnet.description();
            scopes.add(new Scope(scope, copy, fullName, about));
            return scopes.size() - 1;
        });
        return find(name.substring(dot + 1), kind, subnet.net(), inner);
    }

    private <T> @Nullable T lookUp(NetSpec spec, Class<T> kind, String name) {
        return kind.cast(declared.computeIfAbsent(spec, NetHierarchy::index).get(key(kind, name)));
    }

    private static Map<String, Object> index(NetSpec spec) {
        Map<String, Object> all = new HashMap<>();
        spec.places()
                .forEach(each -> all.put(key(NetSpec.Place.class, each.name().value()), each));
        spec.transitions()
                .forEach(each ->
                        all.put(key(NetSpec.Transition.class, each.name().value()), each));
        spec.subnets()
                .forEach(each -> all.put(key(NetSpec.Subnet.class, each.name().value()), each));
        return all;
    }

    private static String key(Class<?> kind, String name) {
        return kind.getName() + " " + name;
    }

    /** The subnet of {@code outer} that holds {@code inner}; {@code outer} if they are the same; else -1. */
    int within(int outer, int inner) {
        int scope = inner;
        while (scope != outer && scope != 0 && scopes.get(scope).parent() != outer) {
            scope = scopes.get(scope).parent();
        }
        return scope == 0 && outer != 0 ? -1 : scope;
    }
}
