package org.petrifmu.engine.expression;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable expression whose names are resolved. Definitions are written in, as shared subtrees, and operations on
 * constants are folded. Runs do not walk these trees; they call the code compiled from them.
 */
public final class Expression {
    public static final Expression ZERO = constant(0);
    public static final Expression ONE = constant(1);
    public static final Expression TRUE = constant(1, ValueType.BOOLEAN);

    private final Operator operator;
    private final double value;
    private final int index;
    private final @Nullable LookupTable table;
    private final List<Expression> operands;
    private final ValueType type;
    private final long operatorsUsed;
    private final int size;
    private final int depth;
    private final int hash;

    private Expression(
            Operator operator,
            double value,
            int index,
            @Nullable LookupTable table,
            List<Expression> operands,
            ValueType type) {
        this.operator = operator;
        this.value = value;
        this.index = index;
        this.table = table;
        this.operands = operands;
        this.type = type;
        long used = 1L << operator.ordinal();
        long nodes = 1;
        int deepest = 0;
        int operandsHash = 1;
        for (Expression operand : operands) {
            used |= operand.operatorsUsed;
            nodes += operand.size;
            deepest = Math.max(deepest, operand.depth);
            operandsHash = 31 * operandsHash + operand.hash;
        }
        operatorsUsed = used;
        size = (int) Math.min(nodes, Integer.MAX_VALUE);
        depth = deepest + 1;
        hash = (31 * (31 * (31 * (31 + operator.ordinal()) + Double.hashCode(value)) + index) + operandsHash)
                * 0x9E3779B1;
    }

    public static Expression constant(double value) {
        return constant(
                value, Arithmetic.count(Math.abs(value)) == Math.abs(value) ? ValueType.INTEGER : ValueType.REAL);
    }

    public static Expression constant(double value, ValueType type) {
        return new Expression(Operator.CONSTANT, value, 0, null, List.of(), type);
    }

    /** A place, parameter, input, reward, query, slot or call, by its index. */
    public static Expression reference(Operator kind, int index, ValueType type) {
        return new Expression(kind, 0, index, null, List.of(), type);
    }

    public static Expression place(int index) {
        return reference(Operator.PLACE, index, ValueType.INTEGER);
    }

    public static Expression lookUp(LookupTable table, Expression x) {
        return x.isConstant()
                ? constant(Arithmetic.lookUp(x.value, table.packed(), 0), ValueType.REAL)
                : new Expression(Operator.LOOK_UP, 0, 0, table, List.of(x), ValueType.REAL);
    }

    public static Expression of(Operator operator, Expression... operands) {
        if (operands.length != operator.arity()) {
            throw new IllegalArgumentException(operator + " does not take " + operands.length + " operands");
        }
        List<Expression> list = List.of(operands);
        Expression whole = new Expression(operator, 0, 0, null, list, typeOf(operator, list));
        for (Expression operand : operands) {
            if (!operand.isConstant()) {
                return whole;
            }
        }
        return constant(whole.evaluate(leaf -> 0), whole.type);
    }

    /** Joins one or more operands with an associative operator, in a tree of the least depth. */
    public static Expression balanced(Operator operator, List<Expression> operands) {
        int half = (operands.size() + 1) / 2;
        return operands.size() == 1
                ? operands.get(0)
                : of(
                        operator,
                        balanced(operator, operands.subList(0, half)),
                        balanced(operator, operands.subList(half, operands.size())));
    }

    private static ValueType typeOf(Operator operator, List<Expression> operands) {
        return switch (operator) {
            case NOT, AND, OR, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> ValueType.BOOLEAN;
            case NEGATE, ABS, FLOOR, CEIL, ADD, SUBTRACT, MULTIPLY, MIN, MAX -> numberType(operands);
            case CHOOSE ->
                operands.get(1).type == operands.get(2).type
                        ? operands.get(1).type
                        : numberType(operands.subList(1, 3));
            case EXP, LOG, SQRT, DIVIDE, POWER, LOOK_UP -> ValueType.REAL;
            case CONSTANT, PLACE, PARAMETER, INPUT, REWARD, QUERY, SLOT, CALL ->
                throw new IllegalArgumentException(operator + " is no operation");
        };
    }

    private static ValueType numberType(List<Expression> operands) {
        for (Expression operand : operands) {
            if (operand.type == ValueType.REAL) {
                return ValueType.REAL;
            }
        }
        return ValueType.INTEGER;
    }

    public Operator operator() {
        return operator;
    }

    /** Of a constant. */
    public double value() {
        return value;
    }

    /** Of a reference. */
    public int index() {
        return index;
    }

    /** Of a look-up. */
    public LookupTable table() {
        return Objects.requireNonNull(table);
    }

    public List<Expression> operands() {
        return operands;
    }

    public ValueType type() {
        return type;
    }

    /** The number of nodes, with a shared subtree counted at each use. */
    public int size() {
        return size;
    }

    public int depth() {
        return depth;
    }

    public boolean isConstant() {
        return operator == Operator.CONSTANT;
    }

    public boolean isConstant(double wanted) {
        return isConstant() && value == wanted;
    }

    public boolean uses(Operator kind) {
        return (operatorsUsed & (1L << kind.ordinal())) != 0;
    }

    /** Whether the value can change during a run. */
    public boolean isDynamic() {
        return uses(Operator.PLACE) || uses(Operator.INPUT) || uses(Operator.REWARD);
    }

    /** Adds the index of every reference of this kind. */
    public void collect(Operator kind, BitSet indices) {
        visit(kind, indices::set);
    }

    /** In ascending order. Unlike {@link #references}, this costs no more in a large net than in a small one. */
    public IntStream indices(Operator kind) {
        if (!uses(kind)) {
            return IntStream.empty();
        }
        Set<Integer> indices = new TreeSet<>();
        visit(kind, indices::add);
        return indices.stream().mapToInt(Integer::intValue);
    }

    private void visit(Operator kind, IntConsumer visitor) {
        if (operator == kind) {
            visitor.accept(index);
        } else if (uses(kind)) {
            operands.forEach(operand -> operand.visit(kind, visitor));
        }
    }

    public BitSet references(Operator kind) {
        BitSet indices = new BitSet();
        collect(kind, indices);
        return indices;
    }

    /** The same operation on changed operands. */
    public Expression mapOperands(UnaryOperator<Expression> change) {
        if (operands.isEmpty()) {
            return this;
        }
        List<Expression> changed = new ArrayList<>();
        operands.forEach(operand -> changed.add(change.apply(operand)));
        return table != null ? lookUp(table, changed.get(0)) : of(operator, changed.toArray(Expression[]::new));
    }

    /** Replaces every reference of this kind. */
    public Expression substitute(Operator kind, UnaryOperator<Expression> replacement) {
        if (operator == kind) {
            return replacement.apply(this);
        }
        return uses(kind) ? mapOperands(operand -> operand.substitute(kind, replacement)) : this;
    }

    /** Walks the tree, asking for the value of each reference. For values that are needed once. */
    public double evaluate(ToDoubleFunction<Expression> references) {
        if (operands.isEmpty()) {
            return isConstant() ? value : references.applyAsDouble(this);
        }
        double a = operands.get(0).evaluate(references);
        if (table != null) {
            return Arithmetic.lookUp(a, table.packed(), 0);
        }
        double b = operands.size() > 1 ? operands.get(1).evaluate(references) : 0;
        double c = operands.size() > 2 ? operands.get(2).evaluate(references) : 0;
        return operator.apply(a, b, c);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Expression that
                        && hash == that.hash
                        && operator == that.operator
                        && Double.compare(value, that.value) == 0
                        && index == that.index
                        && Objects.equals(table, that.table)
                        && operands.equals(that.operands));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return isConstant()
                ? Double.toString(value)
                : operator + (operands.isEmpty() ? "#" + index : operands.toString());
    }
}
