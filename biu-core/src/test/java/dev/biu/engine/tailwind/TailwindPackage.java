package dev.biu.engine.tailwind;

import java.io.IOException;
import java.net.JarURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** The real tailwindcss package, from the mvnpm jar on the test class path. */
public final class TailwindPackage {

    private TailwindPackage() {}

    public static void install(Path project) throws IOException {
        JarURLConnection pom = (JarURLConnection) TailwindPackage.class
                .getResource("/META-INF/maven/org.mvnpm/tailwindcss/pom.xml")
                .openConnection();
        pom.setUseCaches(false);
        try (JarFile jar = pom.getJarFile()) {
            for (JarEntry entry : jar.stream().toList()) {
                String path = entry.getName().replaceFirst("^META-INF/resources/_static/tailwindcss/[^/]+/", "");
                if (!path.startsWith("META-INF") && !entry.isDirectory()) {
                    Path file = project.resolve("node_modules/tailwindcss").resolve(path);
                    Files.createDirectories(file.getParent());
                    Files.copy(jar.getInputStream(entry), file);
                }
            }
        }
    }
}
