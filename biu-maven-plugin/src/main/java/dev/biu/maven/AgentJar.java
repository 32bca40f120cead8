package dev.biu.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;

/** Writes the jar that goes into the application's JVM: the classes of {@code src/agent}, and their settings. */
final class AgentJar {

    private static final String FOLDER = "dev/biu/agent/";

    private AgentJar() {}

    /** @param agent the simple name of the server's class */
    static Path write(Path report, String agent, Map<String, String> settings) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", className(agent));
        Properties all = new Properties();
        all.putAll(settings);
        all.setProperty("report", report.toString());
        Path jar = report.resolveSibling("agent.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (String name : List.of(FOLDER + "Agents.class", FOLDER + agent + ".class")) {
                out.putNextEntry(new ZipEntry(name));
                out.write(resource(name));
            }
            out.putNextEntry(new ZipEntry(FOLDER + "settings.properties"));
            all.store(out, null);
            if (agent.equals(SpringBootPlugin.AGENT)) {
                out.putNextEntry(new ZipEntry("META-INF/spring.factories"));
                out.write(("org.springframework.context.ApplicationContextInitializer=" + className(agent))
                        .getBytes(UTF_8));
            }
        }
        return jar;
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(AgentJar.class.getResourceAsStream("/" + name))) {
            return in.readAllBytes();
        }
    }

    private static String className(String agent) {
        return FOLDER.replace('/', '.') + agent;
    }
}
