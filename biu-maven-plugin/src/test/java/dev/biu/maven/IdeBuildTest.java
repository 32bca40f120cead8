package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Provides;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.apache.maven.plugin.MojoFailureException;
import org.codehaus.plexus.util.Scanner;
import org.junit.jupiter.api.Test;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;
import org.sonatype.plexus.build.incremental.EmptyScanner;

@MojoTest(realRepositorySession = true)
class IdeBuildTest extends MojoFixture {

    private static final String PAGE = "src/main/frontend/index.html";
    private static final String BUILT = "target/classes/META-INF/resources/index.html";

    private final Workspace workspace = new Workspace();

    @Provides
    BuildContext buildContext() {
        return workspace;
    }

    @Test
    @InjectMojo(goal = "bundle")
    void buildsOnlyAfterAChangeToAnInput(BundleEntry mojo) throws Exception {
        write(PAGE, "<p>old</p>");
        mojo.execute();
        write(PAGE, "<p>x</p>");
        workspace.refreshed.clear();

        workspace.changed = List.of(BUILT, "target/biu/state", "src/main/java/Shop.java");
        mojo.execute();
        assertThat(directory.resolve(BUILT)).hasContent("<p>old</p>");

        workspace.changed = List.of(PAGE);
        mojo.execute();
        assertThat(directory.resolve(BUILT)).hasContent("<p>x</p>");
        assertThat(workspace.refreshed).containsExactly(directory.resolve(BUILT).getParent());

        mojo.execute();
        assertThat(workspace.refreshed).as("a build that wrote nothing").hasSize(1);
    }

    @Test
    @InjectMojo(goal = "bundle")
    void buildsAfterADeletion(BundleEntry mojo) throws Exception {
        write(PAGE, "<p>x</p>");
        Path old = write("src/main/frontend/old.html", "<p>old</p>");
        mojo.execute();
        Path built = directory.resolve(BUILT).resolveSibling("old.html");
        assertThat(built).exists();

        Files.delete(old);
        workspace.deleted = List.of("src/main/frontend/old.html");
        mojo.execute();

        assertThat(built).doesNotExist();
    }

    @Test
    @InjectMojo(goal = "bundle")
    void noticesWhatABuildInATerminalRemovedOrReplaced(BundleEntry mojo) throws Exception {
        write(PAGE, "<p>x</p>");
        mojo.execute();
        workspace.changed = List.of("src/main/java/Shop.java");

        Files.delete(directory.resolve(BUILT));
        mojo.execute();
        assertThat(directory.resolve(BUILT)).hasContent("<p>x</p>");

        write(BUILT, "<p>a resource of the same name</p>");
        assertThatThrownBy(mojo::execute).hasMessageContaining("Two files claim the output index.html");
    }

    @Test
    @InjectMojo(goal = "bundle")
    void marksAnErrorUntilItIsMended(BundleEntry mojo) throws Exception {
        Path page = write(PAGE, "<p>x</p>\n<script src='gone.ts'></script>");
        workspace.changed = List.of(PAGE);
        assertThatThrownBy(mojo::execute)
                .isInstanceOf(MojoFailureException.class)
                .hasMessageContainingAll("biu found 1 error:", "index.html:2:", "gone.ts");
        assertThat(workspace.errorLines).isEqualTo(Map.of(page, 2));

        write(PAGE, "<p>x</p>");
        mojo.execute();
        assertThat(workspace.errorLines).isEmpty();
    }

    /** Stands in for the context of an incremental build in Eclipse. */
    private static final class Workspace extends DefaultBuildContext {

        private final List<Path> refreshed = new ArrayList<>();
        private final Map<Path, Integer> errorLines = new HashMap<>();
        private final Map<String, Object> values = new HashMap<>();
        private List<String> changed = List.of();
        private List<String> deleted = List.of();

        @Override
        public boolean isIncremental() {
            return true;
        }

        @Override
        public Scanner newScanner(File base) {
            return scanner(base, changed);
        }

        @Override
        public Scanner newDeleteScanner(File base) {
            return scanner(base, deleted);
        }

        @Override
        public void refresh(File file) {
            refreshed.add(file.toPath());
        }

        @Override
        public void addMessage(File file, int line, int column, String message, int severity, Throwable cause) {
            if (severity == SEVERITY_ERROR) {
                errorLines.put(file.toPath(), line);
            }
        }

        @Override
        public void removeMessages(File file) {
            errorLines.remove(file.toPath());
        }

        @Override
        public Object getValue(String key) {
            return values.get(key);
        }

        @Override
        public void setValue(String key, Object value) {
            values.put(key, value);
        }

        private static Scanner scanner(File base, List<String> files) {
            return new EmptyScanner(base) {
                @Override
                public String[] getIncludedFiles() {
                    return files.toArray(String[]::new);
                }
            };
        }
    }
}
