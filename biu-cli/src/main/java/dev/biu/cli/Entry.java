package dev.biu.cli;

/** The jar's main class. It is compiled for Java 8, so that an old Java gets a plain message. */
public final class Entry {

    private Entry() {}

    /** Runs the command, unless this Java is too old. */
    public static void main(String[] arguments) {
        // Java 8 calls itself 1.8.
        if (Double.parseDouble(System.getProperty("java.specification.version")) < 17) {
            System.err.println("error: biu needs Java 17 or later, but this is Java "
                    + System.getProperty("java.version") + " (" + System.getProperty("java.home") + ").");
            System.exit(1);
        }
        Main.main(arguments);
    }
}
