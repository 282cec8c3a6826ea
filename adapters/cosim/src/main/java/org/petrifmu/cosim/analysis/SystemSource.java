package org.petrifmu.cosim.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.splitting.SplittingModel;
import org.petrifmu.engine.trajectory.Trajectory;

/** One query on a system, with its importance. The candidates are the timed transitions of its {@code net:} components. */
final class SystemSource implements SplittingModel.Source {
    /** A transition of the net at this position among the system's components. */
    record Candidate(int component, int transition, String name) {}

    final SystemMeasures measures;
    final Query.Timed query;
    final Expression importance;
    final long seed;
    final List<Candidate> candidates = new ArrayList<>();

    private final @Nullable Output given;

    SystemSource(SystemMeasures measures, Query.Timed query, @Nullable Output given, long seed) {
        this.measures = measures;
        this.query = query;
        this.given = given;
        importance = given == null ? margin(measures.operand(query), true) : given.value();
        this.seed = seed;
        List<Component> components = measures.system().components();
        boolean wholeSteps = canForce(measures.system());
        for (int component = 0; component < components.size() && wholeSteps; component++) {
            if (components.get(component).model() instanceof NetModel model) {
                List<Transition> transitions = model.net().transitions();
                for (int t = 0; t < transitions.size(); t++) {
                    if (!transitions.get(t).isImmediate()) {
                        candidates.add(new Candidate(
                                component,
                                t,
                                "transition '" + transitions.get(t).name() + "' of '"
                                        + components.get(component).name() + "'"));
                    }
                }
            }
        }
    }

    /** A step that may end early could end before a firing that has been played ahead of it. */
    static boolean canForce(CoupledSystem system) {
        return system.components().stream()
                .noneMatch(component -> component.model().mightReturnEarly());
    }

    /**
     * How far a condition is from its bound, below 0 while it does not hold. Each comparison is measured relative to
     * a constant bound, so that signals of different units can be joined.
     */
    private static Expression margin(Expression condition, boolean wanted) {
        List<Expression> parts = condition.operands();
        Operator operator = condition.operator();
        return switch (operator) {
            case NOT -> margin(parts.get(0), !wanted);
            case AND, OR ->
                Expression.of(
                        (operator == Operator.AND) == wanted ? Operator.MIN : Operator.MAX,
                        margin(parts.get(0), wanted),
                        margin(parts.get(1), wanted));
            case GREATER, AT_LEAST -> wanted ? excess(parts.get(0), parts.get(1)) : excess(parts.get(1), parts.get(0));
            case LESS, AT_MOST -> wanted ? excess(parts.get(1), parts.get(0)) : excess(parts.get(0), parts.get(1));
            case EQUAL, UNEQUAL ->
                signed(
                        Expression.of(Operator.ABS, excess(parts.get(0), parts.get(1))),
                        (operator == Operator.UNEQUAL) == wanted);
            default ->
                Expression.of(
                        Operator.SUBTRACT,
                        Expression.of(wanted ? Operator.UNEQUAL : Operator.EQUAL, condition, Expression.ZERO),
                        Expression.ONE);
        };
    }

    private static Expression excess(Expression a, Expression b) {
        double bound = Math.abs(b.isConstant() ? b.value() : a.isConstant() ? a.value() : 0);
        return Expression.of(
                Operator.DIVIDE, Expression.of(Operator.SUBTRACT, a, b), Expression.constant(bound > 0 ? bound : 1));
    }

    private static Expression signed(Expression value, boolean positive) {
        return positive ? value : Expression.of(Operator.NEGATE, value);
    }

    @Override
    public Trajectory open() {
        return new SystemTrajectory(this);
    }

    @Override
    public String importance() {
        return given == null
                ? "the relative distance of the comparison from its bound"
                : "the importance " + given.name();
    }

    @Override
    public String name(int candidate) {
        return candidates.get(candidate).name();
    }

    @Override
    public boolean accountsFor(int candidate) {
        return false;
    }

    @Override
    public boolean isDeadline(int candidate) {
        return false;
    }
}
