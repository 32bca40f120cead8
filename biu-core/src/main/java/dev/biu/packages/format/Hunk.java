package dev.biu.packages.format;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One change in a patch of Git's format. Its texts lack the white space around each line, which editors and checkouts alter.
 *
 * @param path of the file that it changes
 */
public record Hunk(String path, String before, String after) {

    private static final String TARGET = "+++ b/";
    private static final Pattern HEADER = Pattern.compile("@@ -\\d+(?:,(\\d{1,9}))? \\+\\d+(?:,(\\d{1,9}))? @@");

    /** Passes over all that is no hunk. */
    public static List<Hunk> allIn(String patch) {
        List<Hunk> hunks = new ArrayList<>();
        String path = "";
        for (Iterator<String> lines = patch.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            Matcher header = HEADER.matcher(line);
            if (line.startsWith(TARGET)) {
                path = line.substring(TARGET.length()).strip();
            } else if (header.lookingAt()) {
                hunks.add(read(path, lines, lineCount(header, 1), lineCount(header, 2)));
            }
        }
        return hunks;
    }

    /** Tells whether a text still waits for this change. One that a later patch has changed again does not. */
    public boolean isMissingFrom(String text) {
        StringBuilder lines = new StringBuilder("\n");
        text.lines().forEach(line -> lines.append(line.strip()).append('\n'));
        // Where lines are only cut off at an end, the old text holds the new one.
        return !before.equals(after)
                && lines.indexOf(before) >= 0
                && (before.contains(after) || lines.indexOf(after) < 0);
    }

    private static int lineCount(Matcher header, int group) {
        return Integer.parseInt(Objects.requireNonNullElse(header.group(group), "1"));
    }

    private static Hunk read(String path, Iterator<String> lines, int oldLines, int newLines) {
        StringBuilder before = new StringBuilder("\n");
        StringBuilder after = new StringBuilder("\n");
        int oldRead = 0;
        int newRead = 0;
        while ((oldRead < oldLines || newRead < newLines) && lines.hasNext()) {
            String line = lines.next();
            char mark = line.isEmpty() ? ' ' : line.charAt(0);
            String text = line.isEmpty() ? "" : line.substring(1).strip();
            if (mark == ' ' || mark == '-') {
                before.append(text).append('\n');
                oldRead++;
            }
            if (mark == ' ' || mark == '+') {
                after.append(text).append('\n');
                newRead++;
            }
        }
        return new Hunk(path, before.toString(), after.toString());
    }
}
