package dev.biu.bundle.link;

/** What a file is built as. One file can be built in several roles. */
public enum Role {
    PAGE,
    /** An ES module with an output of its own. */
    MODULE,
    /** The script of a classic tag. */
    CLASSIC,
    /** A script that is named without saying how it is loaded; it stands for the module or the classic script. */
    SCRIPT,
    WORKER,
    SERVICE_WORKER,
    /** Code that is split off from modules; the variant tells chunks apart. */
    CHUNK,
    STYLESHEET,
    /** The styles that a script imports; the variant lists them, one on each line. */
    IMPORTED_STYLES,
    WEB_MANIFEST,
    ASSET,
    /** The file as it is, under its own name. */
    COPY,
    /** No file, only a path in the site, which the variant holds. */
    PLACE;

    public boolean isScript() {
        return this == MODULE || this == CLASSIC || this == SCRIPT || this == WORKER || this == SERVICE_WORKER;
    }
}
