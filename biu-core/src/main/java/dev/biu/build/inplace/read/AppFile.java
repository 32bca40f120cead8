package dev.biu.build.inplace.read;

import dev.biu.api.InPlace;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A file of the application, in any of its modules. It equals only itself, which makes it a quick key. */
public final class AppFile {

    public enum Kind {
        SCRIPT,
        STYLESHEET,
        /** TypeScript, Sass and the like, which no browser runs. */
        SOURCE,
        ASSET,
        /** Markup that a browser gets at its own path. */
        PAGE,
        /** Markup that a server renders, at a URL that biu cannot know. */
        TEMPLATE,
        OTHER
    }

    /** What becomes of the file on its way into the package. */
    public enum Fate {
        /** This build writes it. */
        WRITTEN,
        /** The build of another module writes it. */
        ELSEWHERE,
        /** It is packaged with the bytes of {@link #input}. */
        VERBATIM,
        /** It is an output of the bundled site. */
        BUNDLED,
        /** Its final bytes are not known here, so no version can stand for them. */
        UNKNOWN
    }

    /** The folder that holds it; for a template, the folder of templates. */
    public final InPlace.Folder folder;

    /** Below that folder. */
    public final String path;

    public final Kind kind;
    public final Fate fate;

    /** The text to start from: the source, or what the build has made of it so far. */
    public final Path input;

    public final Stamp stamp;

    private final Path output;

    public AppFile(InPlace.Folder folder, String path, Kind kind, Fate fate, Path input, Stamp stamp) {
        this.folder = folder;
        this.path = path;
        this.kind = kind;
        this.fate = fate;
        this.input = input;
        this.stamp = stamp;
        this.output = folder.output().resolve(path);
    }

    /** Returns some of the files in the order that leaves no thread with a long one at the end. */
    public static List<AppFile> largestFirst(List<AppFile> files, Predicate<AppFile> isWanted) {
        List<AppFile> wanted = new ArrayList<>(files);
        wanted.removeIf(isWanted.negate());
        wanted.sort((first, second) -> Long.compare(second.stamp.size(), first.stamp.size()));
        return wanted;
    }

    public Path source() {
        return folder.source().resolve(path);
    }

    public Path output() {
        return output;
    }

    public String name() {
        return SitePaths.fileName(path);
    }

    public boolean isMarkup() {
        return kind == Kind.PAGE || kind == Kind.TEMPLATE;
    }

    public boolean isCode() {
        return kind == Kind.SCRIPT || kind == Kind.STYLESHEET;
    }

    /** Tells whether a run of biu, this one or another, may change it. */
    public boolean isEditable() {
        return fate == Fate.WRITTEN || fate == Fate.ELSEWHERE;
    }
}
