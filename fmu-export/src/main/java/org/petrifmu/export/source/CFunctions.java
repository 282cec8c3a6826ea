package org.petrifmu.export.source;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.petrifmu.engine.compile.Terms;
import org.petrifmu.engine.expression.Expression;

/** Writes a net's functions in C. {@code m} is the marking and {@code v} the value array. */
final class CFunctions {
    private final Terms terms;

    private CFunctions(Terms terms) {
        this.terms = terms;
    }

    static String of(Terms terms) {
        CFunctions writer = new CFunctions(terms);
        StringBuilder code = new StringBuilder();
        List<Expression> functions = terms.functions();
        for (int i = 0; i < functions.size(); i++) {
            code.append("static double ")
                    .append(name(i))
                    .append("(const int32_t *m, const double *v) {\n    (void)m, (void)v;\n    return ")
                    .append(writer.code(functions.get(i)))
                    .append(";\n}\n");
        }
        return code.toString();
    }

    static String name(int function) {
        return "net_f" + function;
    }

    private String code(Expression expression) {
        return switch (expression.operator()) {
            case CONSTANT -> CText.number(expression.value());
            case PLACE -> "(double)m[" + expression.index() + "]";
            case SLOT -> "v[" + expression.index() + "]";
            case CALL -> name(expression.index()) + "(m, v)";
            case LOOK_UP ->
                "net_look_up(" + code(expression.operands().get(0)) + ", net_curves + "
                        + terms.tableStart(expression.table()) + ")";
            case NEGATE -> operands(expression, "(-", "");
            case ADD -> operands(expression, "(", " + ");
            case SUBTRACT -> operands(expression, "(", " - ");
            case MULTIPLY -> operands(expression, "(", " * ");
            case DIVIDE -> operands(expression, "(", " / ");
            case ABS -> operands(expression, "fabs(", "");
            case EXP, LOG, SQRT, FLOOR, CEIL ->
                operands(expression, expression.operator().methodName() + "(", "");
            default ->
                operands(expression, "net_" + expression.operator().name().toLowerCase(Locale.ROOT) + "(", ", ");
        };
    }

    private String operands(Expression expression, String opening, String separator) {
        return expression.operands().stream().map(this::code).collect(Collectors.joining(separator, opening, ")"));
    }
}
