package dev.biu.api;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * The settings of a build: a project folder and a value for any {@link Option} that is not to have its default.
 * Immutable.
 */
public final class Options {

    private final Path projectDirectory;
    private final Map<Option<?>, Object> values;

    private Options(Path projectDirectory, Map<Option<?>, Object> values) {
        this.projectDirectory = projectDirectory;
        this.values = values;
    }

    /** Returns the defaults for the project in a folder. */
    public static Options of(Path projectDirectory) {
        return new Options(projectDirectory.toAbsolutePath().normalize(), Map.of());
    }

    /** Returns the absolute folder that holds {@code package.json} and from which relative paths resolve. */
    public Path projectDirectory() {
        return projectDirectory;
    }

    /**
     * Returns these options with one value set.
     *
     * @throws BiuException when the value is not allowed
     */
    public <T> Options with(Option<T> option, T value) {
        Map<Option<?>, Object> changed = new HashMap<>(values);
        changed.put(option, option.check(value, projectDirectory));
        return new Options(projectDirectory, changed);
    }

    /**
     * Returns these options with one value set from text, as on a command line.
     *
     * @throws BiuException when the value is not allowed, or the option is not {@linkplain Option#isSimple() simple}
     */
    public <T> Options withText(Option<T> option, String text) {
        return with(option, option.parse(text, projectDirectory));
    }

    /** Returns the value that was set, or else the default. Paths are absolute. */
    @SuppressWarnings("unchecked") // with() only stores a T under an Option<T>
    public <T> T get(Option<T> option) {
        Object value = values.get(option);
        return value == null ? option.defaultValue(this) : (T) value;
    }

    /** Tells whether a value was set for an option. */
    public boolean isSet(Option<?> option) {
        return values.containsKey(option);
    }

    /** Returns the default of a folder: the plain name, unless that is Maven's layout or holds Java's files. */
    Path conventional(String inMavenLayout, String otherwise) {
        Path project = projectDirectory();
        Path plain = project.resolve(otherwise);
        boolean isTaken = Files.isDirectory(project.resolve("src/main"));
        for (Path folder : get(Option.JAVA_DIRECTORIES)) {
            isTaken |= folder.startsWith(plain);
        }
        return isTaken ? project.resolve(inMavenLayout) : plain;
    }
}
