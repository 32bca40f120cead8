package dev.biu.maven.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Reads a jar or a war. */
final class Archive {
    private Archive() {}

    /**
     * Returns the bytes of each entry, one to a character. A folder's name ends in a slash, and an entry of a nested
     * jar is named as in {@code WEB-INF/lib/a.jar!/b.txt}.
     */
    static SortedMap<String, String> entries(Path archive) throws IOException {
        SortedMap<String, String> entries = new TreeMap<>();
        read(Files.readAllBytes(archive), "", entries);
        return entries;
    }

    private static void read(byte[] archive, String prefix, SortedMap<String, String> entries) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String name = prefix + entry.getName();
                if (name.endsWith(".jar")) {
                    read(zip.readAllBytes(), name + "!/", entries);
                } else {
                    assertThat(entries.put(name, new String(zip.readAllBytes(), ISO_8859_1)))
                            .as("an earlier entry named %s", name)
                            .isNull();
                }
            }
        }
    }
}
