package dev.biu.io;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * On Linux, Java reads and writes the names of files in the encoding of the locale, which is ASCII in many containers.
 * A name beyond it must be an error, since a build would lose that file.
 */
public final class FileNames {

    private static final String ENCODING = System.getProperty("native.encoding");

    private FileNames() {}

    /** Refuses a listed file whose name, as text, would not lead back to it. */
    public static Path requireReadable(Path file) {
        if (file.toString().indexOf('\uFFFD') >= 0 && !isNamedBy(file.toString(), file)) {
            throw new BiuException(unreadable("this file's name").at(Location.of(file)));
        }
        return file;
    }

    /** Resolves a path that need not name a file, unless it may name one that Java cannot reach. */
    public static Optional<Path> resolve(Path folder, String path) {
        try {
            return Optional.of(folder.resolve(path));
        } catch (InvalidPathException e) {
            requireAbsent(folder, e);
            return Optional.empty();
        }
    }

    /** Call this before a path that Java refuses is taken for that of no file. */
    public static void requireAbsent(Path folder, InvalidPathException refusal) {
        if (isUnmappable(refusal)) {
            Path holder = folder.resolve(refusal.getInput().replaceFirst("(?s)[^/]*\\P{ASCII}.*", ""));
            try {
                Folders.list(holder.normalize()).forEach(FileNames::requireReadable);
            } catch (IOException e) {
                throw Failures.cannot("list", holder, e);
            }
        }
    }

    /** Puts into words why Java refuses a path. */
    public static Diagnostic explain(InvalidPathException refusal) {
        return isUnmappable(refusal)
                ? unreadable("the name " + refusal.getInput())
                : Diagnostic.error("No file can have the name " + refusal.getInput() + " on this system: "
                        + refusal.getReason() + ".");
    }

    /** Does some work, and fails with an explanation where Java refuses a path. */
    public static void explaining(Runnable work) {
        try {
            work.run();
        } catch (InvalidPathException e) {
            throw new BiuException(explain(e), e);
        }
    }

    /** Returns the error for something that the locale cannot spell. */
    public static Diagnostic unreadable(String what) {
        String locale = Stream.of("LC_ALL", "LC_CTYPE", "LANG")
                .map(name -> Objects.requireNonNullElse(System.getenv(name), ""))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("POSIX");
        return Diagnostic.error("Java cannot read " + what + " in the locale " + locale + ", whose encoding here is "
                        + ENCODING + ".")
                .withRemedy(
                        ENCODING.equals("UTF-8")
                                ? "Rename it, so that its name is valid UTF-8."
                                : "Run the build in a UTF-8 locale, for example with LC_ALL=C.UTF-8.");
    }

    /** Tells whether Java refuses a path only in this locale. */
    public static boolean isUnmappable(InvalidPathException refusal) {
        return refusal.getReason().contains("unmappable");
    }

    private static boolean isNamedBy(String text, Path file) {
        try {
            return file.getFileSystem().getPath(text).equals(file);
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
