package dev.biu.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** A three-way merge of markup, word by word, so that two edits of one line do not conflict. */
final class WordMerge {
    private static final Pattern WORD = Pattern.compile("[\\w.=?&;%-]+|\\s+|.", Pattern.DOTALL);

    private WordMerge() {}

    /** Returns a text with the changes of both sides. Where they touch the same words, theirs win. */
    static byte[] merge(byte[] base, byte[] ours, byte[] theirs) {
        List<String> words = words(base);
        Set<String> links = new HashSet<>(words);
        links.removeAll(new HashSet<>(words(ours)));
        links.removeIf(word -> word.indexOf('.') < 0);
        // A new copy of the source has none of the built names.
        if (Collections.disjoint(links, words(theirs))) {
            return theirs;
        }
        List<AbstractDelta<String>> theirChanges =
                DiffUtils.diff(words, words(theirs)).getDeltas();
        List<AbstractDelta<String>> changes = new ArrayList<>(theirChanges);
        for (AbstractDelta<String> own : DiffUtils.diff(words, words(ours)).getDeltas()) {
            if (theirChanges.stream().noneMatch(other -> start(own) <= end(other) && start(other) <= end(own))) {
                changes.add(own);
            }
        }
        changes.sort(Comparator.comparingInt(WordMerge::start).thenComparingInt(WordMerge::end));
        List<String> merged = new ArrayList<>();
        int copied = 0;
        for (AbstractDelta<String> change : changes) {
            merged.addAll(words.subList(copied, start(change)));
            merged.addAll(change.getTarget().getLines());
            copied = end(change);
        }
        merged.addAll(words.subList(copied, words.size()));
        return String.join("", merged).getBytes(ISO_8859_1);
    }

    private static int start(AbstractDelta<String> change) {
        return change.getSource().getPosition();
    }

    private static int end(AbstractDelta<String> change) {
        return start(change) + change.getSource().size();
    }

    private static List<String> words(byte[] text) {
        return WORD.matcher(new String(text, ISO_8859_1))
                .results()
                .map(found -> found.group())
                .toList();
    }
}
