package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the entries in a class loader that refuses what Java 8 would. */
class OldJavaTest {

    private static final String VERSION = "java.specification.version";

    private final String real = System.getProperty(VERSION);
    private final ClassLoader java8 = new Java8();
    private final MavenProject project = new MavenProject();

    @BeforeEach
    void pretend() {
        System.setProperty(VERSION, "1.8");
    }

    @AfterEach
    void restore() {
        System.setProperty(VERSION, real);
    }

    @Test
    void eachGoalNamesTheJavaUnlessItIsSkipped(@TempDir Path target) throws Exception {
        project.getBuild().setDirectory(target.toString());
        List<String> goals = implementations("maven/plugin.xml");
        assertThat(goals).contains(BundleEntry.class.getName());
        for (String goal : goals) {
            Mojo mojo = (Mojo) create(goal);
            if (goal.endsWith("HelpMojo")) {
                continue;
            }
            assertThatThrownBy(mojo::execute)
                    .isInstanceOf(MojoFailureException.class)
                    .hasMessageStartingWith("biu needs Java 17 or later")
                    .hasMessageContaining(System.getProperty("java.home"))
                    .hasMessageNotContaining("\n");

            Log log = mock(Log.class);
            mojo.setLog(log);
            set(mojo, "project", project);
            set(mojo, "skip", true);
            mojo.execute();
            verify(log).info(GoalEntry.SKIPPED);
        }
    }

    @Test
    void theExtensionBindsTheGoalThatComplains() throws Exception {
        Plugin biu = new Plugin();
        biu.setGroupId("dev.biu");
        biu.setArtifactId("biu-maven-plugin");
        biu.setExtensions(true);
        project.getBuild().addPlugin(biu);
        MavenSession session = mock(MavenSession.class);
        when(session.getProjects()).thenReturn(List.of(project));

        for (String name : implementations("plexus/components.xml")) {
            ((AbstractMavenLifecycleParticipant) create(name)).afterProjectsRead(session);
        }

        assertThat(biu.getExecutions())
                .singleElement()
                .matches(it -> it.getGoals().equals(List.of("bundle")));
    }

    private static List<String> implementations(String descriptor) throws IOException {
        return Pattern.compile("<implementation>(.*)<")
                .matcher(Files.readString(Path.of("target/classes/META-INF", descriptor)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private Object create(String name) throws ReflectiveOperationException {
        Class<?> entry = java8.loadClass(name);
        // Maven's injector does this, which loads each class that a field or a signature names.
        for (Class<?> type = entry; type != null; type = type.getSuperclass()) {
            var unusedFields = type.getDeclaredFields();
            var unusedMethods = type.getDeclaredMethods();
        }
        return entry.getConstructor().newInstance();
    }

    private void set(Mojo mojo, String name, Object value) throws ReflectiveOperationException {
        Field field = java8.loadClass(GoalEntry.class.getName()).getDeclaredField(name);
        field.setAccessible(true);
        field.set(mojo, value);
    }

    private static final class Java8 extends ClassLoader {
        Java8() {
            super(OldJavaTest.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("dev.biu.") || findLoadedClass(name) != null) {
                return super.loadClass(name, resolve);
            }
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                byte[] code = in.readAllBytes();
                if (code[7] > 52) {
                    throw new UnsupportedClassVersionError(name);
                }
                return defineClass(name, code, 0, code.length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
