package dev.biu.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** A package for {@link TestRegistry}. Unless replaced, its index.js exports its name and version as the default. */
public final class TestPackage {

    private final Map<String, Object> manifest = new LinkedHashMap<>();
    private final Map<String, String> files = new LinkedHashMap<>();

    private TestPackage(String name, String version) {
        manifest.put("name", name);
        manifest.put("version", version);
        files.put("index.js", "export default " + Json.quote(name + "@" + version) + ";\n");
    }

    /** Starts a package from {@code name@version}. */
    public static TestPackage of(String id) {
        int at = id.lastIndexOf('@');
        return new TestPackage(id.substring(0, at), id.substring(at + 1));
    }

    public TestPackage needs(String name, String spec) {
        return in("dependencies", name, spec);
    }

    public TestPackage peer(String name, String spec) {
        return in("peerDependencies", name, spec);
    }

    public TestPackage optional(String name, String spec) {
        return in("optionalDependencies", name, spec);
    }

    /** Sets a field of its package.json. */
    public TestPackage with(String field, Object value) {
        manifest.put(field, value);
        return this;
    }

    public TestPackage file(String path, String text) {
        files.put(path, text);
        return this;
    }

    Map<String, Object> manifest() {
        return manifest;
    }

    public byte[] tarball() {
        Map<String, String> all = new LinkedHashMap<>(Map.of("package.json", Json.write(manifest, "  ")));
        all.putAll(files);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes), "UTF-8")) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Map.Entry<String, String> file : all.entrySet()) {
                byte[] content = file.getValue().getBytes(UTF_8);
                TarArchiveEntry entry = new TarArchiveEntry("package/" + file.getKey());
                entry.setSize(content.length);
                entry.setModTime(0);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private TestPackage in(String section, String name, String spec) {
        Map<String, Object> entries = new LinkedHashMap<>(Json.object(manifest.get(section)));
        entries.put(name, spec);
        return with(section, entries);
    }
}
