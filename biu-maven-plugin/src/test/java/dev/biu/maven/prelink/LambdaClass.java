package dev.biu.maven.prelink;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.commons.TableSwitchGenerator;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * One class for all the lambdas of an interface in a package. An instance holds the number of its lambda and the captured
 * values, and its method switches on that number to a bridge in the lambda's own class.
 */
final class LambdaClass {

    private static final Type OBJECT = Type.getType(Object.class);
    private static final Type VALUES = Type.getType(Object[].class);
    private static final Method CONSTRUCTOR = Method.getMethod("void <init>(int, Object[])");

    private final Type self;
    private final Type implemented;
    private final Method method;
    private final List<MethodInsnNode> bridges = new ArrayList<>();

    LambdaClass(Type self, Type implemented, Method method) {
        this.self = self;
        this.implemented = implemented;
        this.method = method;
    }

    /** Writes the code that makes a lambda of its captured arguments. One that captures nothing is a constant, as in the JVM. */
    void add(ClassNode owner, InvokeDynamicInsnNode site, GeneratorAdapter factory) {
        if (Type.getArgumentCount(site.desc) == 0) {
            factory.getStatic(self, "CONSTANTS", VALUES);
            factory.push(bridges.size());
            factory.arrayLoad(OBJECT);
        } else {
            factory.newInstance(self);
            factory.dup();
            factory.push(bridges.size());
            factory.loadArgArray();
            factory.invokeConstructor(self, CONSTRUCTOR);
        }
        factory.checkCast(implemented);
        Method bridge = new Method(
                "linked$" + owner.methods.size(),
                "(" + VALUES + method.getDescriptor().substring(1));
        bridge(site, Prelinker.staticMethod(owner, bridge));
        bridges.add(new MethodInsnNode(
                Opcodes.INVOKESTATIC,
                owner.name,
                bridge.getName(),
                bridge.getDescriptor(),
                Prelinker.isInterface(owner)));
    }

    private void bridge(InvokeDynamicInsnNode site, GeneratorAdapter code) {
        Handle target = (Handle) site.bsmArgs[1];
        Type declared = (Type) site.bsmArgs[2];
        Type receiver = Type.getObjectType(target.getOwner());
        List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
        boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
        if (constructs) {
            code.newInstance(receiver);
            code.dup();
        } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
            parameters.add(0, receiver);
        }
        Type[] captured = Type.getArgumentTypes(site.desc);
        for (int i = 0; i < captured.length; i++) {
            code.loadArg(0);
            code.push(i);
            code.arrayLoad(OBJECT);
            code.unbox(captured[i]);
        }
        for (int i = 0; i < method.getArgumentTypes().length; i++) {
            code.loadArg(i + 1);
            convert(code, method.getArgumentTypes()[i], declared.getArgumentTypes()[i]);
            convert(code, declared.getArgumentTypes()[i], parameters.get(captured.length + i));
        }
        int opcode = switch (target.getTag()) {
            case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
            case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
            case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
            default -> Opcodes.INVOKESPECIAL;
        };
        code.visitMethodInsn(opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
        // A result that nobody wants may stay on the stack.
        if (method.getReturnType().getSort() != Type.VOID) {
            convert(code, constructs ? receiver : Type.getReturnType(target.getDesc()), method.getReturnType());
        }
        code.returnValue();
        code.endMethod();
    }

    private static void convert(GeneratorAdapter code, Type from, Type to) {
        if (from.equals(to)) {
            return;
        }
        if (from.equals(Type.getType(Character.class)) && to.getSort() < Type.ARRAY) {
            code.unbox(Type.CHAR_TYPE);
            code.cast(Type.CHAR_TYPE, to);
        } else if (from.getSort() >= Type.ARRAY) {
            code.unbox(to); // to a class, this is a cast
        } else if (to.getSort() >= Type.ARRAY) {
            code.valueOf(from);
        } else {
            code.cast(from, to);
        }
    }

    byte[] toBytes() {
        ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        out.visit(
                Opcodes.V17,
                ACC_FINAL | ACC_SYNTHETIC | Opcodes.ACC_SUPER,
                self.getInternalName(),
                null,
                OBJECT.getInternalName(),
                new String[] {implemented.getInternalName()});
        out.visitField(ACC_STATIC | ACC_FINAL, "CONSTANTS", VALUES.getDescriptor(), null, null);
        out.visitField(ACC_PRIVATE | ACC_FINAL, "number", "I", null, null);
        out.visitField(ACC_PRIVATE | ACC_FINAL, "captured", VALUES.getDescriptor(), null, null);
        initializer(new GeneratorAdapter(ACC_STATIC, Method.getMethod("void <clinit>()"), null, null, out));
        constructor(new GeneratorAdapter(0, CONSTRUCTOR, null, null, out));
        dispatch(new GeneratorAdapter(ACC_PUBLIC, method, null, null, out));
        return out.toByteArray();
    }

    private void initializer(GeneratorAdapter code) {
        code.push(bridges.size());
        code.newArray(OBJECT);
        for (int i = 0; i < bridges.size(); i++) {
            code.dup();
            code.push(i);
            code.newInstance(self);
            code.dup();
            code.push(i);
            code.push((String) null);
            code.invokeConstructor(self, CONSTRUCTOR);
            code.arrayStore(OBJECT);
        }
        code.putStatic(self, "CONSTANTS", VALUES);
        code.returnValue();
        code.endMethod();
    }

    private void constructor(GeneratorAdapter code) {
        code.loadThis();
        code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
        code.loadThis();
        code.loadArg(0);
        code.putField(self, "number", Type.INT_TYPE);
        code.loadThis();
        code.loadArg(1);
        code.putField(self, "captured", VALUES);
        code.returnValue();
        code.endMethod();
    }

    private void dispatch(GeneratorAdapter code) {
        code.loadThis();
        code.getField(self, "number", Type.INT_TYPE);
        code.tableSwitch(IntStream.range(0, bridges.size()).toArray(), new TableSwitchGenerator() {
            @Override
            public void generateCase(int number, Label end) {
                code.loadThis();
                code.getField(self, "captured", VALUES);
                code.loadArgs();
                bridges.get(number).accept(code);
                code.returnValue();
            }

            @Override
            public void generateDefault() {
                code.throwException(Type.getType(IllegalStateException.class), "There is no such lambda.");
            }
        });
        code.endMethod();
    }
}
