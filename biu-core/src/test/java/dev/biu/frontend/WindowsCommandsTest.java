package dev.biu.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsCommandsTest {

    @Test
    void vitesQuestionForNetworkDrivesKeepsAResultReusable(@TempDir Path folder) {
        Commands commands = new Commands(folder);
        commands.line(folder, "net use");
        assertThat(commands.unknown).isEmpty();

        commands.line(folder, "net use X: \\\\server\\share");
        assertThat(commands.unknown).containsExactly("it runs net");
    }
}
