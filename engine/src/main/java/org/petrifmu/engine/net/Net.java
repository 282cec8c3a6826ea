package org.petrifmu.engine.net;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;

/** A checked, immutable net with its subnets flattened. Its parts refer to each other by their index in these lists. */
public record Net(
        String name,
        String description,
        TimeUnit timeUnit,
        List<Parameter> parameters,
        List<Input> inputs,
        List<Place> places,
        List<Transition> transitions,
        List<Reward> rewards,
        List<Output> outputs,
        List<Query> queries,
        List<Measure> measures,
        Limits limits,
        Location location,
        List<String> files) {

    /** A net that was not read from files. */
    public Net(
            String name,
            String description,
            TimeUnit timeUnit,
            List<Parameter> parameters,
            List<Input> inputs,
            List<Place> places,
            List<Transition> transitions,
            List<Reward> rewards,
            List<Output> outputs,
            List<Query> queries,
            List<Measure> measures,
            Limits limits,
            Location location) {
        this(
                name,
                description,
                timeUnit,
                parameters,
                inputs,
                places,
                transitions,
                rewards,
                outputs,
                queries,
                measures,
                limits,
                location,
                List.of());
    }

    /** The co-simulation interface, in the order of its value references. Each call builds the list anew. */
    public List<Variable> variables() {
        return Variables.of(this);
    }

    public MeasureSet measureSet() {
        return new MeasureSet(measures, queries, parameters, timeUnit);
    }

    /** Every expression in the net. */
    public Stream<Expression> expressions() {
        return Stream.of(
                        parameters.stream()
                                .flatMap(each -> each.draw() == null
                                        ? Stream.of(each.value())
                                        : each.draw().expressions()),
                        places.stream()
                                .flatMap(each ->
                                        Stream.concat(Stream.of(each.tokens()), Stream.ofNullable(each.capacity()))),
                        transitions.stream().flatMap(Transition::expressions),
                        rewards.stream().map(Reward::rate),
                        rewards.stream()
                                .flatMap(each -> each.impulses().stream().map(Reward.Impulse::amount)),
                        outputs.stream().map(Output::value),
                        queries.stream().flatMap(Query::expressions),
                        measures.stream().map(Measure::value))
                .flatMap(Function.identity());
    }

    public Net withPlaces(List<Place> others) {
        return new Net(
                name,
                description,
                timeUnit,
                parameters,
                inputs,
                List.copyOf(others),
                transitions,
                rewards,
                outputs,
                queries,
                measures,
                limits,
                location);
    }

    public Net withParameters(List<Parameter> others) {
        return new Net(
                name,
                description,
                timeUnit,
                List.copyOf(others),
                inputs,
                places,
                transitions,
                rewards,
                outputs,
                queries,
                measures,
                limits,
                location,
                files);
    }

    public Net withTransitions(List<Transition> others) {
        return with(others, rewards, outputs, queries, measures);
    }

    /** The same net with other rewards and outputs; an analysis states what it watches in this way. */
    public Net observing(List<Reward> otherRewards, List<Output> otherOutputs) {
        return with(transitions, otherRewards, otherOutputs, queries, measures);
    }

    /** The same net with other measures, which refer to these queries. */
    public Net asking(List<Query> otherQueries, List<Measure> otherMeasures) {
        return with(transitions, rewards, outputs, otherQueries, otherMeasures);
    }

    private Net with(
            List<Transition> newTransitions,
            List<Reward> newRewards,
            List<Output> newOutputs,
            List<Query> newQueries,
            List<Measure> newMeasures) {
        return new Net(
                name,
                description,
                timeUnit,
                parameters,
                inputs,
                places,
                List.copyOf(newTransitions),
                List.copyOf(newRewards),
                List.copyOf(newOutputs),
                List.copyOf(newQueries),
                List.copyOf(newMeasures),
                limits,
                location,
                files);
    }
}
