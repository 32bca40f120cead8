package dev.biu.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.output.HashedUrl;
import dev.biu.source.MediaTypes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32;

/** Writes the list that the runtime library's {@code FileList} reads. */
final class ListWriter {
    private static final String FORMAT = "biu files 1 ";
    private static final int ID_LENGTH = 20;

    private final Map<String, List<String>> urlsByDigest = new HashMap<>();
    private final Set<String> lines = new TreeSet<>();

    ListWriter(Set<HashedUrl> hashed) {
        hashed.forEach(each -> urlsByDigest
                .computeIfAbsent(each.digest(), unused -> new ArrayList<>())
                .add("/" + each.url()));
    }

    static String id(String digest) {
        return digest.substring(0, ID_LENGTH);
    }

    void add(WebFile file, Prepared prepared) {
        String path = "/" + file.path();
        Set<String> versions = new TreeSet<>();
        String lasting = file.isReleased() ? path : "";
        for (String url : new TreeSet<>(urlsByDigest.getOrDefault(prepared.digest(), List.of()))) {
            String[] parts = url.split("\\?v=", 2);
            if (path.endsWith(parts[0]) && parts.length == 2) {
                versions.add(parts[1]);
            } else if (path.endsWith(url)) {
                lasting = url;
            }
        }
        List<String> fields = new ArrayList<>(List.of(
                path,
                Long.toString(file.content().size()),
                Integer.toString(Prepared.headSize(file.content().size(), prepared.copies())),
                Long.toHexString(prepared.head()),
                Long.toHexString(prepared.checksum()),
                id(prepared.digest()),
                MediaTypes.of(path),
                String.join(",", versions),
                lasting));
        prepared.copies().entrySet().stream()
                .sorted(Comparator.comparingLong(copy -> copy.getValue().size()))
                .forEach(copy ->
                        fields.addAll(List.of(copy.getKey(), id(copy.getValue().digest()))));
        lines.add(String.join("\t", fields) + "\n");
    }

    byte[] toBytes() {
        String text = String.join("", lines);
        CRC32 checksum = new CRC32();
        checksum.update(text.getBytes(UTF_8));
        return (FORMAT + Long.toHexString(checksum.getValue()) + "\n" + text).getBytes(UTF_8);
    }
}
