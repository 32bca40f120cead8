package dev.biu.syntax.js;

import dev.biu.source.text.IndexedText;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells whether a script reads the names of classes or functions, which minifying and bundling would change. */
public final class NameReads {

    private static final String NAME = ".name";
    private static final String FUNCTION = "function ";
    private static final String ARROW = "= () =>";

    private static final Set<String> HOLDERS = Set.of("constructor", "ctor", "cls", "clazz", "klass", "fn", "func");
    private static final Pattern CLASS = Pattern.compile("[A-Z]\\w*[a-z]\\w*");
    private static final Pattern NO_READ = Pattern.compile("[\\w$]|\\s*=[^=]");
    private static final Pattern IN_STATIC = Pattern.compile("\\bstatic\\b[^;{}]*(?:\\{[^{}]*)?$");
    private static final int STATIC_REACH = 300;

    private final String code;
    private volatile @Nullable Boolean occur;

    NameReads(String code) {
        this.code = code;
    }

    /** Searches when it is first asked, since one such script in a project answers for all. */
    public boolean occur() {
        Boolean found = occur;
        if (found == null) {
            found = occurIn(IndexedText.plain(code));
            occur = found;
        }
        return found;
    }

    public static boolean occurIn(IndexedText script) {
        String code = script.text();
        Set<String> others = new HashSet<>();
        for (int i = script.indexOf(NAME, 0); i > 0; i = script.indexOf(NAME, i + 1)) {
            int end = "?!".indexOf(code.charAt(i - 1)) >= 0 ? i - 1 : i;
            int start = end;
            while (start > 0 && script.isInIdentifier(start - 1)) {
                start--;
            }
            if (!NO_READ.matcher(code).region(i + NAME.length(), code.length()).lookingAt()
                    && holdsFunction(code, start, end, others)) {
                return true;
            }
        }
        others.removeIf(word -> word.length() <= 2);
        return !others.isEmpty() && declaresFunction(script, others);
    }

    /** Two passes for all the names, since a library has hundreds. */
    private static boolean declaresFunction(IndexedText script, Set<String> names) {
        String code = script.text();
        for (int i = script.indexOf(FUNCTION, 0); i >= 0; i = script.indexOf(FUNCTION, i + 1)) {
            int start = i + FUNCTION.length();
            int end = start;
            while (end < code.length() && script.isInIdentifier(end)) {
                end++;
            }
            if (code.startsWith("(", end) && names.contains(code.substring(start, end))) {
                return true;
            }
        }
        for (int end = script.indexOf(ARROW, 0); end >= 0; end = script.indexOf(ARROW, end + 1)) {
            if (code.startsWith(" ", end - 1)
                    && names.contains(code.substring(code.lastIndexOf(' ', end - 2) + 1, end - 1))) {
                return true;
            }
        }
        return false;
    }

    /** @param others gets a word that holds a function only if the script declares one of that name */
    private static boolean holdsFunction(String code, int start, int end, Set<String> others) {
        String word = code.substring(start, end);
        if (word.equals("this")) {
            return IN_STATIC
                    .matcher(code)
                    .region(Math.max(0, start - STATIC_REACH), start)
                    .find();
        }
        if (word.isEmpty()) {
            return code.startsWith("constructor as any)", start - "constructor as any)".length());
        }
        others.add(word);
        return HOLDERS.contains(word)
                || code.startsWith("new.target", start - "new.".length())
                || CLASS.matcher(word).matches();
    }
}
