package dev.biu.cli;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Cuts the running JDK down to the modules that biu and its engines use. */
final class JavaRuntime {

    private static final String REMEDY = "Run --build on a full JDK: one that has jlink and its jmods.";

    private JavaRuntime() {}

    static void link(Path output) throws IOException {
        ToolProvider jlink = ToolProvider.findFirst("jlink")
                .orElseThrow(() -> new BiuException(
                        Diagnostic.error("This Java has no jlink.").withRemedy(REMEDY)));
        // Later JDKs have TLS's elliptic curves in java.base.
        String modules = Stream.of(
                        "java.base",
                        "java.logging",
                        "java.management",
                        "jdk.charsets",
                        "jdk.crypto.ec",
                        "jdk.net",
                        "jdk.unsupported")
                .filter(name -> ModuleFinder.ofSystem().find(name).isPresent())
                .collect(Collectors.joining(","));
        StringWriter messages = new StringWriter();
        PrintWriter sink = new PrintWriter(messages, true);
        int status = jlink.run(
                sink,
                sink,
                "--add-modules",
                modules,
                "--strip-java-debug-attributes",
                "--no-header-files",
                "--no-man-pages",
                "--output",
                output.toString());
        if (status != 0) {
            throw new BiuException(
                    Diagnostic.error("jlink failed: " + messages.toString().strip())
                            .withRemedy(REMEDY));
        }
        // Linux distributions keep the trusted authorities outside the JDK's modules.
        Path authorities = Path.of(System.getProperty("java.home"), "lib", "security", "cacerts");
        if (Files.isRegularFile(authorities)) {
            Files.copy(authorities, output.resolve("lib/security/cacerts"), StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
