package dev.biu.source;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Objects;

/** Paths inside the site: separated by {@code /}, with none in front. A folder ends in {@code /}; the root is empty. */
public final class SitePaths {

    private SitePaths() {}

    /** Returns the way from a folder to a file with {@code /}, or the absolute path when they share no root. */
    public static String between(Path directory, Path file) {
        String separator = file.getFileSystem().getSeparator();
        String start = directory.toString();
        String path = file.toString();
        // The usual case. For thousands of files, relativize would take a young JVM a tenth of a second.
        if (!start.isEmpty()
                && path.startsWith(start)
                && path.startsWith(separator, start.length())
                && path.indexOf(separator + ".", start.length()) < 0) {
            path = path.substring(start.length() + 1);
        } else if (Objects.equals(directory.getRoot(), file.getRoot())) {
            path = directory.relativize(file).toString();
        }
        return separator.equals("/") ? path : path.replace(separator, "/");
    }

    /** Returns the path of a folder in the form that URLs resolve against. */
    public static String asFolder(String path) {
        return path.isEmpty() ? "" : path + "/";
    }

    /** Tells a path in one of the two folders that no server gives out. */
    public static boolean isProtected(String path) {
        return path.regionMatches(true, 0, "WEB-INF/", 0, "WEB-INF/".length())
                || path.regionMatches(true, 0, "META-INF/", 0, "META-INF/".length());
    }

    public static String directory(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    public static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    public static String fileName(Path file) {
        String path = file.toString();
        int start = path.lastIndexOf(file.getFileSystem().getSeparator()) + 1;
        return start > 0 && start < path.length() ? path.substring(start) : String.valueOf(file.getFileName());
    }

    /** Returns the extension in lower case and without its dot, or an empty string. */
    public static String extension(String path) {
        int dot = path.lastIndexOf('.');
        return dot > path.lastIndexOf('/') ? path.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    public static String extension(Path file) {
        return extension(fileName(file));
    }

    public static String withoutExtension(String path) {
        int dot = path.lastIndexOf('.');
        return dot > path.lastIndexOf('/') + 1 ? path.substring(0, dot) : path;
    }

    /** Resolves as a browser does: {@code ..} stops at the root. */
    public static String resolve(String directory, String path) {
        String joined = path.startsWith("/") ? path : directory + path;
        if (!joined.startsWith(".") && !joined.contains("/.") && !joined.contains("//")) {
            return joined.startsWith("/") ? joined.substring(1) : joined;
        }
        Deque<String> segments = new ArrayDeque<>();
        boolean folder = false;
        for (String segment : joined.split("/", -1)) {
            folder = segment.isEmpty() || segment.equals(".") || segment.equals("..");
            if (segment.equals("..")) {
                segments.pollLast();
            } else if (!folder) {
                segments.add(segment);
            }
        }
        return String.join("/", segments) + (folder && !segments.isEmpty() ? "/" : "");
    }

    /** Returns the relative path that leads from a folder to a file or folder. */
    public static String relative(String directory, String path) {
        int common = 0;
        for (int i = 0; i < Math.min(directory.length(), path.length()) && directory.charAt(i) == path.charAt(i); i++) {
            if (directory.charAt(i) == '/') {
                common = i + 1;
            }
        }
        StringBuilder result = new StringBuilder();
        for (int i = common; i < directory.length(); i++) {
            result.append(directory.charAt(i) == '/' ? "../" : "");
        }
        return result.append(path, common, path.length()).toString();
    }

    /** Returns a relative path in the form that an import needs. */
    public static String dotted(String relative) {
        return relative.startsWith("../") || relative.startsWith("./") ? relative : "./" + relative;
    }
}
