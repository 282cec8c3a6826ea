package org.petrifmu.formats.netfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Parser;
import org.petrifmu.engine.expression.Syntax;
import org.petrifmu.engine.expression.SyntaxException;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.engine.spec.NetSpec.Definition;
import org.petrifmu.engine.spec.NetSpec.Input;
import org.petrifmu.engine.spec.NetSpec.Parameter;
import org.petrifmu.engine.spec.NetSpec.Place;
import org.petrifmu.engine.spec.NetSpec.Transition;

/** Lays a net's own declarations over those of the net that it {@code extends}. */
final class Extension {
    private static final Set<String> QUERIES =
            Arrays.stream(Query.Kind.values()).map(Query.Kind::keyword).collect(Collectors.toSet());

    private final NetSpec base;
    private final NetSpec own;
    private final Diagnostics diagnostics;

    private Extension(NetSpec base, NetSpec own, Diagnostics diagnostics) {
        this.base = base;
        this.own = own;
        this.diagnostics = diagnostics;
    }

    static NetSpec of(NetSpec base, NetSpec own, Diagnostics diagnostics) {
        return new Extension(base, own, diagnostics).merged();
    }

    private NetSpec merged() {
        // A name may change its kind among these three.
        Set<String> inputs = names(own.inputs(), Input::name);
        Set<String> defined = names(own.definitions(), Definition::name);
        Set<String> constant = names(own.parameters(), Parameter::name);
        List<Parameter> parameters = overlay(
                without(base.parameters(), Parameter::name, inputs, defined),
                own.parameters(),
                Parameter::name,
                Extension::parameter);
        List<Input> allInputs = overlay(
                without(base.inputs(), Input::name, constant, defined),
                own.inputs().stream().map(this::fromParameter).toList(),
                Input::name,
                Extension::input);
        List<Definition> definitions = new ArrayList<>(replace(
                without(base.definitions(), Definition::name, constant, inputs), own.definitions(), Definition::name));
        List<Place> places = overlay(base.places(), own.places(), Place::name, Extension::place);

        Set<String> varying = names(allInputs, Input::name);
        varying.addAll(names(places, Place::name));
        spread(varying, parameters, definitions, constant);
        return new NetSpec(
                own.name(),
                either(own.description(), base.description()),
                timeUnit(),
                List.copyOf(parameters),
                List.copyOf(allInputs),
                replace(base.tables(), own.tables(), NetSpec.Table::name),
                List.copyOf(definitions),
                List.copyOf(places),
                transitions(),
                replace(base.subnets(), own.subnets(), NetSpec.Subnet::name),
                replace(base.rewards(), own.rewards(), NetSpec.Reward::name),
                replace(base.outputs(), own.outputs(), NetSpec.Output::name),
                measures(varying),
                replace(base.limits(), own.limits(), NetSpec.Binding::name),
                new NetSpec.Origin(false, base.files()));
    }

    private @Nullable Text timeUnit() {
        Text unit = own.timeUnit();
        Text inherited = base.timeUnit();
        if (unit != null && inherited != null && !unit.value().equals(inherited.value())) {
            diagnostics.error(
                    Code.UNIT,
                    unit.location(),
                    "time_unit",
                    "is " + unit.value() + ", but the extended net's is " + inherited.value()
                            + "; its numbers are not converted, so make them the same");
        }
        return either(unit, inherited);
    }

    /** Finds all that changes during a run. The base's parameters among it have to become definitions. */
    private void spread(
            Set<String> varying, List<Parameter> parameters, List<Definition> definitions, Set<String> redeclared) {
        for (int known = -1; known != varying.size(); ) {
            known = varying.size();
            for (Parameter parameter : List.copyOf(parameters)) {
                Text value = parameter.value();
                if (value != null && !redeclared.contains(parameter.name().value()) && uses(value, varying)) {
                    parameters.remove(parameter);
                    definitions.add(new Definition(parameter.name(), value, parameter.unit(), parameter.description()));
                }
            }
            for (Definition definition : definitions) {
                if (!varying.contains(definition.name().value()) && uses(definition.value(), varying)) {
                    varying.add(definition.name().value());
                }
            }
        }
    }

    /** A measure of the base that scales by what is now an input has no value, and the user cannot edit it here. */
    private List<Definition> measures(Set<String> varying) {
        Set<String> lost = new HashSet<>(varying);
        Set<String> replaced = names(own.measures(), Definition::name);
        List<Definition> kept = new ArrayList<>();
        for (Definition measure : base.measures()) {
            String name = measure.name().value();
            if (!replaced.contains(name) && uses(measure.value(), lost)) {
                lost.add(name);
                diagnostics.warning(
                        Code.IGNORED,
                        measure.name().location(),
                        "measure '" + name + "'",
                        "is left out, since outside its queries it uses what now changes during a run");
            } else {
                lost.remove(name);
                kept.add(measure);
            }
        }
        return replace(kept, own.measures(), Definition::name);
    }

    private List<Transition> transitions() {
        Set<String> known = names(base.transitions(), Transition::name);
        List<Transition> sound = new ArrayList<>();
        for (Transition transition : own.transitions()) {
            String name = transition.name().value();
            if (known.contains(name) || isTimed(transition)) {
                sound.add(transition);
            } else {
                diagnostics.error(
                        Code.MISSING,
                        transition.name().location(),
                        "transition '" + name + "'",
                        "is not in the extended net, and a new one needs a rate, a delay or a weight"
                                + Suggestion.hint(name, known.stream().sorted().toList()));
            }
        }
        return List.copyOf(overlay(base.transitions(), sound, Transition::name, Extension::transition));
    }

    private static boolean isTimed(Transition transition) {
        return transition.rate() != null || transition.delay() != null || transition.weight() != null;
    }

    private static Transition transition(Transition old, Transition given) {
        Transition timing = isTimed(given) ? given : old;
        Transition clock = given.weight() == null ? old : given;
        return new Transition(
                old.name(),
                given.in().isEmpty() ? old.in() : given.in(),
                given.out().isEmpty() ? old.out() : given.out(),
                given.inhibit().isEmpty() ? old.inhibit() : given.inhibit(),
                timing.rate(),
                timing.delay(),
                timing.weight(),
                either(given.guard(), old.guard()),
                either(given.priority(), old.priority()),
                either(given.servers(), clock.servers()),
                either(given.memory(), clock.memory()),
                either(given.speed(), clock.speed()),
                given.injectable() || old.injectable(),
                either(given.description(), old.description()),
                either(given.at(), old.at()));
    }

    private static Place place(Place old, Place given) {
        return new Place(
                old.name(),
                either(given.tokens(), old.tokens()),
                either(given.capacity(), old.capacity()),
                either(given.description(), old.description()),
                either(given.at(), old.at()));
    }

    private static Parameter parameter(Parameter old, Parameter given) {
        Parameter valued = given.value() != null || given.draw() != null ? given : old;
        return new Parameter(
                valued.name(),
                valued.value(),
                valued.draw(),
                either(given.min(), old.min()),
                either(given.max(), old.max()),
                either(given.unit(), old.unit()),
                valued.description().isEmpty() && old.fitted() ? "" : either(given.description(), old.description()),
                valued.fitted());
    }

    private static Input input(Input old, Input given) {
        return new Input(
                given.name(),
                either(given.type(), old.type()),
                given.values().isEmpty() ? old.values() : given.values(),
                either(given.start(), old.start()),
                either(given.min(), old.min()),
                either(given.max(), old.max()),
                either(given.unit(), old.unit()),
                either(given.description(), old.description()));
    }

    /** An input that takes a parameter's place starts at its value, within its bounds. */
    private Input fromParameter(Input given) {
        for (Parameter old : base.parameters()) {
            if (old.name().value().equals(given.name().value())) {
                if (given.start() == null && (old.value() == null || uses(old.value(), name -> true))) {
                    diagnostics.error(
                            Code.MISSING,
                            given.name().location(),
                            "input '" + given.name().value() + "'",
                            "needs a start, since the parameter that it replaces has no plain number as its value");
                    return given;
                }
                return input(
                        new Input(
                                old.name(),
                                null,
                                List.of(),
                                old.value(),
                                old.min(),
                                old.max(),
                                old.unit(),
                                old.description()),
                        given);
            }
        }
        return given;
    }

    private static boolean uses(Text expression, Set<String> names) {
        return uses(expression, names::contains);
    }

    /** Whether the expression holds such a name outside its queries. */
    private static boolean uses(Text expression, Predicate<String> test) {
        try {
            return free(Parser.parse(expression.value())).anyMatch(test);
        } catch (SyntaxException e) {
            // The resolver reports it.
            return false;
        }
    }

    private static Stream<String> free(Syntax syntax) {
        if (syntax instanceof Syntax.Name name) {
            return Stream.of(name.name());
        } else if (syntax instanceof Syntax.Operation operation) {
            return operation.operands().stream().flatMap(Extension::free);
        } else if (syntax instanceof Syntax.Chain chain) {
            return chain.operands().stream().flatMap(Extension::free);
        } else if (syntax instanceof Syntax.Call call && !QUERIES.contains(call.function())) {
            return call.arguments().stream().flatMap(argument -> free(argument.value()));
        }
        return Stream.empty();
    }

    private static <T> List<T> replace(List<T> old, List<T> given, Function<T, Text> name) {
        return List.copyOf(overlay(old, given, name, (first, second) -> second));
    }

    /** In the order of the base, with what is new at the end. */
    private static <T> List<T> overlay(List<T> old, List<T> given, Function<T, Text> name, BinaryOperator<T> merge) {
        Map<String, T> all = new LinkedHashMap<>();
        old.forEach(each -> all.put(name.apply(each).value(), each));
        given.forEach(each -> all.merge(name.apply(each).value(), each, merge));
        return new ArrayList<>(all.values());
    }

    private static <T> List<T> without(List<T> all, Function<T, Text> name, Set<String> some, Set<String> others) {
        return all.stream()
                .filter(each -> !some.contains(name.apply(each).value())
                        && !others.contains(name.apply(each).value()))
                .toList();
    }

    private static <T> Set<String> names(List<T> all, Function<T, Text> name) {
        return all.stream().map(name).map(Text::value).collect(Collectors.toCollection(HashSet::new));
    }

    private static <T> @Nullable T either(@Nullable T given, @Nullable T otherwise) {
        return given != null ? given : otherwise;
    }

    private static String either(String given, String otherwise) {
        return given.isEmpty() ? otherwise : given;
    }
}
