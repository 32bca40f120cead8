package dev.biu.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class BuildMachineTest {
    @TempDir
    Path folder;

    @Test
    @EnabledOnOs(OS.LINUX)
    void theCacheIsNeverBelowAHomeThatIsUnknownOrCannotBeWritten() throws IOException {
        String unwritable = Files.createFile(folder.resolve("file")).toString();

        assertThat(UserCache.conventional("?", Map.of("HOME", folder.toString())))
                .contains(folder.resolve(".cache/biu"));
        assertThat(UserCache.conventional("?", Map.of("XDG_CACHE_HOME", "relative")))
                .isEmpty();
        assertThat(UserCache.conventional(unwritable, Map.of("HOME", unwritable)))
                .isEmpty();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theTemporaryCacheIsPrivateAndIsFoundAgain() throws IOException {
        Path cache = UserCache.temporary(folder).orElseThrow();

        assertThat(Files.getPosixFilePermissions(cache)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
        assertThat(UserCache.temporary(folder)).contains(cache);
        Files.delete(cache);
        Files.createSymbolicLink(cache, folder);
        assertThat(UserCache.temporary(folder)).isEmpty();
    }

    @Test
    void onWindowsAFileThatAScannerHoldsForSecondsIsWaitedFor() throws IOException {
        long[] waited = {0};
        AtomicFiles.Attempt held = () -> {
            if (waited[0] < 10_000) {
                throw new FileSystemException("a", "b", "The process cannot access the file");
            }
        };

        assertThatThrownBy(() -> AtomicFiles.persist(held, false, millis -> waited[0] += millis))
                .hasMessageContaining("cannot access");
        assertThat(waited[0]).isZero();
        AtomicFiles.persist(held, true, millis -> waited[0] += millis);
        waited[0] = -100_000;
        assertThatThrownBy(() -> AtomicFiles.persist(held, true, millis -> waited[0] += millis))
                .hasMessageContaining("cannot access");
    }
}
