package org.petrifmu.export.description;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.net.Variable;

/**
 * Finds the settable variables that each calculated one may depend on at the start. An answer may hold too many, but
 * never too few: the transitions that fire during initialisation count as one block, and whatever one of them changes
 * depends on whatever one of them reads.
 */
final class StartDependencies {
    private final Net net;
    private final int[] inputs;
    private final List<BitSet> parameters = new ArrayList<>();
    private final BitSet movedPlaces = new BitSet();

    /** What the random numbers depend on: a draw takes more or fewer of them according to its arguments. */
    private final BitSet chance = new BitSet();

    private final BitSet firings = new BitSet();

    StartDependencies(Net net, List<Variable> variables) {
        this.net = net;
        inputs = new int[net.inputs().size()];
        net.parameters().forEach(parameter -> parameters.add(new BitSet()));
        for (int reference = 0; reference < variables.size(); reference++) {
            Variable variable = variables.get(reference);
            switch (variable.role()) {
                case SEED, STREAM -> chance.set(reference);
                case PARAMETER -> parameters.get(variable.index()).set(reference);
                case INPUT -> inputs[variable.index()] = reference;
                case CALCULATED_PARAMETER, CONSTANT, INJECT, OUTPUT, REWARD, MARKING, FIRED -> {}
            }
        }
        followParameters();
        followFirings();
    }

    /** Value references. */
    BitSet of(Variable variable) {
        BitSet found = new BitSet();
        int index = variable.index();
        switch (variable.role()) {
            case CALCULATED_PARAMETER -> found.or(parameters.get(index));
            case OUTPUT -> add(net.outputs().get(index).value(), found);
            case MARKING -> addPlace(index, found);
            case FIRED -> {
                if (firesAtStart(net.transitions().get(index))) {
                    found.or(firings);
                }
            }
            case REWARD -> addReward(index, found);
            case SEED, STREAM, PARAMETER, CONSTANT, INPUT, INJECT ->
                throw new IllegalArgumentException(variable.name() + " is not calculated");
        }
        return found;
    }

    /** A delay can be 0. An injection waits for the first step. */
    private static boolean firesAtStart(Transition transition) {
        return !(transition.timing() instanceof Timing.Rate);
    }

    private void followParameters() {
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = net.parameters().get(i);
            Distribution draw = parameter.draw();
            if (draw == null) {
                add(parameter.value(), parameters.get(i));
            } else {
                draw.expressions().forEach(argument -> add(argument, chance));
                parameters.get(i).or(chance);
            }
        }
    }

    private void followFirings() {
        List<Transition> early = net.transitions().stream()
                .filter(StartDependencies::firesAtStart)
                .toList();
        early.stream()
                .flatMap(transition -> Stream.concat(transition.in().stream(), transition.out().stream()))
                .forEach(arc -> movedPlaces.set(arc.place()));
        firings.or(chance);
        for (Transition transition : early) {
            transition.expressions().forEach(expression -> add(expression, firings));
            transition.arcs().forEach(arc -> {
                addPlace(arc.place(), firings);
                Stream.ofNullable(net.places().get(arc.place()).capacity()).forEach(capacity -> add(capacity, firings));
            });
        }
    }

    private void add(Expression expression, BitSet found) {
        expression.indices(Operator.INPUT).forEach(input -> found.set(inputs[input]));
        expression.indices(Operator.PARAMETER).forEach(parameter -> found.or(parameters.get(parameter)));
        expression.indices(Operator.PLACE).forEach(place -> addPlace(place, found));
        expression.indices(Operator.REWARD).forEach(reward -> addReward(reward, found));
    }

    private void addReward(int reward, BitSet found) {
        for (Reward.Impulse impulse : net.rewards().get(reward).impulses()) {
            if (firesAtStart(net.transitions().get(impulse.transition()))) {
                found.or(firings);
                add(impulse.amount(), found);
            }
        }
    }

    private void addPlace(int place, BitSet found) {
        add(net.places().get(place).tokens(), found);
        if (movedPlaces.get(place)) {
            found.or(firings);
        }
    }
}
