package dev.biu.engine.javet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.engine.ChildJvm;
import dev.biu.engine.Engines;
import dev.biu.engine.Workspace;
import dev.biu.io.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RenamedLibraryTest {

    /** Every system loads a library whatever its name is, so this needs no Windows. */
    @Test
    void nodeStartsFromTheNameThatAddonsLookForOnWindows(@TempDir Path folder) throws Exception {
        Workspace site = new Workspace(folder);
        for (Path file : Folders.list(new Engines(site.options(), site).javet())) {
            String name = file.getFileName().toString();
            Files.copy(file, site.root.resolve(name.startsWith("lib") ? Engines.NODE_DLL : name));
        }
        ProcessBuilder command = ChildJvm.command(
                "dev.biu.engine.javet.NodeMain", site.root, Map.of("biu.javet", site.root.toString()), site.variables);

        try (NodeProcess node = new NodeProcess(command, site)) {
            assertThat(node.ready().isAlive()).isTrue();
        }
        assertThat(site.log).isEmpty();
    }
}
