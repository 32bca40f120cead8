package dev.biu.maven.prelink;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The code of a record's {@code equals} and {@code hashCode}, with the results that the JVM's own would give. */
final class RecordMethods {

    private static final Type OBJECTS = Type.getType(Objects.class);

    private RecordMethods() {}

    static boolean isOne(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods") && !site.name.equals("toString");
    }

    /** Leaves the result on the stack. The first argument is the record. */
    static void write(InvokeDynamicInsnNode site, GeneratorAdapter code) {
        List<Handle> fields =
                Stream.of(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
        if (site.name.equals("equals")) {
            writeEquals((Type) site.bsmArgs[0], fields, code);
            return;
        }
        code.push(0);
        for (Handle field : fields) {
            code.push(31);
            code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
            loadBoxed(code, 0, field);
            code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
            code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
        }
    }

    private static void writeEquals(Type record, List<Handle> fields, GeneratorAdapter code) {
        Label differs = code.newLabel();
        code.loadArg(1);
        code.instanceOf(record);
        code.ifZCmp(GeneratorAdapter.EQ, differs);
        for (Handle field : fields) {
            loadBoxed(code, 0, field);
            loadBoxed(code, 1, field);
            code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
            code.ifZCmp(GeneratorAdapter.EQ, differs);
        }
        code.push(true);
        code.returnValue();
        code.mark(differs);
        code.visitFrame(Opcodes.F_NEW, 0, null, 0, null);
        code.push(false);
    }

    private static void loadBoxed(GeneratorAdapter code, int argument, Handle field) {
        Type record = Type.getObjectType(field.getOwner());
        code.loadArg(argument);
        code.checkCast(record);
        code.getField(record, field.getName(), Type.getType(field.getDesc()));
        code.valueOf(Type.getType(field.getDesc()));
    }
}
