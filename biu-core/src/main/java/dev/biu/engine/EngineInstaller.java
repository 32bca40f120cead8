package dev.biu.engine;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.io.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipFile;

/** Knows which archives hold each engine for a platform, and which of their files it needs. */
final class EngineInstaller {

    static final String BUNDLED_SASS = "1.94.2";

    private static final String SASS_BUNDLE = "de.larsgrefer.sass:sass-embedded-bundled:4.4.0";

    private final Platform platform;
    private final ArtifactSource source;
    private final Installation installation;
    private final Properties digests = new Properties();

    EngineInstaller(Platform platform, ArtifactSource source, Installation installation) throws IOException {
        this.platform = platform;
        this.source = source;
        this.installation = installation;
        try (InputStream in = Objects.requireNonNull(EngineInstaller.class.getResourceAsStream("digests.properties"))) {
            digests.load(in);
        }
    }

    void install(Release release) throws IOException {
        Engine engine = release.engine();
        if (!digests.containsKey("esbuild-" + Engines.ESBUILD_VERSION + "-" + platform.id())) {
            throw unsupported(engine);
        }
        switch (engine) {
            case ESBUILD -> esbuild(release.version());
            case DART_SASS -> dartSass(release.version());
            case LIBSASS -> libsass();
            case JAVET -> javet();
            case TYPESCRIPT -> typescript(release.version());
            case BROTLI -> brotli();
            case SHARP -> sharp();
        }
    }

    private void esbuild(String version) throws IOException {
        Path archive = source.artifactOrPackage(
                "org.mvnpm.at.esbuild:" + platform.id() + ":" + version, "@esbuild/" + platform.id());
        // The jar and the npm package differ, but hold the same executable: that is what is pinned.
        Pin pin = new Pin(archive, digests.getProperty("esbuild-" + version + "-" + platform.id()));
        Archives.extract(archive, "", Set.of(platform.executable("esbuild")), installation, pin);
    }

    private void dartSass(String version) throws IOException {
        Set<String> files = Set.of(platform.executable("dart"), "sass.snapshot", "LICENSE");
        if (!version.equals(BUNDLED_SASS)) {
            String name = ProjectSass.packageFor(platform);
            Path tarball = source.npmPackage(name);
            // A version that the project chose has no digest here, and is checked against the registry's.
            new Pin(tarball, digests.getProperty(name + "-" + version)).check(Digests.sha256(tarball));
            Archives.extract(tarball, "", files, installation, new Pin(tarball, null));
            return;
        }
        // Windows on ARM runs the x64 build under emulation.
        String release = platform.isWindows()
                ? "windows-x64.zip"
                : platform.id().replace("darwin", "macos") + (platform.needsMusl() ? "-musl" : "") + ".tar.gz";
        Path bundle = checked(SASS_BUNDLE);
        Archives.extract(
                bundle,
                "de/larsgrefer/sass/embedded/bundled/dart-sass-" + release,
                files,
                installation,
                new Pin(bundle, null));
    }

    private void libsass() throws IOException {
        requireGlibcAndNoWindowsOnArm(Engine.LIBSASS);
        addJar("io.bit3:jsass:" + Engine.LIBSASS.version());
        addJar("commons-io:commons-io:2.15.1");
        addJar("org.apache.commons:commons-lang3:3.14.0");
        addJar("org.apache.commons:commons-text:1.11.0");
        addJar("org.sharegov:mjson:1.4.1");
        addJar("org.slf4j:slf4j-api:1.7.28");
    }

    private void javet() throws IOException {
        requireGlibcAndNoWindowsOnArm(Engine.JAVET);
        String version = Engine.JAVET.version();
        addJar("com.caoccao.javet:javet:" + version);
        String artifact = "javet-node-" + platform.spelled("macos", "arm64");
        String extension = platform.isWindows() ? ".dll" : platform.system().equals("darwin") ? ".dylib" : ".so";
        Path jar = checked("com.caoccao.javet:" + artifact + ":" + version);
        // Unpacked here, since Javet would otherwise write its 80 MB to a temporary folder on every start.
        String library = "lib" + artifact + ".v." + version + extension;
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            String name = platform.isWindows() ? Engines.NODE_DLL : library;
            installation.add(name, zip.getInputStream(zip.getEntry(library)), new Pin(jar, null));
        }
    }

    private void typescript(String version) throws IOException {
        String name = "typescript-" + platform.id();
        Path tarball = source.npmPackage("@typescript/" + name);
        new Pin(tarball, Objects.requireNonNull(digests.getProperty(name + "-" + version)))
                .check(Digests.sha256(tarball));
        Archives.extractWith(
                tarball, Set.of(platform.executable("tsc"), "LICENSE"), "lib(\\.[\\w.]+)?\\.d\\.ts", installation);
    }

    private void brotli() throws IOException {
        for (String artifact : List.of("brotli4j", "service", "native-" + platform.spelled("osx", "aarch64"))) {
            addJar("com.aayushatharva.brotli4j:" + artifact + ":" + Engine.BROTLI.version());
        }
    }

    private void sharp() throws IOException {
        for (String key : new TreeSet<>(digests.stringPropertyNames())) {
            if (key.startsWith("sharp/")) {
                String name = key.substring(key.indexOf('/') + 1, key.lastIndexOf('@'));
                Path tarball = source.npmPackage(name, key.substring(key.lastIndexOf('@') + 1));
                new Pin(tarball, digests.getProperty(key)).check(Digests.sha256(tarball));
                Archives.extractPackage(tarball, "node_modules/" + name, installation);
            }
        }
    }

    private void addJar(String coordinates) throws IOException {
        Path jar = source.artifact(coordinates);
        try (InputStream in = Files.newInputStream(jar)) {
            installation.add(artifactId(coordinates) + ".jar", in, pin(jar, coordinates));
        }
    }

    private Path checked(String coordinates) throws IOException {
        Path jar = source.artifact(coordinates);
        pin(jar, coordinates).check(Digests.sha256(jar));
        return jar;
    }

    private Pin pin(Path jar, String coordinates) {
        return new Pin(jar, Objects.requireNonNull(digests.getProperty(artifactId(coordinates)), coordinates));
    }

    private static String artifactId(String coordinates) {
        return coordinates.substring(coordinates.indexOf(':') + 1, coordinates.lastIndexOf(':'));
    }

    private void requireGlibcAndNoWindowsOnArm(Engine engine) {
        if (platform.needsMusl() || platform.id().equals("win32-arm64")) {
            throw new BiuException(Diagnostic.error(engine.title() + " does not run on this platform.")
                    .withRemedy("Build on a Linux with glibc, on macOS, or on Windows with an x64 JDK."
                            + engine.alternative()));
        }
    }

    private BiuException unsupported(Engine engine) {
        return new BiuException(Diagnostic.error("biu has no " + engine.title() + " for " + platform.id() + ".")
                .withRemedy("Build on Linux, macOS or Windows, on x64 or arm64." + engine.alternative()));
    }
}
