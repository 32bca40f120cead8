package dev.biu.engine;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Brotli compression by Brotli4j, in a class loader of its own. Brotli4j loads its native part from a fresh temporary
 * file, so several copies of biu in one JVM do not collide.
 */
public final class Brotli {

    private static final String PACKAGE = "com.aayushatharva.brotli4j.";

    private static @Nullable ClassLoader loader;

    private Brotli() {}

    /** Returns a thread-safe function that compresses at a quality up to 11. The engine is fetched on its first call. */
    public static UnaryOperator<byte[]> compressor(Engines engines, int quality) {
        return bytes -> {
            try {
                Class<?> encoder = loader(engines).loadClass(PACKAGE + "encoder.Encoder");
                Class<?> type = loader(engines).loadClass(PACKAGE + "encoder.Encoder$Parameters");
                Object parameters = type.getConstructor().newInstance();
                type.getMethod("setQuality", int.class).invoke(parameters, quality);
                return (byte[])
                        encoder.getMethod("compress", byte[].class, type).invoke(null, bytes, parameters);
            } catch (ReflectiveOperationException | IOException | LinkageError e) {
                Throwable cause = e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e;
                engines.repair();
                throw new BiuException(
                        Diagnostic.error("Brotli does not work here: " + cause + ".")
                                .withRemedy("Build again." + Engine.BROTLI.alternative()),
                        e);
            }
        };
    }

    private static synchronized ClassLoader loader(Engines engines) throws ReflectiveOperationException, IOException {
        if (loader == null) {
            List<URL> jars = new ArrayList<>();
            try (DirectoryStream<Path> files = Files.newDirectoryStream(engines.directory(Engine.BROTLI), "*.jar")) {
                for (Path jar : files) {
                    jars.add(jar.toUri().toURL());
                }
            }
            ClassLoader own = new URLClassLoader(jars.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
            own.loadClass(PACKAGE + "Brotli4jLoader")
                    .getMethod("ensureAvailability")
                    .invoke(null);
            loader = own;
        }
        return loader;
    }
}
