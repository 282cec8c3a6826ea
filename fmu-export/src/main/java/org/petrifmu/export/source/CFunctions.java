package org.petrifmu.export.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.petrifmu.engine.compile.Terms;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;

/**
 * Writes a net's functions in C. {@code m} is the marking and {@code v} the value array.
 *
 * <p>Many functions of one shape, as the copies of a subnet give, share one body that reads its indices from
 * {@code a}. A compiler would need minutes for ten thousand bodies.
 */
final class CFunctions {
    private static final int FEWEST_TO_SHARE = 8;
    private static final Map<Operator, String> SYMBOLS = Map.of(
            Operator.LESS, " < ",
            Operator.AT_MOST, " <= ",
            Operator.GREATER, " > ",
            Operator.AT_LEAST, " >= ",
            Operator.EQUAL, " == ",
            Operator.UNEQUAL, " != ",
            Operator.AND, " && ",
            Operator.OR, " || ");

    private final Terms terms;
    private final Map<String, Integer> bodies = new LinkedHashMap<>();
    private final Map<Double, Integer> numbers = new LinkedHashMap<>();
    private final CTable operands = new CTable("int32_t", "net_operands", "0");
    private final CTable entries = new CTable("NetFunction", "net_functions", "{NULL, 0}");

    /** How to call each function written so far. */
    private final List<String> calls = new ArrayList<>();

    private CFunctions(Terms terms) {
        this.terms = terms;
    }

    static String of(Terms terms) {
        return new CFunctions(terms).write();
    }

    private String write() {
        List<Expression> functions = terms.functions();
        List<String> shapes = functions.stream()
                .map(function -> code(function, CFunctions::placeholder))
                .toList();
        Map<String, Integer> uses = new HashMap<>();
        shapes.forEach(shape -> uses.merge(shape, 1, Integer::sum));
        for (int i = 0; i < functions.size(); i++) {
            int first = operands.size();
            boolean shared = uses.getOrDefault(shapes.get(i), 0) >= FEWEST_TO_SHARE;
            String body = code(functions.get(i), leaf -> shared ? fromOperands(leaf, first) : inPlace(leaf));
            String name = "net_f" + bodies.computeIfAbsent(body, key -> bodies.size());
            entries.add(CTable.struct(name, first));
            calls.add(name + "(m, v, net_operands + " + first + ")");
        }
        StringBuilder code = new StringBuilder().append(operands).append('\n');
        // C warns of a table that nothing reads.
        if (!numbers.isEmpty()) {
            code.append(CTable.of(
                            "net_numbers",
                            numbers.keySet().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray()))
                    .append('\n');
        }
        if (terms.tables().length > 0) {
            code.append(CTable.of("net_curves", terms.tables())).append('\n');
        }
        bodies.forEach((body, index) -> code.append("static double net_f")
                .append(index)
                .append(
                        "(const int32_t *m, const double *v, const int32_t *a) {\n    (void)m, (void)v, (void)a;\n    return ")
                .append(body)
                .append(";\n}\n"));
        return code.append('\n').append(entries).toString();
    }

    private static String placeholder(Expression leaf) {
        return leaf.operator() + (leaf.operator() == Operator.CALL ? Integer.toString(leaf.index()) : "");
    }

    private String inPlace(Expression leaf) {
        return leaf.isConstant() ? CText.number(leaf.value()) : read(leaf, Integer.toString(leaf.index()));
    }

    private String fromOperands(Expression leaf, int first) {
        operands.add(leaf.isConstant() ? numbers.computeIfAbsent(leaf.value(), key -> numbers.size()) : leaf.index());
        return read(leaf, "a[" + (operands.size() - 1 - first) + "]");
    }

    private String read(Expression leaf, String index) {
        return switch (leaf.operator()) {
            case CONSTANT -> "net_numbers[" + index + "]";
            case PLACE -> "(double)m[" + index + "]";
            case SLOT -> "v[" + index + "]";
            case CALL -> calls.get(leaf.index());
            default -> throw new IllegalArgumentException(leaf + " is not lowered");
        };
    }

    private String code(Expression expression, Function<Expression, String> leaves) {
        if (expression.operands().isEmpty()) {
            return leaves.apply(expression);
        }
        List<Expression> operands = expression.operands();
        if (expression.operator().givesTruth() && terms.isNumber(expression)) {
            return "(double)" + condition(expression, leaves);
        }
        if (expression.operator() == Operator.CHOOSE && terms.isNumber(operands.get(0))) {
            return "(" + condition(operands.get(0), leaves) + " ? " + code(operands.get(1), leaves) + " : "
                    + code(operands.get(2), leaves) + ")";
        }
        List<String> parts =
                operands.stream().map(operand -> code(operand, leaves)).toList();
        return switch (expression.operator()) {
            case LOOK_UP ->
                "net_look_up(" + parts.get(0) + ", net_curves + " + terms.tableStart(expression.table()) + ")";
            case NEGATE -> join("(-", parts, "");
            case ADD -> join("(", parts, " + ");
            case SUBTRACT -> join("(", parts, " - ");
            case MULTIPLY -> join("(", parts, " * ");
            case DIVIDE -> join("(", parts, " / ");
            case ABS -> join("fabs(", parts, "");
            case EXP, LOG, SQRT, FLOOR, CEIL -> join(expression.operator().methodName() + "(", parts, "");
            case POWER, MIN, MAX, NOT, AND, OR, CHOOSE, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL ->
                join("net_" + expression.operator().name().toLowerCase(Locale.ROOT) + "(", parts, ", ");
            case CONSTANT, PLACE, PARAMETER, INPUT, REWARD, QUERY, SLOT, CALL ->
                throw new IllegalArgumentException(expression + " is no operation");
        };
    }

    /** As a C truth value, for a condition that is never NaN, nor is any of its operands. */
    private String condition(Expression condition, Function<Expression, String> leaves) {
        Operator operator = condition.operator();
        if (!operator.givesTruth()) {
            return "(" + code(condition, leaves) + " != 0)";
        }
        List<String> parts = condition.operands().stream()
                .map(operand -> operator.isComparison() ? code(operand, leaves) : condition(operand, leaves))
                .toList();
        return join(operator == Operator.NOT ? "(!" : "(", parts, SYMBOLS.getOrDefault(operator, ""));
    }

    private static String join(String opening, List<String> parts, String separator) {
        return parts.stream().collect(Collectors.joining(separator, opening, ")"));
    }
}
