package dev.biu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OldJavaIT {

    @Test
    void theJarSaysInOneLineWhichJavaItNeeds(@TempDir Path folder) throws IOException, InterruptedException {
        String main;
        try (JarFile jar = new JarFile(ServeIT.JAR)) {
            main = jar.getManifest().getMainAttributes().getValue("Main-Class");
            byte[] code = jar.getInputStream(jar.getEntry(main.replace('.', '/') + ".class"))
                    .readAllBytes();
            assertThat(code[7]).as("the class version of Java 8").isEqualTo((byte) 52);
        }
        // The JVM ignores this property on its command line.
        Command.write(folder.resolve("Old.java"), """
                class Old {
                    public static void main(String[] words) {
                        System.setProperty("java.specification.version", "11");
                        %s.main(words);
                    }
                }
                """.formatted(main));

        try (Command biu = new Command(new ProcessBuilder(Command.JAVA, "-cp", ServeIT.JAR, "Old.java"), folder)) {
            assertThat(biu.exitCode()).isEqualTo(1);
            assertThat(biu.output()).hasLineCount(1).startsWith("error: biu needs Java 17 or later");
        }
    }
}
