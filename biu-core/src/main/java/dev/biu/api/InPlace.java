package dev.biu.api;

import java.nio.file.Path;
import java.util.List;

/**
 * The files that an application already serves, which biu improves without moving them.
 *
 * @param own the part of the application that this build packages
 * @param others the parts that other builds package; their files are read, and never written
 */
public record InPlace(Part own, List<Part> others) {

    /** Improves nothing. */
    public static final InPlace NONE = of(List.of());

    /** Copies the list. */
    public InPlace {
        others = List.copyOf(others);
    }

    /** Returns an application of one part, whose build tool copies these folders whole. */
    public static InPlace of(List<Folder> folders) {
        return new InPlace(new Part(folders, List.of(), List.of()), List.of());
    }

    /**
     * One module of an application. Paths are absolute.
     *
     * @param folders those that are served
     * @param templates folders of server templates; for the own part, {@link Option#TEMPLATE_DIRECTORIES} adds to them
     * @param copies what the build tool packages; a folder that none of them covers is taken whole
     */
    public record Part(List<Folder> folders, List<TemplateDirectory> templates, List<Copy> copies) {

        /** Copies the lists. */
        public Part {
            folders = List.copyOf(folders);
            templates = List.copyOf(templates);
            copies = List.copyOf(copies);
        }
    }

    /**
     * A folder that is served.
     *
     * @param source the files as they are written; never modified
     * @param output where this build puts what is to be served in their place, or beside them
     */
    public record Folder(Path source, Path output) {}

    /**
     * A folder that the build tool copies.
     *
     * @param source the folder
     * @param output where its files go
     * @param includes globs of the files that are copied; empty for all
     * @param excludes globs of the files that are not
     * @param filtering whether their text changes on the way
     */
    public record Copy(Path source, Path output, List<String> includes, List<String> excludes, Filtering filtering) {

        /** Copies the lists. */
        public Copy {
            includes = List.copyOf(includes);
            excludes = List.copyOf(excludes);
        }
    }

    /** Whether and when the build tool fills in placeholders. */
    public enum Filtering {
        /** The copy has the bytes of its source. */
        NONE,
        /** The filtered copy is there when biu runs. */
        EARLIER,
        /** The filtered copy is made after biu has run. */
        LATER
    }
}
