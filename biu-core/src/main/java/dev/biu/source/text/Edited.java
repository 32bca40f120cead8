package dev.biu.source.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * A text and edits to it. Everything that no edit covers stays, character for character.
 *
 * @param edits in order of position, not overlapping
 */
public record Edited(String original, List<Edit> edits) {

    private static final Comparator<Edit> BY_POSITION =
            (a, b) -> a.start() != b.start() ? a.start() - b.start() : a.end() - b.end();

    /** Insertions at one offset keep their order. An edit inside a range that is replaced as a whole is dropped. */
    public static Edited of(String original, Collection<Edit> edits) {
        List<Edit> sorted = new ArrayList<>(edits);
        sorted.sort(BY_POSITION);
        List<Edit> disjoint = new ArrayList<>();
        int covered = 0;
        for (Edit edit : sorted) {
            if (edit.start() >= covered) {
                disjoint.add(edit);
                covered = edit.end();
            }
        }
        return new Edited(original, List.copyOf(disjoint));
    }

    public static String apply(String original, Collection<Edit> edits) {
        return of(original, edits).text();
    }

    public String text() {
        if (edits.isEmpty()) {
            return original;
        }
        StringBuilder out = new StringBuilder(original.length() + 64);
        int copied = 0;
        for (Edit edit : edits) {
            out.append(original.substring(copied, edit.start())).append(edit.replacement());
            copied = edit.end();
        }
        return out.append(original.substring(copied)).toString();
    }

    /** Returns where an offset of the edited text is in the original; inside a replacement, where that starts. */
    public int originalOffset(int editedOffset) {
        int growth = 0;
        for (Edit edit : edits) {
            int start = edit.start() + growth;
            if (editedOffset < start) {
                break;
            }
            if (editedOffset < start + edit.replacement().length()) {
                return edit.start();
            }
            growth += edit.growth();
        }
        return editedOffset - growth;
    }
}
