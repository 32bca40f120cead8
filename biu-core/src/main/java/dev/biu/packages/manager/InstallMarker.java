package dev.biu.packages.manager;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Folders;
import dev.biu.packages.project.NodeModules;
import dev.biu.source.FileStates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;

/** The note in node_modules of what it was installed from, and when. It goes when the folder is deleted. */
record InstallMarker(ManagedProject project) {

    /** The files in which managers note what they have installed. Bun has none. */
    private static final List<String> RECORDS = List.of(
            "node_modules/.package-lock.json",
            "node_modules/.modules.yaml",
            "node_modules/.yarn-integrity",
            "node_modules/.yarn-state.yml",
            ".pnp.cjs");

    /** Returns when the install ended, if it had this key and nobody has added or removed a package since. */
    Optional<Instant> finishedAt(String key) {
        try {
            List<String> lines = Files.readAllLines(file());
            return lines.size() == 3 && lines.get(0).equals(key) && lines.get(1).equals(contents())
                    ? Optional.of(Instant.parse(lines.get(2)))
                    : Optional.empty();
        } catch (IOException | DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** Notes that an install begins. A manager trusts the files that it finds, so what a killed one left is deleted. */
    void begin() throws IOException {
        if (Files.isRegularFile(file()) && Files.size(file()) == 0) {
            for (Path folder : project.packages()) {
                for (Path entry : Folders.list(folder.resolve(NodeModules.NAME))) {
                    if (!entry.equals(file())) {
                        Folders.delete(entry);
                    }
                }
            }
        }
        AtomicFiles.write(file(), new byte[0]);
    }

    void finish(String key) throws IOException {
        AtomicFiles.write(
                file(),
                String.join("\n", key, contents(), Instant.now().toString()).getBytes(UTF_8));
    }

    /** Notes that the manager gave up by itself. */
    void cancel() throws IOException {
        Files.deleteIfExists(file());
        Folders.deleteEmpty(AtomicFiles.parent(file()), project.root());
    }

    private Path file() {
        return project.root().resolve(NodeModules.NAME).resolve(".biu-install");
    }

    private String contents() {
        StringBuilder text = new StringBuilder();
        for (String name : RECORDS) {
            text.append(FileStates.digestOf(project.root().resolve(name)));
        }
        project.packages().forEach(folder -> text.append(NodeModules.names(folder)));
        return Digests.sha256(text.toString());
    }
}
