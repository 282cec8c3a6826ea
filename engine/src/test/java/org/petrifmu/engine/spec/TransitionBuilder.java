package org.petrifmu.engine.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec.Binding;

/**
 * A transition for a {@link NetBuilder}: its timing first, then the other keys of a net file. Each call of {@code in},
 * {@code out} and {@code inhibit} adds one arc. It never changes, so a test can take one as an argument and complete it.
 */
public final class TransitionBuilder {
    /** Only the key of an arc has a place. */
    private record Key(String name, String place) {
        @Override
        public String toString() {
            return (name + " " + place).strip();
        }
    }

    private static final TransitionBuilder EMPTY = new TransitionBuilder(Map.of());

    private final Map<Key, Object> values;

    private TransitionBuilder(Map<Key, Object> values) {
        this.values = values;
    }

    public static TransitionBuilder rate(Object rate) {
        return EMPTY.with("rate", "", rate);
    }

    public static TransitionBuilder delay(String distribution) {
        return EMPTY.with("delay", "", distribution);
    }

    public static TransitionBuilder weight(Object weight) {
        return EMPTY.with("weight", "", weight);
    }

    /** For a generator that draws a transition's arcs before its timing, and then joins the two with {@link #and}. */
    public static TransitionBuilder untimed() {
        return EMPTY;
    }

    public TransitionBuilder and(TransitionBuilder other) {
        Map<Key, Object> both = new LinkedHashMap<>(values);
        both.putAll(other.values);
        return new TransitionBuilder(both);
    }

    public TransitionBuilder in(String place) {
        return in(place, 1);
    }

    public TransitionBuilder in(String place, Object multiplicity) {
        return with("in", place, multiplicity);
    }

    public TransitionBuilder out(String place) {
        return out(place, 1);
    }

    public TransitionBuilder out(String place, Object multiplicity) {
        return with("out", place, multiplicity);
    }

    public TransitionBuilder inhibit(String place) {
        return inhibit(place, 1);
    }

    public TransitionBuilder inhibit(String place, Object multiplicity) {
        return with("inhibit", place, multiplicity);
    }

    public TransitionBuilder guard(String condition) {
        return with("guard", "", condition);
    }

    public TransitionBuilder priority(Object priority) {
        return with("priority", "", priority);
    }

    public TransitionBuilder servers(Object servers) {
        return with("servers", "", servers);
    }

    public TransitionBuilder memory(String policy) {
        return with("memory", "", policy);
    }

    public TransitionBuilder speed(Object speed) {
        return with("speed", "", speed);
    }

    public TransitionBuilder injectable() {
        return with("injectable", "", true);
    }

    @Override
    public String toString() {
        return values.toString();
    }

    NetSpec.Transition spec(String name, Function<Object, Text> text) {
        Function<String, Text> value = key -> text.apply(values.get(new Key(key, "")));
        Function<String, List<Binding>> arcs = kind -> values.keySet().stream()
                .filter(key -> key.name().equals(kind))
                .map(key -> new Binding(text.apply(key.place()), text.apply(values.get(key))))
                .toList();
        return new NetSpec.Transition(
                text.apply(name),
                arcs.apply("in"),
                arcs.apply("out"),
                arcs.apply("inhibit"),
                value.apply("rate"),
                value.apply("delay"),
                value.apply("weight"),
                value.apply("guard"),
                value.apply("priority"),
                value.apply("servers"),
                value.apply("memory"),
                value.apply("speed"),
                value.apply("injectable") != null,
                "",
                null);
    }

    private TransitionBuilder with(String name, String place, Object value) {
        return and(new TransitionBuilder(Map.of(new Key(name, place), value)));
    }
}
