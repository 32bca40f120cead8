package dev.biu.maven.prelink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A step of packaging. The JVM generates a class for each lambda, and several for a record's {@code equals}, when it first
 * meets them, and in Maven's young JVM that is a large part of a small build. This puts plain code for them into the
 * plugin's jar instead. The jar works without this step, too.
 */
public final class Prelinker {

    private static final String OWN = "dev/biu/";

    private final Map<String, LambdaClass> lambdas = new TreeMap<>();

    /** Rewrites the jar that the argument names. */
    public static void main(String[] arguments) throws IOException {
        Path jar = Path.of(arguments[0]);
        Path linked = jar.resolveSibling(jar.getFileName() + ".linked");
        Prelinker linker = new Prelinker();
        try (ZipFile in = new ZipFile(jar.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(linked))) {
            List<? extends ZipEntry> entries = Collections.list(in.entries());
            for (ZipEntry entry : entries) {
                try (InputStream content = in.getInputStream(entry)) {
                    write(out, entry.getName(), entry, linker.rewritten(entry.getName(), content.readAllBytes()));
                }
            }
            for (Map.Entry<String, byte[]> made : linker.generated().entrySet()) {
                write(out, made.getKey() + ".class", entries.get(0), made.getValue());
            }
        }
        Files.move(linked, jar, StandardCopyOption.REPLACE_EXISTING);
    }

    private byte[] rewritten(String name, byte[] bytes) {
        if (name.equals(Descriptor.PATH)) {
            return Descriptor.shortened(new String(bytes, UTF_8)).getBytes(UTF_8);
        }
        return isOwnClass(name) ? link(bytes) : bytes;
    }

    private static boolean isOwnClass(String name) {
        return name.startsWith(OWN) && name.endsWith(".class");
    }

    private static void write(ZipOutputStream out, String name, ZipEntry dated, byte[] bytes) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(dated.getTimeLocal());
        // Inflating is a sixth of the time that a class takes to load.
        if (isOwnClass(name) || name.equals(Descriptor.PATH)) {
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            entry.setMethod(ZipEntry.STORED);
            entry.setSize(bytes.length);
            entry.setCrc(checksum.getValue());
        }
        out.putNextEntry(entry);
        out.write(bytes);
    }

    /** Replaces each {@code invokedynamic} that it knows by the call of a new static method of the same type. */
    byte[] link(byte[] bytes) {
        ClassNode owner = new ClassNode();
        new ClassReader(bytes).accept(owner, 0);
        for (MethodNode method : List.copyOf(owner.methods)) {
            method.localVariables = null; // only a debugger reads them; stack traces keep their lines
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode site
                        && (isLambda(site) || RecordMethods.isOne(site))) {
                    Method plain = new Method("linked$" + owner.methods.size(), site.desc);
                    GeneratorAdapter code = staticMethod(owner, plain);
                    if (isLambda(site)) {
                        lambdaClass(owner, site).add(owner, site, code);
                    } else {
                        RecordMethods.write(site, code);
                    }
                    code.returnValue();
                    code.endMethod();
                    method.instructions.set(
                            site,
                            new MethodInsnNode(
                                    Opcodes.INVOKESTATIC, owner.name, plain.getName(), site.desc, isInterface(owner)));
                }
            }
        }
        // The frames of the old methods stay right, and the new ones write their own.
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        owner.accept(writer);
        return writer.toByteArray();
    }

    /** Returns the classes that those linked so far need, by their internal names. */
    Map<String, byte[]> generated() {
        Map<String, byte[]> classes = new TreeMap<>();
        lambdas.forEach((name, lambda) -> classes.put(name, lambda.toBytes()));
        return classes;
    }

    /** Serializable lambdas, and those that need bridges, have another factory and stay as they are. */
    private static boolean isLambda(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && site.bsm.getName().equals("metafactory");
    }

    private LambdaClass lambdaClass(ClassNode owner, InvokeDynamicInsnNode site) {
        Type implemented = Type.getReturnType(site.desc);
        String name = owner.name.substring(0, owner.name.lastIndexOf('/')) + "/Lambdas$"
                + implemented.getInternalName().replace('/', '_');
        return lambdas.computeIfAbsent(
                name,
                unused -> new LambdaClass(
                        Type.getObjectType(name),
                        implemented,
                        new Method(site.name, ((Type) site.bsmArgs[0]).getDescriptor())));
    }

    static GeneratorAdapter staticMethod(ClassNode owner, Method method) {
        int access = Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC | (isInterface(owner) ? Opcodes.ACC_PUBLIC : 0);
        return new GeneratorAdapter(access, method, null, null, owner);
    }

    static boolean isInterface(ClassNode owner) {
        return (owner.access & Opcodes.ACC_INTERFACE) != 0;
    }
}
