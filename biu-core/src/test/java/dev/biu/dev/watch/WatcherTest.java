package dev.biu.dev.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A change that is never reported ends a test by its timeout. */
@Timeout(30)
class WatcherTest {

    private static final Instant LATER = Instant.now().plusSeconds(3600);

    @TempDir
    Path project;

    @Test
    void seesEditsAndDeletionsInSourcesStaticFilesAndTemplates() throws Exception {
        Path script = write("src/a.ts");
        Path robots = write("static/robots.txt");
        Path template = write("templates/page.html");
        Options options = Options.of(project)
                .with(
                        Option.TEMPLATE_DIRECTORIES,
                        List.of(new TemplateDirectory(project.resolve("templates"), project.resolve("target/t"))));
        try (Watcher watcher = watch(options)) {
            awaitChange(watcher, Files.writeString(script, "edited"));
            awaitChange(watcher, Files.writeString(template, "edited"));
            Files.delete(robots);
            awaitChange(watcher, robots);
        }
    }

    @Test
    void seesSavesByRenameAgainAndAgain() throws Exception {
        Path script = write("src/a.ts");
        try (Watcher watcher = watch(Options.of(project))) {
            for (int i = 0; i < 3; i++) {
                Files.move(write("src/a.ts___jb_tmp___"), script, StandardCopyOption.ATOMIC_MOVE);
                assertThat(awaitChange(watcher, script)).containsExactly(script);
            }
        }
    }

    @Test
    void followsNewAndRenamedFolders() throws Exception {
        write("src/a.ts");
        try (Watcher watcher = watch(Options.of(project))) {
            awaitChange(watcher, write("src/new/deep/b.ts"));
            awaitChange(watcher, Files.move(project.resolve("src/new"), project.resolve("src/moved")));
            awaitChange(watcher, write("src/moved/deep/c.ts"));
        }
    }

    @Test
    void followsAFolderThatAppearsAndIsReplaced() throws Exception {
        write("src/a.ts");
        Path folder = project.resolve("static");
        try (Watcher watcher = watch(Options.of(project))) {
            write("static/first.txt");
            awaitChange(watcher, folder);
            awaitChange(watcher, write("static/second.txt"));

            Files.move(folder, project.resolve("static-old"));
            write("static/third.txt");
            awaitChange(watcher, folder);
            Path fourth = write("static/fourth.txt");
            // Seen as an event, or as part of the new folder if that is noticed only now.
            assertThat(watcher.next()).containsAnyOf(fourth, folder);
        }
    }

    @Test
    void followsWhatTheBuildReadElsewhereAndWhatItMissed() throws Exception {
        write("src/a.ts");
        Path partial = write("shared/_colours.scss");
        Path library = write("node_modules/lib/index.js");
        Path absent = project.resolve("config/tsconfig.json");
        try (Watcher watcher = watch(Options.of(project))) {
            watcher.follow(Set.of(partial, library, absent), LATER);
            awaitChange(watcher, Files.writeString(partial, "edited"));
            awaitChange(watcher, Files.writeString(library, "edited"));
            awaitChange(watcher, write("config/tsconfig.json"));
        }
    }

    @Test
    void keepsChangesMadeDuringTheBuildThatFirstReadTheFile() throws Exception {
        write("src/a.ts");
        try (Watcher watcher = watch(Options.of(project))) {
            Instant buildStart = Instant.now();
            Path inside = write("src/a.ts");
            Path outside = write("shared/b.ts");
            watcher.follow(Set.of(inside, outside), buildStart);
            awaitChange(watcher, inside, outside);
        }
    }

    @Test
    void passesOverOutputPackagesAndScratchFilesInsideTheSources() throws Exception {
        Options options = Options.of(project)
                .with(Option.SOURCE_DIRECTORY, project)
                .with(Option.OUTPUT_DIRECTORY, project.resolve("dist"));
        Path output = write("dist/index.html");
        try (Watcher watcher = watch(options)) {
            watcher.follow(Set.of(output), Instant.EPOCH);
            for (String name : List.of(
                    "dist/index.html", "target/biu/state", "node_modules/x/y.js", ".git/index", ".a.ts.swp", "a.ts~")) {
                write(name);
            }
            Path source = write("a.ts");
            assertThat(awaitChange(watcher, source)).containsExactly(source);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void looksThroughLinks() throws Exception {
        Path real = write("shared/b.ts");
        write("sources/a.ts");
        Files.createSymbolicLink(project.resolve("src"), project.resolve("sources"));
        Path linked = Files.createSymbolicLink(project.resolve("src/lib"), project.resolve("shared"));
        try (Watcher watcher = watch(Options.of(project))) {
            watcher.follow(Set.of(linked.resolve("b.ts")), LATER);
            write("sources/a.ts");
            awaitChange(watcher, project.resolve("src/a.ts"));
            Files.writeString(real, "edited");
            awaitChange(watcher, linked.resolve("b.ts"));
            write("shared/new.html");
            awaitChange(watcher, linked);
        }
    }

    @Test
    void keepsWatchingAfterMoreEventsThanTheQueueHolds() throws Exception {
        write("src/a.ts");
        try (Watcher watcher = watch(Options.of(project))) {
            for (int i = 0; i < 2000; i++) {
                write("src/" + i + ".ts");
            }
            write("src/late/b.ts");
            Set<Path> seen = new HashSet<>();
            Path last = project.resolve("src/late/c.ts");
            while (!seen.contains(last)) {
                write("src/late/c.ts");
                seen.addAll(watcher.next());
            }
            assertThat(seen).contains(last);
        }
    }

    private static Watcher watch(Options options) {
        return new Watcher(options, (level, line) -> {});
    }

    private static Set<Path> awaitChange(Watcher watcher, Path... paths) throws InterruptedException {
        Set<Path> seen = new HashSet<>();
        while (!seen.containsAll(List.of(paths))) {
            seen.addAll(watcher.next());
        }
        return seen;
    }

    private Path write(String name) throws IOException {
        Path file = project.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, "text");
    }
}
