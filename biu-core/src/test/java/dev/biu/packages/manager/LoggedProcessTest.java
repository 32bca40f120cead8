package dev.biu.packages.manager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biu.api.Host;
import dev.biu.api.Level;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoggedProcessTest {

    final List<String> log = new CopyOnWriteArrayList<>();
    final Host host = (level, line) -> log.add(level + " " + line);

    @Test
    void logsWholeLinesWithoutColoursAndKeepsTheLast() {
        String code = "process.stdout.write('\\x1b[32mha'); setImmediate(() => { console.log('lf\\x1b[0m');"
                + " console.error('chatter'); process.stdin.resume(); process.exitCode = 3; })";

        LoggedProcess.Exit exit = LoggedProcess.run(new ProcessBuilder("node", "-e", code), host);

        assertThat(log).containsExactlyInAnyOrder("INFO half", "INFO chatter");
        assertThat(exit.code()).isEqualTo(3);
        assertThat(exit.lastLines()).containsExactlyInAnyOrder("half", "chatter");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            npm warn deprecated a@1                      | WARNING
            \u2009WARN\u2009 1 deprecated subdependencies | WARNING
            [WARN] Unsupported engine                    | WARNING
            (!) Some chunks are larger than 500 kB       | WARNING
            npm error code E404                          | ERROR
            src/a.ts(1,7): error TS2322: Type            | ERROR
            dist/error.html  0.4 kB                      | INFO
            error-page.js  2 kB                          | INFO
            Found 0 errors.                              | INFO
            """)
    void aLineHasTheLevelThatItsWordsGiveIt(String line, Level level) {
        assertThat(LoggedProcess.level(line)).isEqualTo(level);
    }

    @Test
    @Timeout(30)
    void anInterruptEndsTheChildrenToo() throws Exception {
        String code =
                "console.log(String(require('child_process').spawn(process.execPath, ['-e', 'setInterval(Date, 999)']).pid))";
        CompletableFuture<Long> child = new CompletableFuture<>();
        try (LoggedProcess parent = LoggedProcess.start(
                new ProcessBuilder("node", "-e", code), (level, line) -> child.complete(Long.valueOf(line)))) {
            ProcessHandle handle = ProcessHandle.of(child.get()).orElseThrow();

            Thread.currentThread().interrupt();
            assertThatThrownBy(parent::await).hasMessageContaining("interrupted");

            assertThat(Thread.interrupted()).isTrue();
            // Where nothing reaps an orphan it stays listed, but without its command.
            while (handle.info().command().isPresent()) {
                Thread.onSpinWait();
            }
        }
    }
}
