package dev.biu.inplace;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;

/** Something for the report, with its place, reason and remedy. */
public record Note(Topic topic, Diagnostic diagnostic) {
    /** The most urgent first. */
    public enum Topic {
        /** A warning of the build, that a URL leads to no file. */
        DEAD,
        SYNTAX,
        /** A URL that leads to no file, though the application's code may answer it. */
        MISSING,
        WARNING,
        /** A file whose bytes stay. */
        KEPT,
        UNVERSIONED,
        LEFT_OUT,
        UNMEASURED
    }

    public Note(Topic topic, Location place, String message, String remedy) {
        this(topic, Diagnostic.warning(message).at(place).withRemedy(remedy));
    }
}
