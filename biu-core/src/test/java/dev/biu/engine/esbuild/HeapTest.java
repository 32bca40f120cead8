package dev.biu.engine.esbuild;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.Options;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HeapTest {
    private static final long GIB = 1L << 30;
    private static final Options BUNDLE = Options.of(Path.of("").toAbsolutePath());

    @Test
    void onlyASingleBuildOnAMachineWithRoomCollectsSeldom() {
        assertThat(variables(BUNDLE, 2 * GIB)).containsEntry("GOGC", "1600").containsEntry("GOMEMLIMIT", "1536MiB");
        assertThat(variables(BUNDLE, GIB)).containsEntry("GOGC", "400");
        assertThat(variables(BUNDLE.with(Option.DEVELOPMENT, true), 2 * GIB)).containsEntry("GOGC", "400");
    }

    @Test
    void theUsersOwnValuesStay() {
        Map<String, String> own = Map.of("GOGC", "50", "GOMEMLIMIT", "200MiB");
        Map<String, String> environment = new HashMap<>(own);

        Heap.of(BUNDLE, 2 * GIB).configure(environment);

        assertThat(environment).isEqualTo(own);
    }

    private static Map<String, String> variables(Options options, long jvmLimit) {
        Map<String, String> environment = new HashMap<>();
        Heap.of(options, jvmLimit).configure(environment);
        return environment;
    }
}
