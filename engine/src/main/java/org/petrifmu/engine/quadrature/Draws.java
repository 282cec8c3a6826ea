package org.petrifmu.engine.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.distribution.QuantileFunction;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.Transition;

/**
 * The drawn parameters that a net's measures depend on, in the order in which they are drawn. A point of their space is
 * an array with an entry for each of the net's parameters, of which only the drawn ones count.
 */
public final class Draws {
    /** Switches are sought up to this normal score, beyond which lies a probability of 2e-33, and at this spacing. */
    private static final double FARTHEST = 12;

    private static final double SPACING = 0.125;

    /** On each side of the median. What lies beyond them is one rough stratum. */
    private static final int MOST_CUTS = 100;

    /** The probability of such a stratum that is too small to show in six digits. */
    private static final double MOST_UNTRACED = 1e-9;

    private record Known(List<Double> given, List<Stratum> strata) {}

    private final Net net;
    private final Dependence dependence;
    private final int[] parameters;

    /** For each draw, the switches in which it is the last to be drawn. */
    private final List<List<Expression>> switches = new ArrayList<>();

    /** For each draw, the earlier ones on which its strata depend. */
    private final List<BitSet> conditions = new ArrayList<>();

    private final Map<Integer, Known> known = new HashMap<>();
    private final BitSet rough;

    public Draws(Net net, boolean hasTrace) {
        this.net = net;
        dependence = new Dependence(net, hasTrace);
        parameters = dependence.used.stream().toArray();
        rough = (BitSet) dependence.rough.clone();
        for (int parameter : parameters) {
            List<Expression> own = dependence.switches.stream()
                    .filter(each -> each.references(Operator.PARAMETER).length() == parameter + 1)
                    .toList();
            BitSet earlier = new BitSet();
            Stream.concat(own.stream(), distribution(parameter).expressions().map(dependence::inDraws))
                    .forEach(each -> each.collect(Operator.PARAMETER, earlier));
            earlier.clear(parameter);
            switches.add(own);
            conditions.add(earlier);
        }
        // Integrating over a later draw smooths a jump, but may leave a kink or a steep slope in the earlier ones.
        for (int draw = parameters.length - 1; draw >= 0; draw--) {
            if (dependence.jumping.get(parameters[draw]) || rough.get(parameters[draw])) {
                rough.or(conditions.get(draw));
            }
        }
    }

    public static boolean existIn(Net net) {
        return net.parameters().stream().anyMatch(each -> each.draw() != null);
    }

    public List<String> names() {
        return names(dependence.used);
    }

    /** The draws that move the ticks of a schedule past an instant at values that are not all known. */
    public List<String> untracedTicks() {
        double[] centre = centre();
        BitSet untraced = new BitSet();
        for (int draw = 0; draw < count(); draw++) {
            untraced.set(
                    parameters[draw],
                    dependence.inSchedule.get(parameters[draw])
                            && strata(draw, centre).stream()
                                    .anyMatch(each -> each.span().rough()
                                            && !each.isPoint()
                                            && each.probability() > MOST_UNTRACED));
        }
        return names(untraced);
    }

    private List<String> names(BitSet indices) {
        return indices.stream()
                .mapToObj(each -> net.parameters().get(each).name())
                .toList();
    }

    public int count() {
        return parameters.length;
    }

    int parameter(int draw) {
        return parameters[draw];
    }

    public boolean mayJump() {
        return !dependence.jumping.isEmpty();
    }

    /** Whether a jump may lie where looking along one draw at a time does not find it. */
    public boolean mayHideJumps() {
        return dependence.jumping.cardinality() > 1 || dependence.jumping.intersects(rough);
    }

    /** The point at which each draw has the median of its likeliest component. */
    public double[] centre() {
        double[] point = new double[net.parameters().size()];
        for (int parameter = 0; parameter < point.length; parameter++) {
            if (net.parameters().get(parameter).draw() != null) {
                double[] weights = weights(parameter, point);
                int likeliest = IntStream.range(0, weights.length)
                        .reduce((a, b) -> weights[b] > weights[a] ? b : a)
                        .orElseThrow();
                point[parameter] = quantiles(parameter, likeliest, point).at(0);
            }
        }
        return point;
    }

    /** The net without draws. */
    public Net netAt(double[] point) {
        List<Parameter> fixed = new ArrayList<>();
        for (Parameter each : net.parameters()) {
            double value = each.draw() != null
                    ? point[fixed.size()]
                    : Double.isNaN(each.nominal())
                            ? each.value()
                                    .evaluate(leaf -> fixed.get(leaf.index()).nominal())
                            : each.nominal();
            fixed.add(Double.isNaN(each.nominal()) ? each.withValue(value) : each);
        }
        return net.withParameters(fixed);
    }

    /** Throws a {@link BadInputException} for a parameter or a delay's argument that is out of its range. */
    public Net checkedNetAt(double[] point) {
        Net fixed = netAt(point);
        for (Parameter each : fixed.parameters()) {
            double value = each.nominal();
            if (!Double.isFinite(value) || value < each.min() || value > each.max()) {
                throw new BadInputException(
                        Code.RUN,
                        each.location(),
                        "parameter '" + each.name() + "'",
                        !Double.isFinite(value)
                                ? "its distribution's arguments or its value are out of range"
                                : Range.refusal(value, each.min(), each.max()));
            }
        }
        for (Transition transition : fixed.transitions()) {
            for (Distribution.Component component : Dependence.componentsOf(transition)) {
                if (component.arguments().stream().noneMatch(Expression::isDynamic)) {
                    double[] numbers = arguments(component, point);
                    if (!component.family().accepts(numbers[0], numbers[1], numbers[2], true)) {
                        throw new BadInputException(
                                Code.RUN,
                                transition.location(),
                                "transition '" + transition.name() + "'",
                                component.family().refusal(numbers[0], numbers[1], numbers[2], true));
                    }
                }
            }
        }
        return fixed;
    }

    /** Equal for two points at which the net behaves alike. */
    public List<Double> signature(double[] point) {
        return evaluate(dependence.terms, point);
    }

    /** Such as "lam = 0.001, mu = 2". */
    public String describe(double[] point) {
        return Arrays.stream(parameters)
                .mapToObj(each -> net.parameters().get(each).name() + " = " + Numbers.format(point[each], 4))
                .collect(Collectors.joining(", "));
    }

    /** The strata of a draw given the earlier ones, the likeliest first. */
    List<Stratum> strata(int draw, double[] point) {
        List<Double> given =
                conditions.get(draw).stream().mapToObj(each -> point[each]).toList();
        Known last = known.get(draw);
        if (last == null || !last.given().equals(given)) {
            last = new Known(
                    given,
                    IntStream.range(
                                    0,
                                    distribution(parameters[draw]).components().size())
                            .boxed()
                            .flatMap(component -> spans(draw, component, point.clone()).stream())
                            .map(span -> stratum(draw, span, point))
                            .sorted(Comparator.comparingDouble(each -> -each.probability()))
                            .toList());
            known.put(draw, last);
        }
        return last.strata();
    }

    Stratum stratum(int draw, Stratum.Span span, double[] point) {
        return new Stratum(
                span,
                quantiles(parameters[draw], span.component(), point),
                weights(parameters[draw], point)[span.component()]);
    }

    private List<Stratum.Span> spans(int draw, int component, double[] point) {
        QuantileFunction quantiles = quantiles(parameters[draw], component, point);
        DoubleFunction<List<Double>> positions = z -> {
            point[parameters[draw]] = quantiles.at(z);
            return evaluate(switches.get(draw), point);
        };
        TreeSet<Double> cuts = new TreeSet<>(List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        Set<Double> roughEnds = new HashSet<>();
        for (int side = -1; side <= 1 && !quantiles.isConstant(); side += 2) {
            List<Double> found = new ArrayList<>();
            for (int step = 0; step * SPACING < FARTHEST && found.size() < MOST_CUTS; step++) {
                bisect(positions, side * step * SPACING, side * (step + 1) * SPACING, found);
            }
            found.forEach(cut -> cuts.add(cut + 0.0));
            if (found.size() >= MOST_CUTS) {
                roughEnds.add(side * Double.POSITIVE_INFINITY);
            }
            quantiles.kinks().forEach(cuts::add);
        }
        List<Stratum.Span> spans = new ArrayList<>();
        for (double low : cuts.headSet(Double.POSITIVE_INFINITY)) {
            double high = Objects.requireNonNull(cuts.higher(low));
            spans.add(new Stratum.Span(
                    component,
                    low,
                    high,
                    rough.get(parameters[draw]) || roughEnds.contains(low) || roughEnds.contains(high)));
        }
        return spans;
    }

    /** Adds the scores at which a switch changes, from the nearer end on. */
    private static void bisect(DoubleFunction<List<Double>> positions, double near, double far, List<Double> found) {
        if (found.size() >= MOST_CUTS || positions.apply(near).equals(positions.apply(far))) {
            return;
        }
        if (Math.abs(far - near) > 4 * Math.ulp(Math.max(1, Math.abs(far)))) {
            bisect(positions, near, (near + far) / 2, found);
            bisect(positions, (near + far) / 2, far, found);
        } else if (found.isEmpty() || Math.abs(near - found.get(found.size() - 1)) > 1e-13) {
            found.add(near);
        }
    }

    private Distribution distribution(int parameter) {
        return Objects.requireNonNull(net.parameters().get(parameter).draw());
    }

    /** Equal ones in place of invalid ones, for which {@link #quantiles} are invalid too. */
    private double[] weights(int parameter, double[] point) {
        double[] weights = rawWeights(parameter, point);
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights)
                .map(each -> areValid(weights) ? each / total : 1.0 / weights.length)
                .toArray();
    }

    private double[] rawWeights(int parameter, double[] point) {
        return distribution(parameter).components().stream()
                .mapToDouble(each -> evaluate(dependence.inDraws(each.weight()), point))
                .toArray();
    }

    private static boolean areValid(double[] weights) {
        return Arrays.stream(weights).allMatch(Range.NOT_NEGATIVE::contains)
                && Arrays.stream(weights).sum() > 0;
    }

    private QuantileFunction quantiles(int parameter, int index, double[] point) {
        Distribution.Component component = distribution(parameter).components().get(index);
        double[] numbers = arguments(component, point);
        return new QuantileFunction(
                component.family(),
                areValid(rawWeights(parameter, point)) ? numbers[0] : Double.NaN,
                numbers[1],
                numbers[2]);
    }

    private double[] arguments(Distribution.Component component, double[] point) {
        return Arrays.copyOf(
                component.arguments().stream()
                        .mapToDouble(each -> evaluate(dependence.inDraws(each), point))
                        .toArray(),
                Family.MAX_ARGUMENTS);
    }

    private static List<Double> evaluate(Collection<Expression> expressions, double[] point) {
        List<Double> values = new ArrayList<>(expressions.size());
        for (Expression each : expressions) {
            values.add(evaluate(each, point) + 0.0);
        }
        return values;
    }

    private static double evaluate(Expression expression, double[] point) {
        return expression.evaluate(leaf -> point[leaf.index()]);
    }
}
