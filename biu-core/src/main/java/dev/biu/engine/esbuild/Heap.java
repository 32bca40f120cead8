package dev.biu.engine.esbuild;

import dev.biu.api.Option;
import dev.biu.api.Options;
import java.util.Map;

/**
 * How far esbuild's heap may grow before Go collects it. A bundle keeps nearly all that it allocates, so collecting
 * costs it up to a fifth of its time and frees little.
 *
 * @param growth in percent of what the last collection left
 */
public record Heap(int growth) {

    /** Near this, Go collects more often again. */
    private static final int SOFT_LIMIT_MIB = 1536;

    /** @param jvmLimit the bytes that the JVM may take, which by default is a quarter of the machine or container */
    public static Heap of(Options options, long jvmLimit) {
        // A session would hold the memory for hours.
        boolean hasRoom = !options.get(Option.DEVELOPMENT) && jvmLimit >> 20 >= SOFT_LIMIT_MIB;

        return new Heap(hasRoom ? 1600 : 400);
    }

    /** The user's own values stay. */
    void configure(Map<String, String> environment) {
        environment.putIfAbsent("GOGC", Integer.toString(growth));
        environment.putIfAbsent("GOMEMLIMIT", SOFT_LIMIT_MIB + "MiB");
    }
}
