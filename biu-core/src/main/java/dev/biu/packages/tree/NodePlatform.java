package dev.biu.packages.tree;

import dev.biu.packages.registry.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A machine in the words of Node.js, by which packages say where they belong. */
public record NodePlatform(String os, String cpu, String libc) {

    private static final Map<String, String> CPUS = Map.of(
            "amd64", "x64", "x86_64", "x64", "aarch64", "arm64", "x86", "ia32", "i386", "ia32", "ppc64le", "ppc64");

    public static NodePlatform current() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String arch = System.getProperty("os.arch");
        String os = system.startsWith("windows") ? "win32" : system.startsWith("mac") ? "darwin" : system;
        String cpu = CPUS.getOrDefault(arch, arch);
        if (!os.equals("linux")) {
            return new NodePlatform(os, cpu, "");
        }
        // Debian can have musl's loader beside its own, but only a system built on musl has it under this name too.
        boolean musl = Files.exists(Path.of("/lib/libc.musl-" + (cpu.equals("x64") ? "x86_64" : arch) + ".so.1"));
        return new NodePlatform(os, cpu, musl ? "musl" : "glibc");
    }

    /** Returns a name such as "darwin-arm64" or "linux-x64-musl". */
    public String id() {
        return os + "-" + cpu + (libc.equals("musl") ? "-musl" : "");
    }

    public boolean isWindows() {
        return os.equals("win32");
    }

    public boolean suits(Manifest manifest) {
        return allows(manifest.names("os"), os)
                && allows(manifest.names("cpu"), cpu)
                && allows(manifest.names("libc"), libc);
    }

    private static boolean allows(List<String> list, String value) {
        return !list.contains("!" + value)
                && (list.contains(value)
                        || list.contains("any")
                        || list.stream().allMatch(entry -> entry.startsWith("!")));
    }
}
