package dev.biu.build.inplace;

import dev.biu.api.InPlace;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import java.nio.file.Path;

/** A file of the application, in any of its modules. It equals only itself, which makes it a quick key. */
final class AppFile {

    enum Kind {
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
    enum Fate {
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
    final InPlace.Folder folder;

    /** Below that folder. */
    final String path;

    final Kind kind;
    final Fate fate;

    /** The text to start from: the source, or what the build has made of it so far. */
    final Path input;

    final Stamp stamp;

    private final Path output;

    AppFile(InPlace.Folder folder, String path, Kind kind, Fate fate, Path input, Stamp stamp) {
        this.folder = folder;
        this.path = path;
        this.kind = kind;
        this.fate = fate;
        this.input = input;
        this.stamp = stamp;
        this.output = folder.output().resolve(path);
    }

    Path source() {
        return folder.source().resolve(path);
    }

    Path output() {
        return output;
    }

    String name() {
        return SitePaths.fileName(path);
    }

    boolean isMarkup() {
        return kind == Kind.PAGE || kind == Kind.TEMPLATE;
    }

    boolean isCode() {
        return kind == Kind.SCRIPT || kind == Kind.STYLESHEET;
    }

    /** Tells whether a run of biu, this one or another, may change it. */
    boolean isEditable() {
        return fate == Fate.WRITTEN || fate == Fate.ELSEWHERE;
    }
}
