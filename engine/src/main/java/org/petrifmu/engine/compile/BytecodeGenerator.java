package org.petrifmu.engine.compile;

import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.petrifmu.engine.expression.Arithmetic;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;

/** Compiles a net's functions to static methods. Only numbers and indices enter the code, never a user's text. */
final class BytecodeGenerator {
    private static final int BLOCK_SIZE = 1 << Functions.BLOCK_BITS;
    private static final String SIGNATURE = "([I[D[D)D";
    private static final String ARITHMETIC = Type.getInternalName(Arithmetic.class);

    private final Terms terms;
    private final List<Expression> functions;

    private BytecodeGenerator(Terms terms) {
        this.terms = terms;
        this.functions = terms.functions();
    }

    static Functions[] compile(Terms terms) {
        BytecodeGenerator bytecode = new BytecodeGenerator(terms);
        NetClassLoader loader = new NetClassLoader();
        Functions[] blocks = new Functions[(bytecode.functions.size() + BLOCK_SIZE - 1) / BLOCK_SIZE];
        Arrays.setAll(blocks, block -> loader.load(bytecode.block(block), Functions.class));
        return blocks;
    }

    private static String className(int function) {
        return "NetFunctions" + function / BLOCK_SIZE;
    }

    private byte[] block(int block) {
        int first = block * BLOCK_SIZE;
        int end = Math.min(first + BLOCK_SIZE, functions.size());
        ClassWriter writer = NetClassLoader.begin(className(first), Functions.class);
        dispatch(writer.visitMethod(Opcodes.ACC_PUBLIC, "evaluate", "(I[I[D[D)D", null, null), first, end);
        for (int i = first; i < end; i++) {
            MethodVisitor method = writer.visitMethod(Opcodes.ACC_STATIC, "f" + i, SIGNATURE, null, null);
            push(method, functions.get(i));
            method.visitInsn(Opcodes.DRETURN);
            method.visitMaxs(0, 0);
        }
        return writer.toByteArray();
    }

    private static void dispatch(MethodVisitor method, int first, int end) {
        Label[] cases = new Label[end - first];
        Arrays.setAll(cases, i -> new Label());
        method.visitVarInsn(Opcodes.ILOAD, 1);
        method.visitTableSwitchInsn(first, end - 1, cases[0], cases);
        for (int i = first; i < end; i++) {
            method.visitLabel(cases[i - first]);
            call(method, i, 2);
            method.visitInsn(Opcodes.DRETURN);
        }
        method.visitMaxs(0, 0);
    }

    private static void call(MethodVisitor method, int function, int firstArgument) {
        for (int i = 0; i < 3; i++) {
            method.visitVarInsn(Opcodes.ALOAD, firstArgument + i);
        }
        method.visitMethodInsn(Opcodes.INVOKESTATIC, className(function), "f" + function, SIGNATURE, false);
    }

    private void push(MethodVisitor method, Expression expression) {
        List<Expression> operands = expression.operands();
        if (expression.operator().givesTruth() && terms.isNumber(expression)) {
            choose(method, expression, Expression.ONE, Expression.ZERO);
        } else if (expression.operator() == Operator.CHOOSE && terms.isNumber(operands.get(0))) {
            choose(method, operands.get(0), operands.get(1), operands.get(2));
        } else {
            operands.forEach(operand -> push(method, operand));
            apply(method, expression);
        }
    }

    private void choose(MethodVisitor method, Expression condition, Expression ifTrue, Expression ifFalse) {
        Label otherwise = new Label();
        Label end = new Label();
        jumpIf(false, method, condition, otherwise);
        push(method, ifTrue);
        method.visitJumpInsn(Opcodes.GOTO, end);
        method.visitLabel(otherwise);
        push(method, ifFalse);
        method.visitLabel(end);
    }

    /** For a condition that is never NaN, nor is any of its operands. */
    private void jumpIf(boolean truth, MethodVisitor method, Expression condition, Label target) {
        Operator operator = condition.operator();
        List<Expression> operands = condition.operands();
        if (operator == Operator.NOT) {
            jumpIf(!truth, method, operands.get(0), target);
        } else if (operator == Operator.AND || operator == Operator.OR) {
            boolean decisive = operator == Operator.OR;
            Label past = new Label();
            jumpIf(decisive, method, operands.get(0), truth == decisive ? target : past);
            jumpIf(truth, method, operands.get(1), target);
            method.visitLabel(past);
        } else {
            push(method, operator.isComparison() ? operands.get(0) : condition);
            push(method, operator.isComparison() ? operands.get(1) : Expression.ZERO);
            method.visitInsn(Opcodes.DCMPL);
            method.visitJumpInsn(
                    switch (operator.isComparison() ? operator : Operator.UNEQUAL) {
                        case LESS -> truth ? Opcodes.IFLT : Opcodes.IFGE;
                        case AT_MOST -> truth ? Opcodes.IFLE : Opcodes.IFGT;
                        case GREATER -> truth ? Opcodes.IFGT : Opcodes.IFLE;
                        case AT_LEAST -> truth ? Opcodes.IFGE : Opcodes.IFLT;
                        case EQUAL -> truth ? Opcodes.IFEQ : Opcodes.IFNE;
                        case UNEQUAL -> truth ? Opcodes.IFNE : Opcodes.IFEQ;
                        default -> throw new IllegalArgumentException("no jump for " + operator);
                    },
                    target);
        }
    }

    private void apply(MethodVisitor method, Expression expression) {
        switch (expression.operator()) {
            case CONSTANT -> method.visitLdcInsn(expression.value());
            case PLACE -> {
                method.visitVarInsn(Opcodes.ALOAD, 0);
                method.visitLdcInsn(expression.index());
                method.visitInsn(Opcodes.IALOAD);
                method.visitInsn(Opcodes.I2D);
            }
            case SLOT -> {
                method.visitVarInsn(Opcodes.ALOAD, 1);
                method.visitLdcInsn(expression.index());
                method.visitInsn(Opcodes.DALOAD);
            }
            case CALL -> call(method, expression.index(), 0);
            case LOOK_UP -> {
                method.visitVarInsn(Opcodes.ALOAD, 2);
                method.visitLdcInsn(terms.tableStart(expression.table()));
                method.visitMethodInsn(Opcodes.INVOKESTATIC, ARITHMETIC, "lookUp", "(D[DI)D", false);
            }
            default ->
                method.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        ARITHMETIC,
                        expression.operator().methodName(),
                        "(" + "D".repeat(expression.operands().size()) + ")D",
                        false);
        }
    }
}
