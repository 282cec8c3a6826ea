package org.petrifmu.engine.symmetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/**
 * Numbers the parts of a net by hash-consing, so that two parts get one number only if they mean the same. Parameters
 * stand for their values, and the order of arcs and of the operands of sums, products and the like is of no account.
 * Parts that agree for other reasons get different numbers, which may hide a symmetry but never feigns one.
 */
final class NormalForms {
    private enum Label {
        PLACE,
        ARC,
        INPUTS,
        INHIBITORS,
        OUTPUTS,
        IMPULSE,
        IMPULSES,
        REWARD
    }

    private record Element(int number) {}

    private record Node(Object label, boolean ordered, List<Integer> operands) {}

    private final Net net;
    private final DoubleConsumer work;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Integer> numbers = new HashMap<>();
    private final Map<Expression, Integer> expressions = new HashMap<>();

    NormalForms(Net net, DoubleConsumer work) {
        this.net = net;
        this.work = work;
    }

    int of(Place place) {
        return ordered(
                Label.PLACE,
                Stream.concat(Stream.of(place.tokens()), Stream.ofNullable(place.capacity()))
                        .map(this::of));
    }

    int of(Transition transition) {
        List<Object> label =
                new ArrayList<>(List.of(transition.memory(), transition.timing().getClass()));
        if (transition.timing() instanceof Timing.Delay delay) {
            delay.distribution().components().forEach(component -> label.add(component.family()));
        }
        Transition withoutArcs = new Transition(
                transition.name(),
                List.of(),
                List.of(),
                List.of(),
                transition.timing(),
                transition.guard(),
                transition.priority(),
                transition.servers(),
                transition.memory(),
                transition.speed(),
                transition.injectable(),
                transition.description(),
                transition.location());
        return ordered(
                label,
                Stream.concat(
                        withoutArcs.expressions().map(this::of),
                        Stream.of(
                                of(Label.INPUTS, transition.in()),
                                of(Label.INHIBITORS, transition.inhibit()),
                                of(Label.OUTPUTS, transition.out()))));
    }

    private int of(Label kind, List<Arc> arcs) {
        return unordered(
                kind,
                arcs.stream().map(arc -> ordered(Label.ARC, Stream.of(element(arc.place()), of(arc.multiplicity())))));
    }

    int of(Reward reward) {
        int impulses = unordered(
                Label.IMPULSES,
                reward.impulses().stream()
                        .map(each -> ordered(
                                Label.IMPULSE,
                                Stream.of(element(net.places().size() + each.transition()), of(each.amount())))));
        return ordered(Label.REWARD, Stream.of(of(reward.rate()), impulses));
    }

    int of(Expression expression) {
        Integer number = expressions.get(expression);
        if (number == null) {
            number = normalize(expression);
            expressions.put(expression, number);
        }
        return number;
    }

    private int normalize(Expression expression) {
        double fixed = fixedValue(expression);
        if (!Double.isNaN(fixed)) {
            return ordered(fixed, Stream.empty());
        }
        Operator operator = expression.operator();
        List<Expression> operands = expression.operands();
        return switch (operator) {
            case PLACE -> element(expression.index());
            case CONSTANT, PARAMETER, INPUT, REWARD, QUERY, SLOT, CALL -> ordered(expression, Stream.empty());
            case LOOK_UP ->
                ordered(
                        List.of(
                                expression.table().x(),
                                expression.table().y(),
                                expression.table().hold()),
                        Stream.of(of(operands.get(0))));
            case ADD, SUBTRACT -> unordered(Operator.ADD, summands(expression, false));
            case MULTIPLY, MIN, MAX, AND, OR -> unordered(operator, flattened(expression, operator));
            case EQUAL, UNEQUAL -> unordered(operator, operands.stream().map(this::of));
            case CHOOSE -> {
                double condition = fixedValue(operands.get(0));
                yield Double.isNaN(condition)
                        ? ordered(operator, operands.stream().map(this::of))
                        : of(operands.get(condition != 0 ? 1 : 2));
            }
            case NEGATE, NOT, ABS, EXP, LOG, SQRT, FLOOR, CEIL, DIVIDE, POWER, LESS, AT_MOST, GREATER, AT_LEAST ->
                ordered(operator, operands.stream().map(this::of));
        };
    }

    /** NaN if the value varies or is drawn. */
    private double fixedValue(Expression expression) {
        boolean varies = expression.isDynamic()
                || expression
                        .indices(Operator.PARAMETER)
                        .anyMatch(
                                each -> Double.isNaN(net.parameters().get(each).nominal()));
        return varies
                ? Double.NaN
                : expression.evaluate(leaf -> net.parameters().get(leaf.index()).nominal());
    }

    private Stream<Integer> summands(Expression sum, boolean negated) {
        boolean difference = sum.operator() == Operator.SUBTRACT;
        if (difference || sum.operator() == Operator.ADD) {
            return Stream.concat(
                    summands(sum.operands().get(0), negated),
                    summands(sum.operands().get(1), negated != difference));
        }
        return Stream.of(negated ? ordered(Operator.NEGATE, Stream.of(of(sum))) : of(sum));
    }

    private Stream<Integer> flattened(Expression expression, Operator operator) {
        return expression.operator() == operator
                ? Stream.concat(
                        flattened(expression.operands().get(0), operator),
                        flattened(expression.operands().get(1), operator))
                : Stream.of(of(expression));
    }

    /** What a part becomes under a permutation. {@code known} keeps the images found under the same one. */
    int image(int part, Permutation permutation, Map<Integer, Integer> known) {
        Node node = nodes.get(part);
        if (node.operands().isEmpty()) {
            return node.label() instanceof Element element ? element(permutation.image(element.number())) : part;
        }
        Integer image = known.get(part);
        if (image == null) {
            Stream<Integer> operands = node.operands().stream().map(each -> image(each, permutation, known));
            image = node.ordered() ? ordered(node.label(), operands) : unordered(node.label(), operands);
            known.put(part, image);
        }
        return image;
    }

    /** The part that names a place or a transition. */
    private int element(int number) {
        return number(new Node(new Element(number), true, List.of()));
    }

    private int ordered(Object label, Stream<Integer> operands) {
        return number(new Node(label, true, operands.toList()));
    }

    private int unordered(Object label, Stream<Integer> operands) {
        return number(new Node(label, false, operands.sorted().toList()));
    }

    private int number(Node node) {
        work.accept(100.0 + 20 * node.operands().size());
        return numbers.computeIfAbsent(node, fresh -> {
            nodes.add(fresh);
            return nodes.size() - 1;
        });
    }
}
