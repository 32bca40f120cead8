package dev.biu.api;

/** The parts of a build, for a build tool that has work of its own to do between them. */
public enum BuildPart {
    /** The site, and then the files that stay in place. */
    ALL,
    /** A front end's own build, if there is one. */
    FRONT_END,
    /** All that is left after {@link #FRONT_END}. */
    REST
}
