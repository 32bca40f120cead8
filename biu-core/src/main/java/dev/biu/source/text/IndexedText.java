package dev.biu.source.text;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** A text that knows where its {@link Needles} stand. Any other word is searched for as in a string. */
public final class IndexedText {

    private final String text;
    private final Map<String, Integer> numbers;
    private final int[][] places;
    private final int[] counts;

    IndexedText(String text, Map<String, Integer> numbers, int[][] places, int[] counts) {
        this.text = text;
        this.numbers = numbers;
        this.places = places;
        this.counts = counts;
    }

    /** Returns one that knows no word, for a text that is searched too little to be worth a pass. */
    public static IndexedText plain(String text) {
        return new IndexedText(text, Map.of(), new int[0][], new int[0]);
    }

    public String text() {
        return text;
    }

    /** An indexed text has a character for each byte, so all that are not ASCII count as parts of letters. */
    public boolean isInIdentifier(int at) {
        char c = text.charAt(at);
        return (c >= 0x80 && places.length > 0) || Character.isJavaIdentifierPart(c);
    }

    public int indexOf(String word, int from) {
        Integer number = numbers.get(word);
        if (number == null) {
            return text.indexOf(word, from);
        }
        int found = Arrays.binarySearch(places[number], 0, counts[number], from);
        int next = found < 0 ? -found - 1 : found;
        return next < counts[number] ? places[number][next] : -1;
    }

    public boolean contains(String word) {
        return indexOf(word, 0) >= 0;
    }

    /** Calls an action with each place at which one of some words starts, word by word. */
    public void forEach(List<String> words, IntConsumer action) {
        for (String word : words) {
            for (int at = indexOf(word, 0); at >= 0; at = indexOf(word, at + 1)) {
                action.accept(at);
            }
        }
    }
}
