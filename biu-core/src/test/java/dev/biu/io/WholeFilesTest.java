package dev.biu.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 65_536, 65_537, 2_000_001})
    void bytesSurviveEveryWayInAndOut(int size) throws IOException {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        Path copy = folder.resolve("copy");

        WholeFiles.write(folder.resolve("first"), bytes, size);
        WholeFiles.copy(folder.resolve("first"), copy);

        assertThat(Files.readAllBytes(copy)).isEqualTo(bytes);
        assertThat(WholeFiles.readUpTo(copy, size)).contains(bytes);
        assertThat(WholeFiles.readUpTo(copy, size - 1)).isEmpty();
        assertThat(WholeFiles.view(copy)).isEqualTo(ByteBuffer.wrap(bytes));
        assertThat(WholeFiles.areEqual(copy, folder.resolve("first"))).isTrue();

        ByteBuffer rest =
                ByteBuffer.allocateDirect(size + 1).put((byte) 1).put(bytes).position(1);
        WholeFiles.write(copy, rest);
        assertThat(Files.readAllBytes(copy)).isEqualTo(bytes);
        WholeFiles.write(copy, rest.position(0));
        assertThat(WholeFiles.areEqual(copy, folder.resolve("first"))).isFalse();
        assertThat(WholeFiles.areEqual(folder.resolve("first"), copy)).isFalse();
    }

    @Test
    void aFailureTellsItsCauseByItsType() {
        Path absent = folder.resolve("no/file");

        assertThatThrownBy(() -> WholeFiles.readUpTo(absent, 10)).isInstanceOf(NoSuchFileException.class);
        assertThatThrownBy(() -> WholeFiles.write(absent, new byte[1], 1)).isInstanceOf(NoSuchFileException.class);
    }
}
