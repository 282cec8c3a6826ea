package org.petrifmu.engine.compile;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a net's {@link UnrolledScripts}, once they are asked for. Only numbers enter the code. */
public final class ScriptUnroller {
    /** Past this, the code would crowd the processor's caches and keep the JIT compiler busy for seconds. */
    private static final int MOST_WORDS = 1000;

    private static final String NAME = "NetScripts";
    private static final String STEPS = Type.getInternalName(UnrolledScripts.Steps.class);
    private static final String SIGNATURE = "(L" + STEPS + ";)I";

    private final FiringScripts scripts;
    private final EnablingFilters filters;
    private @Nullable UnrolledScripts unrolled;

    ScriptUnroller(FiringScripts scripts, EnablingFilters filters) {
        this.scripts = scripts;
        this.filters = filters;
    }

    /** Null for a large net. */
    public synchronized @Nullable UnrolledScripts get() {
        if (unrolled == null && scripts.starts().length > 0 && scripts.words().length <= MOST_WORDS) {
            unrolled = new NetClassLoader().load(write(), UnrolledScripts.class);
        }
        return unrolled;
    }

    private byte[] write() {
        ClassWriter writer = NetClassLoader.begin(NAME, UnrolledScripts.class);
        MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "(IL" + STEPS + ";)I", null, null);
        Label[] cases = new Label[scripts.starts().length];
        Arrays.setAll(cases, i -> new Label());
        run.visitVarInsn(Opcodes.ILOAD, 1);
        run.visitTableSwitchInsn(0, cases.length - 1, cases[0], cases);
        for (int t = 0; t < cases.length; t++) {
            run.visitLabel(cases[t]);
            run.visitVarInsn(Opcodes.ALOAD, 2);
            run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "t" + t, SIGNATURE, false);
            run.visitInsn(Opcodes.IRETURN);
            script(writer.visitMethod(Opcodes.ACC_STATIC, "t" + t, SIGNATURE, null, null), t);
        }
        run.visitMaxs(0, 0);
        return writer.toByteArray();
    }

    /** Local 0 holds the steps, and local 1 the count. */
    private void script(MethodVisitor method, int transition) {
        int[] words = scripts.words();
        int at = scripts.starts()[transition];
        if (words[at] == FiringScripts.BY_RULE) {
            step(method, "moveByRule", "V", transition);
        }
        for (; words[at] >= 0; at += 2) {
            step(method, "move", "V", transition, words[at], words[at + 1]);
        }
        step(method, "consumeClock", "V", transition, filters.flags(transition));
        method.visitInsn(Opcodes.ICONST_0);
        while (words[++at] != FiringScripts.END) {
            method.visitVarInsn(Opcodes.ISTORE, 1);
            method.visitVarInsn(Opcodes.ALOAD, 0);
            method.visitVarInsn(Opcodes.ILOAD, 1);
            if (words[at] >= 0) {
                filter(method, words[at]);
            } else {
                method.visitLdcInsn(FiringScripts.GROUP - words[at]);
                method.visitMethodInsn(Opcodes.INVOKEINTERFACE, STEPS, "filterGroup", "(II)I", true);
            }
        }
        method.visitInsn(Opcodes.IRETURN);
        method.visitMaxs(0, 0);
    }

    private void filter(MethodVisitor method, int dependent) {
        method.visitLdcInsn(dependent);
        method.visitLdcInsn(filters.flags(dependent));
        method.visitInsn(Opcodes.ICONST_0);
        for (int bound = 0; bound < EnablingFilters.BOUNDS; bound++) {
            if (filters.offset(dependent, bound) != 0) {
                step(method, "margin", "I", filters.place(dependent, bound), filters.offset(dependent, bound));
                method.visitInsn(Opcodes.IOR);
            }
        }
        method.visitMethodInsn(Opcodes.INVOKEINTERFACE, STEPS, "filter", "(IIII)I", true);
    }

    private static void step(MethodVisitor method, String name, String result, int... arguments) {
        method.visitVarInsn(Opcodes.ALOAD, 0);
        Arrays.stream(arguments).forEach(method::visitLdcInsn);
        method.visitMethodInsn(
                Opcodes.INVOKEINTERFACE, STEPS, name, "(" + "I".repeat(arguments.length) + ")" + result, true);
    }
}
