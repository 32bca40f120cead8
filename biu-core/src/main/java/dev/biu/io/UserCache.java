package dev.biu.io;

import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where engines and packages are kept for all of a user's projects. */
public final class UserCache {
    private UserCache() {}

    /** Without a home that can be written, as in many containers, it is a private temporary folder. */
    public static Path directory(Options options, Host host) {
        String chosen = host.environment().getOrDefault("BIU_CACHE", "");
        return options.get(Option.CACHE_DIRECTORY)
                .or(() -> chosen.isBlank()
                        ? Optional.empty()
                        : Optional.of(Path.of(chosen).toAbsolutePath()))
                .or(() -> conventional(System.getProperty("user.home"), host.environment()))
                .or(() ->
                        temporary(Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath()))
                .orElseGet(
                        () -> options.get(Option.BUILD_DIRECTORY).resolve("biu").resolve("user-cache"));
    }

    /** For a user without a passwd entry, Java's home is "?". */
    static Optional<Path> conventional(String javaHome, Map<String, String> environment) {
        String system = System.getProperty("os.name");
        List<File> places = new ArrayList<>();
        if (!system.startsWith("Mac")) {
            places.add(new File(
                    environment.getOrDefault(system.startsWith("Windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME", "")));
        }
        for (String home : List.of(javaHome, environment.getOrDefault("HOME", "?"))) {
            places.add(new File(home, system.startsWith("Mac") ? "Library/Caches" : ".cache"));
        }
        for (File place : places) {
            if (place.isAbsolute() && isUsable(new File(place, "biu"))) {
                return Optional.of(place.toPath().resolve("biu"));
            }
        }
        return Optional.empty();
    }

    /** A cache that an image has filled serves though it cannot be written. */
    private static boolean isUsable(File cache) {
        File nearest = cache;
        while (nearest != null && !nearest.exists()) {
            nearest = nearest.getParentFile();
        }
        return new File(cache, "engines").canRead()
                || (nearest != null && nearest.isDirectory() && Files.isWritable(nearest.toPath()));
    }

    /** Programs are run from it, so one that another user could have filled is not taken. */
    static Optional<Path> temporary(Path parent) {
        try {
            // It is private from the start, and its owner tells who this process is.
            Path fresh = Files.createTempDirectory(parent, "biu-");
            try {
                UserPrincipal user = Files.getOwner(fresh);
                Path cache = parent.resolve("biu-cache-" + user.getName().replaceAll("\\W", "_"));
                if (!Files.exists(cache, LinkOption.NOFOLLOW_LINKS)) {
                    // Should another build be faster, its folder is checked like any other.
                    var unused = fresh.toFile().renameTo(cache.toFile());
                }
                boolean own = Files.isDirectory(cache, LinkOption.NOFOLLOW_LINKS)
                        && Files.getOwner(cache).equals(user);
                return own ? Optional.of(cache) : Optional.empty();
            } finally {
                Files.deleteIfExists(fresh);
            }
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
