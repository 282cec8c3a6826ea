package org.petrifmu.engine.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.LookupTable;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;

/**
 * All expressions of a net, lowered to what a code generator needs.
 *
 * <p>A <em>term</em> is an int. From 0 up it is a slot of a run's value array, which holds the parameters, then the
 * inputs, then numbers that stay the same through the run, and among those the rewards that outputs read. Below 0 it is the complement of a function's index.
 * Functions refer to places, slots and earlier functions. Equal expressions share one term.
 */
public final class Terms {
    /** Larger subtrees become functions of their own, which keeps methods small enough for the JIT compiler. */
    private static final int MAX_INLINED = 60;

    /** A slot that is filled from a function at the start of a run, once the parameters are known. */
    public record Derived(int slot, int function) {}

    /** A slot into which a reward's total is copied before the outputs are evaluated. */
    public record RewardSlot(int reward, int slot) {}

    private final int firstInput;
    private final List<Double> values = new ArrayList<>();
    private final List<Derived> derived = new ArrayList<>();
    private final Map<Integer, RewardSlot> rewardSlots = new LinkedHashMap<>();
    private final Map<Expression, Integer> functions = new LinkedHashMap<>();
    private final Map<Expression, Integer> terms = new HashMap<>();
    private final IdentityHashMap<Expression, Expression> hoistedOperands = new IdentityHashMap<>();
    private final IdentityHashMap<Expression, Expression> wholeOperands = new IdentityHashMap<>();
    private final Map<LookupTable, Integer> tableStarts = new LinkedHashMap<>();
    private final Map<Integer, Integer> derivedFrom = new HashMap<>();
    private final List<Double> functionMagnitudes = new ArrayList<>();
    private int tableLength;

    Terms(Net net) {
        net.parameters().forEach(parameter -> values.add(parameter.isSettable() ? parameter.nominal() : 0));
        firstInput = values.size();
        net.inputs().forEach(input -> values.add(input.start()));
    }

    public int inputSlot(int input) {
        return firstInput + input;
    }

    /** The value array of a new run. */
    public double[] initialValues() {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    public List<Derived> derived() {
        return List.copyOf(derived);
    }

    /** Empty unless an output reads a reward. */
    public List<RewardSlot> rewardSlots() {
        return List.copyOf(rewardSlots.values());
    }

    public List<Expression> functions() {
        return List.copyOf(functions.keySet());
    }

    /** Every look-up table, packed one after the other. */
    public double[] tables() {
        double[] all = new double[tableLength];
        tableStarts.forEach((table, start) -> {
            double[] packed = table.packed();
            System.arraycopy(packed, 0, all, start, packed.length);
        });
        return all;
    }

    public int tableStart(LookupTable table) {
        return tableStarts.getOrDefault(table, -1);
    }

    /** Whether a part of a function is sure not to be NaN. */
    public boolean isNumber(Expression lowered) {
        return !Double.isNaN(magnitude(lowered));
    }

    /** Parameters and inputs are finite: a run checks them. */
    private double magnitude(Expression lowered) {
        return MagnitudeBound.of(lowered, reference -> {
            int function = reference.operator() == Operator.CALL
                    ? reference.index()
                    : derivedFrom.getOrDefault(reference.index(), -1);
            return function < 0 ? Double.MAX_VALUE : functionMagnitudes.get(function);
        });
    }

    int term(Expression expression) {
        Integer known = terms.get(expression);
        if (known != null) {
            return known;
        }
        int term;
        if (expression.operator() == Operator.PARAMETER || expression.operator() == Operator.INPUT) {
            term = lower(expression, false).index();
        } else if (expression.isDynamic()) {
            term = ~function(lower(expression, true));
        } else {
            term = values.size();
            values.add(expression.isConstant() ? expression.value() : 0);
            if (!expression.isConstant()) {
                int function = function(lower(expression, false));
                derived.add(new Derived(term, function));
                derivedFrom.put(term, function);
            }
        }
        terms.put(expression, term);
        return term;
    }

    /** A term whose sign tells whether it can change during a run; an input's slot would not. */
    int functionIfDynamic(Expression expression) {
        return expression.isDynamic() ? ~function(lower(expression, true)) : term(expression);
    }

    /** A term that can be evaluated before the derived slots are filled: one that makes a parameter. */
    int earlyTerm(Expression expression) {
        return expression.isConstant() ? term(expression) : ~function(lower(expression, false));
    }

    /** With {@code hoist}, the parts that depend on parameters alone are read from derived slots. */
    private Expression lower(Expression expression, boolean hoist) {
        if (expression.operator() == Operator.PARAMETER) {
            return slot(expression.index());
        }
        if (expression.operator() == Operator.INPUT) {
            return slot(inputSlot(expression.index()));
        }
        if (expression.operator() == Operator.REWARD) {
            return slot(rewardSlots
                    .computeIfAbsent(expression.index(), this::newRewardSlot)
                    .slot());
        }
        if (hoist && !expression.isDynamic() && !expression.isConstant()) {
            return slot(term(expression));
        }
        if (expression.operator() == Operator.LOOK_UP
                && tableStarts.putIfAbsent(expression.table(), tableLength) == null) {
            tableLength += expression.table().packed().length;
        }
        return expression.mapOperands(operand -> {
            // A definition is lowered once, however often it is used.
            IdentityHashMap<Expression, Expression> known = hoist ? hoistedOperands : wholeOperands;
            Expression lowered = known.get(operand);
            if (lowered == null) {
                lowered = calledIfLarge(lower(operand, hoist));
                if (operand.size() > MAX_INLINED) {
                    known.put(operand, lowered);
                }
            }
            return lowered;
        });
    }

    private RewardSlot newRewardSlot(int reward) {
        values.add(0.0);
        return new RewardSlot(reward, values.size() - 1);
    }

    private Expression calledIfLarge(Expression lowered) {
        return lowered.size() > MAX_INLINED
                ? Expression.reference(Operator.CALL, function(lowered), ValueType.REAL)
                : lowered;
    }

    private static Expression slot(int index) {
        return Expression.reference(Operator.SLOT, index, ValueType.REAL);
    }

    private int function(Expression body) {
        return functions.computeIfAbsent(body, key -> {
            functionMagnitudes.add(magnitude(body));
            return functions.size();
        });
    }
}
