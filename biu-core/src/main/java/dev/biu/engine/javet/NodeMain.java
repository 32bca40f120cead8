package dev.biu.engine.javet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.caoccao.javet.enums.JSRuntimeType;
import com.caoccao.javet.enums.V8AwaitMode;
import com.caoccao.javet.exceptions.JavetException;
import com.caoccao.javet.interop.V8Host;
import com.caoccao.javet.interop.V8Runtime;
import com.caoccao.javet.interop.loader.IJavetLibLoadingListener;
import com.caoccao.javet.interop.loader.JavetLibLoader;
import com.caoccao.javet.values.reference.V8ValueFunction;
import dev.biu.engine.ChildJvm;
import dev.biu.engine.Engines;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/** The child JVM's whole job: start Node.js and let {@code runtime.js} talk to the build. */
final class NodeMain {

    private NodeMain() {}

    public static void main(String[] arguments) throws IOException, JavetException {
        ChildJvm.haltWithParent();
        JavetLibLoader.setLibLoadingListener(new Unpacked());
        try (InputStream script = Objects.requireNonNull(NodeMain.class.getResourceAsStream("runtime.js"));
                V8Runtime node = V8Host.getNodeInstance().createV8Runtime()) {
            // Compilers and template engines make functions out of text, which Javet forbids by default.
            node.allowEval(true);
            File library =
                    new File(System.getProperty("biu.javet"), new JavetLibLoader(JSRuntimeType.Node).getLibFileName());
            // The function keeps the runtime's names out of the global scope.
            V8ValueFunction start = node.getExecutor("((library) => (function (require, exports) {"
                            + new String(script.readAllBytes(), UTF_8) + "\nreturn exports.idle})(require, {}))")
                    .execute();
            V8ValueFunction idle = start.call(null, library.getPath());
            // Javet's own loop sleeps for a millisecond after each turn. The process ends when its input does.
            while (true) {
                if (!node.await(V8AwaitMode.RunOnce)) {
                    idle.callVoid(null);
                }
            }
        }
    }

    private static final class Unpacked implements IJavetLibLoadingListener {
        @Override
        public File getLibPath(JSRuntimeType type) {
            return new File(System.getProperty("biu.javet"));
        }

        @Override
        public boolean isDeploy(JSRuntimeType type) {
            return false;
        }

        /** Javet asks this when it finds no library under its own name, as on Windows. */
        @Override
        public boolean isSuppressingError(JSRuntimeType type) {
            if (!new File(getLibPath(type), Engines.NODE_DLL).isFile()) {
                return false;
            }
            Class<?> loader = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                    .getCallerClass();
            try (InputStream code = Objects.requireNonNull(loader.getResourceAsStream("RenamedLibrary.class"))) {
                MethodHandles.Lookup inside = MethodHandles.privateLookupIn(loader, MethodHandles.lookup());
                inside.ensureInitialized(inside.defineClass(code.readAllBytes()));
                return true;
            } catch (IOException | IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
