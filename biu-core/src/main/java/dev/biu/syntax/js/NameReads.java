package dev.biu.syntax.js;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells whether a script reads the names of classes or functions, which minifying and bundling would change. */
public final class NameReads {

    private static final String NAME = ".name";
    private static final Set<String> HOLDERS = Set.of("constructor", "ctor", "cls", "clazz", "klass", "fn", "func");
    private static final Pattern CLASS = Pattern.compile("[A-Z]\\w*[a-z]\\w*");
    private static final Pattern NO_READ = Pattern.compile("[\\w$]|\\s*=[^=]");
    private static final Pattern IN_STATIC = Pattern.compile("\\bstatic\\b[^;{}]*(?:\\{[^{}]*)?$");
    private static final int STATIC_REACH = 300;

    private NameReads() {}

    public static boolean occurIn(String code) {
        Set<String> seen = new HashSet<>();
        for (int i = code.indexOf(NAME); i > 0; i = code.indexOf(NAME, i + 1)) {
            int end = "?!".indexOf(code.charAt(i - 1)) >= 0 ? i - 1 : i;
            int start = end;
            while (start > 0 && Character.isJavaIdentifierPart(code.charAt(start - 1))) {
                start--;
            }
            if (!NO_READ.matcher(code).region(i + NAME.length(), code.length()).lookingAt()
                    && holdsFunction(code, start, end, seen)) {
                return true;
            }
        }
        return false;
    }

    private static boolean holdsFunction(String code, int start, int end, Set<String> seen) {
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
        return HOLDERS.contains(word)
                || code.startsWith("new.target", start - "new.".length())
                || CLASS.matcher(word).matches()
                || (word.length() > 2
                        && seen.add(word)
                        && (code.contains("function " + word + "(") || code.contains(" " + word + " = () =>")));
    }
}
