package dev.biu.packages.tree;

import java.util.Comparator;

/** The order in which npm sorts names and paths: English collation, in which punctuation precedes digits. */
public enum NameOrder implements Comparator<String> {
    INSTANCE;

    private static final String PUNCTUATION = "_-.@/";

    @Override
    public int compare(String one, String other) {
        for (int i = 0; i < Math.min(one.length(), other.length()); i++) {
            int order = weight(one.charAt(i)) - weight(other.charAt(i));
            if (order != 0) {
                return order;
            }
        }
        return one.length() != other.length() ? one.length() - other.length() : other.compareTo(one);
    }

    private static int weight(char c) {
        int mark = PUNCTUATION.indexOf(c);
        return mark >= 0 ? mark - PUNCTUATION.length() : Character.toLowerCase(c);
    }
}
