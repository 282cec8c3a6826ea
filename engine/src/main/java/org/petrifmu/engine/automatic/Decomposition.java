package org.petrifmu.engine.automatic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.automatic.ConesOfInfluence.Cone;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.IntervalArithmetic;

/**
 * Takes a net's measures apart into terms that can each be solved by itself. A term is a largest part of a formula
 * whose queries share one cone of influence, one chain and about one horizon; so {@code 1 - reach(...)} stays whole,
 * and keeps its accuracy. The mean of a sum over separate cones is first written as the sum of the means, and a query of {@link ProductForm} as a function of its parts' probabilities.
 */
final class Decomposition {
    /**
     * What one numerical solution covers.
     *
     * @param target the condition that ends the chain, if one does
     * @param horizon NaN for any
     */
    record Problem(Cone cone, List<Expression> target, double horizon) {}

    private static final int MOST_REMARKS = 3;

    private static final Problem MIXED = new Problem(Cone.WHOLE, List.of(), -1);
    private static final Problem CONSTANT = new Problem(Cone.WHOLE, List.of(), -2);

    /** A query of product form, with a reference to a query or a term for each marking of each part. */
    private record Product(DecisionDiagram diagram, List<List<Expression>> marginals) {
        Product map(UnaryOperator<Expression> change) {
            return new Product(
                    diagram,
                    marginals.stream()
                            .map(level -> level.stream().map(change).toList())
                            .toList());
        }
    }

    private final Net net;
    private final ConesOfInfluence cones;
    private final Function<Query, Optional<ProductForm.Expansion>> expansions;

    /** A formula refers to one of these as to a slot: at first over queries, and in {@link #formulas} over terms. */
    private final List<Product> products = new ArrayList<>();

    private final BitSet timedMarginals = new BitSet();

    private final Map<Double, Double> horizons;

    private final List<Query> queries = new ArrayList<>();
    private final Map<Query, Expression> rewritten = new HashMap<>();
    private final Map<Expression, Problem> problemOf = new HashMap<>();

    /** Equal problems are one object, since a cone is long to compare. */
    private final Map<Problem, Problem> distinct = new HashMap<>();

    private final List<Measure> terms = new ArrayList<>();
    private final Map<Expression, Integer> termPositions = new HashMap<>();
    private final Map<Problem, List<Integer>> problems = new LinkedHashMap<>();

    /** Of each measure, with a reference to a query for each term. */
    private final List<Expression> formulas = new ArrayList<>();

    Decomposition(
            Net net,
            int decisive,
            ConesOfInfluence cones,
            Function<Query, Optional<ProductForm.Expansion>> expansions) {
        this.net = net;
        this.cones = cones;
        this.expansions = expansions;
        MeasureSet measures = net.measureSet();
        horizons = MeasureGroups.classes(measures.usedByFirst(decisive).stream().mapToDouble(measures::time));
        for (Measure measure : net.measures()) {
            Expression value = measures.nominal(measure.value())
                    .substitute(Operator.QUERY, query -> rewrite(measures.query(query.index()), measure));
            formulas.add(formula(value, measure, terms.size()));
        }
    }

    private Expression rewrite(Query query, Measure asker) {
        Expression known = rewritten.get(query);
        if (known == null) {
            Cone cone = cones.of(query, asker);
            if (query instanceof Query.StateMean mean
                    && isSum(mean.value())
                    && summands(mean.value())
                            .allMatch(each ->
                                    cones.of(mean.withValue(each), asker).size() < cone.size())) {
                known = spread(mean, mean.value(), asker);
            } else {
                known = expansions
                        .apply(query)
                        .map(each -> product(each, asker))
                        .orElseGet(() -> whole(query, cone));
            }
            rewritten.put(query, known);
        }
        return known;
    }

    private Expression whole(Query query, Cone cone) {
        Expression reference = Expression.reference(Operator.QUERY, queries.size(), ValueType.REAL);
        queries.add(query);
        List<Expression> target = query instanceof Query.Passage passage ? List.of(passage.condition()) : List.of();
        problemOf.put(
                reference, distinct.computeIfAbsent(new Problem(cone, target, horizon(query)), Function.identity()));
        return reference;
    }

    private Expression product(ProductForm.Expansion expansion, Measure asker) {
        return slot(new Product(
                expansion.diagram(),
                expansion.diagram().parts().stream()
                        .map(part -> IntStream.range(0, part.markings().size())
                                .mapToObj(marking -> rewrite(expansion.like().withValue(part.isIn(marking)), asker))
                                .toList())
                        .toList()));
    }

    private Expression slot(Product product) {
        products.add(product);
        return Expression.reference(Operator.SLOT, products.size() - 1, ValueType.REAL);
    }

    /** The points of a curve go with the longest horizon that has an end. */
    private double horizon(Query query) {
        if (!(query instanceof Query.Timed timed)) {
            return Double.POSITIVE_INFINITY;
        }
        Double own = horizons.get(net.measureSet().nominal(timed.time()).value());
        return own != null
                ? own
                : horizons.values().stream()
                        .filter(Double::isFinite)
                        .max(Comparator.naturalOrder())
                        .orElse(0.0);
    }

    private static boolean isSum(Expression value) {
        return value.operator() == Operator.ADD || value.operator() == Operator.SUBTRACT;
    }

    private static Stream<Expression> summands(Expression value) {
        List<Expression> summands = new ArrayList<>();
        Deque<Expression> open = new ArrayDeque<>(List.of(value));
        while (!open.isEmpty()) {
            Expression next = open.pop();
            if (isSum(next)) {
                next.operands().forEach(open::push);
            } else {
                summands.add(next);
            }
        }
        return summands.stream();
    }

    private Expression spread(Query.StateMean mean, Expression value, Measure asker) {
        if (value.isConstant()) {
            return value;
        }
        return isSum(value)
                ? value.mapOperands(operand -> spread(mean, operand, asker))
                : rewrite(mean.withValue(value), asker);
    }

    @SuppressWarnings("ReferenceEquality") // Equal problems are one object.
    private Problem problem(Expression value) {
        Problem problem =
                value.uses(Operator.SLOT) ? MIXED : value.uses(Operator.QUERY) ? problemOf.get(value) : CONSTANT;
        if (problem == null) {
            problem = CONSTANT;
            for (Expression operand : value.operands()) {
                Problem other = problem(operand);
                problem = problem == CONSTANT ? other : other == CONSTANT || other == problem ? problem : MIXED;
            }
            problemOf.put(value, problem);
        }
        return problem;
    }

    /** The measure's own terms begin at {@code first}. */
    private Expression formula(Expression value, Measure measure, int first) {
        if (value.operator() == Operator.SLOT) {
            return slot(products.get(value.index()).map(marginal -> {
                Expression term = formula(marginal, measure, first);
                timedMarginals.set(term.index(), queries.get(marginal.index()) instanceof Query.Timed);
                return term;
            }));
        }
        Problem problem = problem(value);
        if (problem.equals(CONSTANT) || problem.equals(MIXED)) {
            return value.mapOperands(operand -> formula(operand, measure, first));
        }
        int term = termPositions.computeIfAbsent(value, absent -> {
            String name = measure.name() + (terms.size() == first ? "" : " (term " + (terms.size() - first + 1) + ")");
            problems.computeIfAbsent(problem, unknown -> new ArrayList<>()).add(terms.size());
            terms.add(new Measure(
                    name, value, measure.text(), measure.unit(), measure.description(), measure.location()));
            return terms.size() - 1;
        });
        return Expression.reference(Operator.QUERY, term, ValueType.REAL);
    }

    /** The smallest problems, each with its terms. */
    Map<Problem, List<Integer>> problems() {
        return problems;
    }

    /**
     * The same, joined where one solution serves several: at all horizons, and for the cones that lie within another.
     * The smallest come first.
     */
    List<Map.Entry<Problem, List<Problem>>> joined() {
        List<Problem> largestFirst = problems.keySet().stream()
                .sorted(Comparator.comparingInt(problem -> -problem.cone().size()))
                .toList();
        Map<Integer, Cone> hostOfNode = new HashMap<>();
        Map<Problem, List<Problem>> joined = new LinkedHashMap<>();
        for (Problem problem : largestFirst) {
            Cone host = problem.cone();
            if (problem.target().isEmpty()) {
                List<Integer> nodes = host.nodes();
                Cone own = host;
                host = nodes.stream()
                        .map(hostOfNode::get)
                        .filter(Objects::nonNull)
                        .filter(other ->
                                nodes.stream().allMatch(node -> Collections.binarySearch(other.nodes(), node) >= 0))
                        .findFirst()
                        .orElse(own);
                nodes.forEach(node -> hostOfNode.putIfAbsent(node, own));
            }
            joined.computeIfAbsent(new Problem(host, problem.target(), Double.NaN), absent -> new ArrayList<>())
                    .add(problem);
        }
        return joined.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> entry.getKey().cone().size()))
                .toList();
    }

    /** The net of a cone, with these terms as its measures. */
    Net part(Cone cone, List<Integer> someTerms) {
        MeasureSet all = new MeasureSet(terms, queries, net.parameters(), net.timeUnit());
        return NetPart.of(net, cone, Selection.of(someTerms, terms.size()).from(all));
    }

    /** Whether a term is the probability of a part's marking at some time. */
    boolean isTimedMarginal(int term) {
        return timedMarginals.get(term);
    }

    String name(int term) {
        return terms.get(term).name();
    }

    int[] termsOf(int measure) {
        Expression formula = formulas.get(measure);
        return IntStream.concat(
                        formula.indices(Operator.QUERY),
                        formula.indices(Operator.SLOT)
                                .boxed()
                                .flatMap(slot -> products.get(slot).marginals.stream())
                                .flatMap(List::stream)
                                .mapToInt(Expression::index))
                .toArray();
    }

    /** A measure's value and bounds from those of its terms, by interval arithmetic. It is converged only if exact. */
    Estimate combine(int measure, IntFunction<Estimate> ofTerm) {
        Expression formula = formulas.get(measure);
        if (formula.operator() == Operator.QUERY) {
            return ofTerm.apply(formula.index());
        }
        Interval interval = interval(formula, ofTerm, new HashMap<>());
        String remark = IntStream.of(termsOf(measure))
                .mapToObj(ofTerm)
                .map(Estimate::remark)
                .filter(each -> !each.isEmpty())
                .distinct()
                .limit(MOST_REMARKS)
                .collect(Collectors.joining("; "));
        return new Estimate(interval.value(), interval.low(), interval.high(), interval.isPoint(), remark);
    }

    private Interval interval(Expression formula, IntFunction<Estimate> ofTerm, Map<Expression, Interval> known) {
        Interval interval = known.get(formula);
        if (interval != null) {
            return interval;
        }
        if (formula.isConstant()) {
            interval = Interval.exactly(formula.value());
        } else if (formula.operator() == Operator.QUERY) {
            Estimate term = ofTerm.apply(formula.index());
            interval = new Interval(term.value(), term.low(), term.high());
        } else if (formula.operator() == Operator.SLOT) {
            Product product = products.get(formula.index());
            interval = product.diagram.mean(
                    (level, marking) -> interval(product.marginals.get(level).get(marking), ofTerm, known));
        } else {
            List<Interval> operands = new ArrayList<>();
            for (Expression operand : formula.operands()) {
                operands.add(interval(operand, ofTerm, known));
            }
            interval = IntervalArithmetic.apply(formula, operands);
            // Rounding could make an interval a point, and so a later difference seem exact.
            if (formula.type() == ValueType.REAL
                    && !operands.stream().allMatch(Interval::isPoint)
                    && !(interval.isPoint() && interval.low() == 0)) {
                interval = new Interval(interval.value(), Math.nextDown(interval.low()), Math.nextUp(interval.high()));
            }
        }
        known.put(formula, interval);
        return interval;
    }
}
