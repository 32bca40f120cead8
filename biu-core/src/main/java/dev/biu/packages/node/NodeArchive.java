package dev.biu.packages.node;

import dev.biu.packages.archive.TarGz;
import dev.biu.packages.archive.Unpacker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Unpacks a release of Node.js: a zip file for Windows, else a tarball. */
final class NodeArchive {

    /** Headers and manuals are more than half of the files. node-gyp fetches its own headers. */
    private static final Pattern UNUSED = Pattern.compile("[^/]+/(include|share)/.*");

    private NodeArchive() {}

    static void unpack(Path archive, String label, Path folder) throws IOException {
        Unpacker unpacker = new Unpacker(label, folder);
        if (archive.toString().endsWith(".zip")) {
            unzip(archive, unpacker);
            return;
        }
        try (InputStream in = Files.newInputStream(archive)) {
            TarGz.unpack(in, 1, unpacker, name -> !UNUSED.matcher(name).matches());
        }
        // In the tarball these are links, which are never unpacked.
        for (String command : List.of("npm", "npx")) {
            ToolFolders.writeCommand(
                    folder.resolve("bin").resolve(command), "../lib/node_modules/npm/bin/" + command + "-cli.js", "");
        }
    }

    private static void unzip(Path archive, Unpacker unpacker) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory()) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        unpacker.write(entry.getName(), 1, in);
                    }
                }
            }
        }
    }
}
