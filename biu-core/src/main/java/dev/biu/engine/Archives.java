package dev.biu.engine;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Takes files out of zip and tar.gz archives by file name. Only in one that was checked as a whole do paths count. */
final class Archives {

    private static final int BUFFER = 64 * 1024;

    private final Set<String> wanted;
    private final Installation installation;
    private final Pin pin;
    private String further = "";
    private String packageFolder = "";

    private Archives(Set<String> names, Installation installation, Pin pin) {
        this.wanted = new TreeSet<>(names);
        this.installation = installation;
        this.pin = pin;
    }

    /** Installs the named files from an archive, or from the archive at the path {@code inner} in it. */
    static void extract(Path archive, String inner, Set<String> names, Installation installation, Pin pin)
            throws IOException {
        new Archives(names, installation, pin).run(archive, inner);
    }

    /** Installs the named files from an archive that was checked as a whole, and all whose names match a regex. */
    static void extractWith(Path archive, Set<String> names, String regex, Installation installation)
            throws IOException {
        Archives extraction = new Archives(names, installation, new Pin(archive, null));
        extraction.further = regex;
        extraction.run(archive, "");
    }

    /** Installs the code of an npm package that was checked as a whole. */
    static void extractPackage(Path tarball, String folder, Installation installation) throws IOException {
        Archives extraction = new Archives(Set.of(), installation, new Pin(tarball, null));
        extraction.further = "LICENSE.*|.*\\.(c?js|json|wasm)";
        extraction.packageFolder = folder;
        extraction.run(tarball, "");
    }

    private void run(Path archive, String inner) throws IOException {
        try {
            if (inner.isEmpty()) {
                read(Files.newInputStream(archive));
            } else {
                try (ZipFile outer = new ZipFile(archive.toFile())) {
                    ZipEntry entry = outer.getEntry(inner);
                    read(entry == null ? InputStream.nullInputStream() : outer.getInputStream(entry));
                }
            }
        } catch (ZipException | EOFException e) {
            throw damaged(archive, String.valueOf(e.getMessage()));
        }
        if (!wanted.isEmpty()) {
            throw damaged(archive, "it lacks " + String.join(", ", wanted));
        }
    }

    private void read(InputStream archive) throws IOException {
        try (InputStream in = new BufferedInputStream(archive, BUFFER)) {
            in.mark(1);
            boolean isZip = in.read() == 'P';
            in.reset();
            if (isZip) {
                readZip(in);
            } else {
                readTar(in);
            }
        }
    }

    private void readZip(InputStream in) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(in)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                offer(entry.getName(), zip);
            }
        }
    }

    private void readTar(InputStream in) throws IOException {
        try (TarArchiveInputStream tar = new TarArchiveInputStream(new GZIPInputStream(in, BUFFER))) {
            for (ArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                offer(entry.getName(), tar);
            }
        }
    }

    private void offer(String path, InputStream content) throws IOException {
        String name = path.substring(path.lastIndexOf('/') + 1);
        if (wanted.remove(name) || (!further.isEmpty() && name.matches(further))) {
            installation.add(
                    packageFolder.isEmpty() ? name : packageFolder + path.substring(path.indexOf('/')), content, pin);
        }
    }

    private static BiuException damaged(Path archive, String reason) {
        return new BiuException(Diagnostic.error("This archive is damaged: " + reason + ".")
                .at(Location.of(archive))
                .withRemedy(ArtifactSource.REFETCH));
    }
}
