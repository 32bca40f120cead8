package dev.biu.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.CRC32;

/**
 * The static files of the application, as the build has listed them in {@code META-INF/biu/files.txt}. The first line
 * is {@code biu files 1}, a space, and the CRC-32 of the rest. Each other line is a {@link StaticFile}.
 */
public final class FileList {
    static final String FOLDER = "META-INF/biu/";
    static final Logger LOG = Logger.getLogger("dev.biu.runtime");

    private static final String FILE = FOLDER + "files.txt";
    private static final String FORMAT = "biu files 1 ";
    private static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    private final Map<String, List<StaticFile>> byName = new HashMap<>();

    /** The files of the application's package. */
    public interface Resources {
        /** Returns all that have a name, in the order of the class path. */
        Enumeration<URL> find(String name) throws IOException;

        default byte[] read(String name) throws IOException {
            Enumeration<URL> found = find(name);
            if (!found.hasMoreElements()) {
                throw new IOException("it is missing");
            }
            return FileList.read(found.nextElement().openConnection());
        }
    }

    private FileList() {}

    /** Reads the list of each jar that has one. A missing or damaged list takes one line in the log. */
    public static FileList load(Resources resources) {
        FileList list = new FileList();
        Set<String> seen = new HashSet<>();
        try {
            List<URL> all = Collections.list(resources.find(FILE));
            if (all.isEmpty()) {
                throw new FileNotFoundException("it is missing");
            }
            for (URL url : all) {
                URLConnection connection = url.openConnection();
                String date = HTTP_DATE.format(Instant.ofEpochMilli(connection.getLastModified()));
                for (String line : lines(read(connection))) {
                    if (seen.add(line)) {
                        list.add(new StaticFile(line, date, resources));
                    }
                }
            }
        } catch (IOException e) {
            // Only a package has the list, so tests and development runs lack it.
            LOG.log(
                    e instanceof FileNotFoundException ? Level.INFO : Level.WARNING,
                    "biu cannot use " + FILE + ", since " + e.getMessage()
                            + ", and leaves its files to the server. biu-maven-plugin writes it in mvn package.");
        }
        return list;
    }

    private void add(StaticFile file) {
        byName.computeIfAbsent(name(file.path), unused -> new ArrayList<>(1)).add(file);
    }

    private static byte[] read(URLConnection connection) throws IOException {
        try (InputStream in = connection.getInputStream()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 15];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                bytes.write(buffer, 0, read);
            }
            return bytes.toByteArray();
        }
    }

    private static String[] lines(byte[] bytes) throws IOException {
        String text = new String(bytes, UTF_8);
        int start = text.indexOf('\n') + 1;
        if (start == 0 || !text.startsWith(FORMAT)) {
            throw new IOException("it is damaged, or of another version of biu");
        }
        String lines = text.substring(start);
        CRC32 checksum = new CRC32();
        checksum.update(lines.getBytes(UTF_8));
        if (!text.startsWith(FORMAT + Long.toHexString(checksum.getValue()) + "\n")) {
            throw new IOException("it is damaged");
        }
        return lines.isEmpty() ? new String[0] : lines.split("\n");
    }

    public boolean isEmpty() {
        return byName.isEmpty();
    }

    /** Returns the files that have the last name of a path, in any folder. */
    public List<StaticFile> named(String path) {
        return byName.getOrDefault(name(path), Collections.emptyList());
    }

    private static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
