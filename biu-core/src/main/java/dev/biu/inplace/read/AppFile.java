package dev.biu.inplace.read;

import dev.biu.api.InPlace.Folder;
import dev.biu.io.Failures;
import dev.biu.io.TextFile;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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

    /** What biu may do with the file. */
    public enum Role {
        /** This module packages it, in a folder that is served. */
        SERVED,
        /** This module packages it among templates or in WEB-INF. It counts as served if a URL leads to it. */
        HIDDEN,
        /** The user keeps biu off it, or it is an output of the bundled site. */
        FIXED,
        /** It is in the jar of another module, with the bytes that are served. */
        DEPENDENCY,
        /** It is not in the package. It can be compiled, and can show why another file must stay as it is. */
        UNPACKAGED,
        /** The same, among the sources of another module. */
        NEIGHBOUR
    }

    /** The folder that holds it; for a template, the folder of templates. */
    public final Folder folder;

    /** Below that folder. */
    public final String path;

    public final Kind kind;
    public final Role role;

    /** Whether it is in a served folder, outside WEB-INF. */
    public final boolean isPublic;

    /** Where the bytes to start from are, perhaps inside an archive. */
    public final SourceFile input;

    /** The file of that path among the sources, which need not have the same bytes. */
    public final Optional<SourceFile> source;

    private volatile byte @Nullable [] markup;

    public AppFile(
            Folder folder,
            String path,
            Kind kind,
            Role role,
            boolean isPublic,
            SourceFile input,
            Optional<SourceFile> source) {
        this.folder = folder;
        this.path = path;
        this.kind = kind;
        this.role = role;
        this.isPublic = isPublic;
        this.input = input;
        this.source = source;
    }

    /** Returns some of the files in the order that leaves no thread with a long one at the end. */
    public static List<AppFile> largestFirst(List<AppFile> files, Predicate<AppFile> isWanted) {
        List<AppFile> wanted = new ArrayList<>(files);
        wanted.removeIf(isWanted.negate());
        wanted.sort((first, second) -> Long.compare(second.size(), first.size()));
        return wanted;
    }

    public Path output() {
        return folder.output().resolve(path);
    }

    /** Returns the file that a message names. */
    public Path location() {
        return source.isPresent() ? source.get().file() : output();
    }

    public String name() {
        return SitePaths.fileName(path);
    }

    public long size() {
        return input.stamp().size();
    }

    /** Markup is read once, since the bundler and the later steps must agree on it. */
    public byte[] bytes() {
        byte[] bytes = markup;
        try {
            bytes = bytes == null ? Files.readAllBytes(input.file()) : bytes;
        } catch (IOException e) {
            throw Failures.cannot("read", location(), e);
        }
        markup = isMarkup() ? bytes : null;
        return bytes;
    }

    /** Tells whether the input is the source itself, which the build tool has yet to copy. */
    public boolean isFromSource() {
        return source.isPresent() && source.get().equals(input);
    }

    /** Tells whether the build tool has packaged the source without a change. */
    public boolean equalsSource() {
        return isFromSource()
                || (source.isPresent()
                        && source.get().stamp().size() == size()
                        && Arrays.equals(bytes(), TextFile.bytes(source.get().file())));
    }

    public boolean isMarkup() {
        return kind == Kind.PAGE || kind == Kind.TEMPLATE;
    }

    public boolean isCode() {
        return kind == Kind.SCRIPT || kind == Kind.STYLESHEET;
    }

    /** Tells whether this build may change it. */
    public boolean isOwn() {
        return role == Role.SERVED || role == Role.HIDDEN;
    }
}
