package org.petrifmu.engine.compile;

import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Loads generated classes. Each net has loaders of its own, so that its classes are unloaded with it. */
final class NetClassLoader extends ClassLoader {
    NetClassLoader() {
        super(NetClassLoader.class.getClassLoader());
    }

    /** A class that implements one interface, with its constructor written. */
    static ClassWriter begin(String name, Class<?> implemented) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        String[] interfaces = {Type.getInternalName(implemented)};
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, "java/lang/Object", interfaces);
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        return writer;
    }

    <T> T load(byte[] code, Class<T> type) {
        try {
            return type.cast(
                    defineClass(null, code, 0, code.length).getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load a net's compiled code", e);
        }
    }
}
