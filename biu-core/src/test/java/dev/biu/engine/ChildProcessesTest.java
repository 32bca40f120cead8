package dev.biu.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.io.ChildProcesses;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class ChildProcessesTest {

    /** A build that is waiting for its child. */
    static final class Parent {
        public static void main(String[] arguments) throws IOException, InterruptedException {
            ChildProcesses.start(family().inheritIO()).waitFor();
        }
    }

    @Test
    void stopEndsGrandchildrenToo() throws IOException {
        Process child = ChildProcesses.start(family());
        long grandchild = firstLine(child);

        ChildProcesses.stop(child);

        assertThat(child.isAlive()).isFalse();
        Workspace.await(() -> !Workspace.isRunning(grandchild));
    }

    @Test
    void aTerminatedJvmLeavesNothingBehind() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process jvm =
                new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Parent.class.getName()).start();
        long grandchild = firstLine(jvm);
        assertThat(Workspace.isRunning(grandchild)).isTrue();

        jvm.destroy();

        Workspace.await(() -> !jvm.isAlive() && !Workspace.isRunning(grandchild));
    }

    private static ProcessBuilder family() {
        return new ProcessBuilder("sh", "-c", "sleep 100 & echo $!; wait");
    }

    private static long firstLine(Process process) throws IOException {
        return Long.parseLong(process.inputReader(UTF_8).readLine());
    }
}
