package dev.biu.api;

/** Whether a one-off build runs in a JVM of its own. That changes its speed and nothing else. */
public enum Fork {
    /** When the project is large enough to gain by it. */
    AUTO,
    /** Whenever that is possible. It is not with hooks written in Java. */
    ALWAYS,
    /** Never, as suits a JVM that builds again and again. */
    NEVER
}
